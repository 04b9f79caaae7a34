#pragma once

#include "core/sampling/barrier.h"
#include "core/sampling/barrier/umbrella_window.h"

namespace dimerlab {

/// Independent walkers in each window. Their spread is the error.
inline constexpr int replicasPerWindow = 8;

struct Replica {
    Walker walker;
    WindowTally tally;

    void serialize(auto& archive) { archive(walker, tally); }
};

struct SampledWindow {
    UmbrellaWindow window;
    std::vector<Replica> replicas; ///< Empty if no nucleus of these sizes fits the lattice.
    double effort = 0;             ///< Of each replica.

    [[nodiscard]] WindowTally total() const;

    void serialize(auto& archive) { archive(window, replicas, effort); }
};

enum class LadderKind : std::uint8_t {
    Windowed, ///< Overlapping windows, joined by WHAM.
    Roaming,  ///< One window from size 1 up. See roaming.h.
};

LadderKind ladderKindFor(const Conditions& conditions, Recipe recipe);

/// All the samples of one species' F(λ): windows of size, from 1 up.
struct Ladder {
    Species species = Species::A;
    LadderKind kind = LadderKind::Windowed;
    std::vector<SampledWindow> windows;
    int steps = 0;
    int stepsWithEmptyBin = 0;
    /// Only its end is saved. The rest follows from the windows.
    BarrierCurve curve;

    [[nodiscard]] int lastSize() const {
        return windows.empty() ? 0 : windows.back().window.lastSize();
    }
    [[nodiscard]] bool hasEmptyBin() const { return std::ssize(curve.freeEnergy) < lastSize(); }
    [[nodiscard]] double effort() const;
    [[nodiscard]] bool roams() const { return kind == LadderKind::Roaming; }
    /// Makes the curve from the windows.
    void analyse(const std::stop_token& stop = {});

    void save(auto& archive) const {
        archive(species, kind, windows, curve.end, steps, stepsWithEmptyBin);
    }

    void load(auto& archive) {
        archive(species, kind, windows, curve.end, steps, stepsWithEmptyBin);
        analyse();
    }
};

/// Builds a ladder up until it is past the top, and then makes it more precise.
class LadderSampler {
public:
    LadderSampler(const Parameters& parameters, const BarrierOptions& options, const Job& job);

    [[nodiscard]] Ladder start(Species species) const;
    /// `progress` is the share of the effort that has been made, if that is known.
    void step(Ladder& ladder, double progress = 0) const;

private:
    [[nodiscard]] StreamKey keyOf(const Ladder& ladder) const;
    void extend(Ladder& ladder) const;
    void refine(Ladder& ladder, double progress) const;
    void sample(Ladder& ladder, const std::vector<int>& efforts) const;
    void decideEnd(Ladder& ladder) const;

    Parameters parameters_;
    std::optional<int> maxSize_;
    LadderKind kind_;
    const Job& job_;
    std::unique_ptr<WindowSampler> sampler_;
};

} // namespace dimerlab
