#pragma once

#include "core/analysis/statistics.h"
#include "core/sampling/job.h"

namespace dimerlab {

struct FluxOptions {
    static constexpr int paperSolutionSize = 10;
    static constexpr int paperFirstInterface = 16;

    int solutionSize = paperSolutionSize;     ///< λ_S
    int firstInterface = paperFirstInterface; ///< λ_0
    /// Between interfaces. Default: about a fifth of the size, or 10 in the paper's recipe.
    std::optional<int> gap{};
    /// Stop at this size. Without it, interfaces are added until I(λ) levels off.
    std::optional<int> maxSize{};
    /// About this many are stored at each interface of each round. Without it, trials go where
    /// they lower the error most; the paper's recipe then stores 19,200 over eight rounds.
    std::optional<int> configurations{};
    /// Without it, rounds go on until the precision is reached.
    std::optional<int> rounds{};
    /// The relative error of the last rate at which to stop, for shooting too. At 0 only a stop
    /// request ends the work.
    double precision = 0.2;
    /// The paper's recipe follows every failing trial all the way back to the solution.
    Recipe recipe = Recipe::Fast;

    bool operator==(const FluxOptions&) const = default;
};

enum class RateMethod : std::uint8_t {
    /// Shooting, unless one of the reasons in RateReason calls for forward flux.
    Auto,
    Shooting, ///< Short runs from equilibrium nuclei at the top of the barrier.
    Flux,     ///< Forward flux sampling.
};

/// "auto", "shooting" or "flux"
std::string_view name(RateMethod method);

/// Why a method was chosen.
enum class RateReason : std::uint8_t {
    Requested,
    Checkpoint, ///< Made by a release that did not record its reason.
    ShotsApply,
    // The rest rule shots out.
    LocalTransport,
    ClosedSystem,
    NoCrystal,
    EitherSpecies,
    FluxOption,
    LowBarrier,
    Conversion,
};

/// How a rate is measured. It is settled before the first shot or trial, and checkpoints keep it.
struct RatePlan {
    RateMethod method = RateMethod::Flux; ///< Never Auto.
    RateReason reason = RateReason::Requested;

    /// Such as "Forward flux, because shots need an open system."
    [[nodiscard]] std::string text() const;
    bool operator==(const RatePlan&) const = default;
};

struct RateOptions {
    std::vector<Species> species{Species::A, Species::B};
    /// Also follow the largest cluster of either species, which gives φ_A.
    bool eitherSpecies = false;
    FluxOptions flux;
    RateMethod method = RateMethod::Auto;
    /// Shooting starts from the barriers kept here, and leaves its own. Calls that differ only in
    /// α can share them.
    Checkpoints* barriers = nullptr;
};

std::vector<Option> optionsOf(RateOptions& options);

/// Why a curve of rates ends where it does.
enum class FluxEnd : std::uint8_t {
    StillGrowing,
    LevelledOff,
    SizeLimit,    ///< The largest size asked for.
    Wrapped,      ///< Larger nuclei would reach round the lattice.
    NoArrivals,   ///< Too few trials reached the next interface.
    KeepsFalling, ///< The rate fell below any of practical interest.
    NoSolution,   ///< The lattice does not stay a solution.
    Absent,       ///< α keeps the species off the lattice, or it has no bonds: the rate is 0.
    NoCrystal,    ///< The solution is undersaturated, so no nucleus can last.
};

struct RatePoint {
    int size = 0;
    Estimate rate; ///< I(λ), per site and time unit. Always above zero.
    /// φ_A: the share of the configurations here whose largest cluster is A.
    Estimate fractionA;
};

/// Why a species nucleates as fast as it does: K is the product of these two.
struct RateFactors {
    Estimate criticalNuclei; ///< In equilibrium, per site: N(λ*).
    Estimate crossingRate;   ///< Crossings of the whole top, per such nucleus and time unit.
};

struct NucleationModel;

/// Rates are skewed, so their errors are as withLogError gives them: a rough rate has none.
struct RateCurve {
    std::vector<RatePoint> points;
    std::optional<Estimate> nucleationRate; ///< K, if I(λ) levelled off or is exactly 0.
    std::optional<double> upperBound;       ///< On K, where there is no estimate of it.
    int rounds = 0;                         ///< Of forward flux, or volleys of shots.
    FluxEnd end = FluxEnd::StillGrowing;
    /// These two come only from shooting.
    std::optional<RateFactors> factors{};
    std::shared_ptr<const NucleationModel> model{};
};

struct OutcomePoint {
    int size = 0;
    Estimate probabilityA; ///< P_A(λ)
};

struct RateResult {
    PerSpecies<std::optional<RateCurve>> curves; ///< For the species asked for.
    std::optional<RateCurve> either;
    /// These need both species.
    std::vector<OutcomePoint> outcome;
    std::optional<Estimate> probabilityAFirst;
    std::optional<Estimate> equalRatesAlpha;
    StudyStatus status;
    RateMethod method = RateMethod::Flux; ///< The one that was used.
    RateReason reason = RateReason::Requested;

    [[nodiscard]] RatePlan plan() const { return {method, reason}; }
};

/// Rates under the true dynamics. Throws InputError for interfaces out of order, and if shooting is
/// demanded where it cannot be used.
RateResult sampleRate(const Parameters& parameters, const RateOptions& options, const Job& job,
                      const OnProgress<RateResult>& onProgress = {});

} // namespace dimerlab
