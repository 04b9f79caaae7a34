#pragma once

#include "core/clusters/clusters.h"
#include "core/dynamics/moves.h"
#include "core/dynamics/random.h"
#include "core/model/configuration.h"

#include <memory>

namespace dimerlab {

/// With the conditions, all that decides the rest of a run.
struct EngineState {
    Configuration configuration;
    StreamKey stream;
    std::uint64_t moves = 0;

    bool operator==(const EngineState&) const = default;
};

/// Runs the model's Markov chain. How a run is cut into calls never changes it.
class Engine {
public:
    Engine() = default;
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;
    virtual ~Engine() = default;

    virtual void advance(std::uint64_t moves) = 0;
    /// Makes the same moves as advance, and counts the accepted ones. May be slower.
    virtual MoveTally advanceCounting(std::uint64_t moves) = 0;

    /// Acts from the next move on. The conditions must be of this engine's EngineKind, or else
    /// changeConditions is the way.
    virtual void setConditions(const Conditions& conditions) = 0;

    /// Goes on from another state, of the same size and without overlaps. Both this and
    /// setConditions first make the lattice conform to the Surroundings.
    virtual void restore(const EngineState& state) = 0;
    [[nodiscard]] virtual EngineState state() const = 0;

    [[nodiscard]] virtual std::uint64_t moves() const = 0;
    [[nodiscard]] virtual int count(Species species) const = 0;

    /// Valid until the next call of any function that is not const.
    virtual const ClusterSizes& clusterSizes(Species species) = 0;
    int largestCluster(Species species) { return clusterSizes(species).largest(); }
};

/// Auto is the fastest engine. The two give different runs for one seed, with the same statistics.
enum class EngineChoice : std::uint8_t { Auto, Plain };

/// The tuned engine has walls and static impurities. The general one has every extension, and is
/// also their reference.
enum class EngineKind : std::uint8_t { Tuned, Plain, General };

EngineKind engineKind(const Conditions& conditions, EngineChoice choice);

/// Sets valid conditions, and replaces the engine if they need one of another kind.
void changeConditions(std::unique_ptr<Engine>& engine, const Conditions& before,
                      const Conditions& after, EngineChoice choice);

/// An engine at the start of the seed's run, on an empty lattice. Throws InputError if a parameter
/// is out of range.
std::unique_ptr<Engine> makeEngine(const Parameters& parameters,
                                   EngineChoice choice = EngineChoice::Auto);

/// An empty lattice with the random stream of the seed's run.
EngineState initialState(const Parameters& parameters);

} // namespace dimerlab
