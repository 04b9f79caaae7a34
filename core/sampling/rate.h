#pragma once

#include "core/analysis/statistics.h"
#include "core/sampling/job.h"

namespace dimerlab {

struct FluxOptions {
    int solutionSize = 10;   ///< λ_S
    int firstInterface = 16; ///< λ_0
    /// Between interfaces. Default: about a fifth of the size, or 10 in the paper's recipe.
    std::optional<int> gap;
    /// Stop at this size. Without it, interfaces are added until I(λ) levels off.
    std::optional<int> maxSize;
    /// About this many are stored at each interface of each round. Without it, trials go where
    /// they lower the error most; the paper's recipe then stores 19,200 over eight rounds.
    std::optional<int> configurations;
    /// Without it, rounds go on until the precision is reached.
    std::optional<int> rounds;
    /// The relative error of the last rate at which to stop. At 0 only a stop request ends the
    /// work.
    double precision = 0.2;
    /// The paper's recipe follows every failing trial all the way back to the solution.
    Recipe recipe = Recipe::Fast;
};

struct RateOptions {
    std::vector<Species> species{Species::A, Species::B};
    /// Also follow the largest cluster of either species, which gives φ_A.
    bool eitherSpecies = false;
    FluxOptions flux;
};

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
};

struct RatePoint {
    int size = 0;
    Estimate rate; ///< I(λ), per site and time unit. Always above zero.
    /// φ_A: the share of the configurations here whose largest cluster is A.
    Estimate fractionA;
};

struct RateCurve {
    /// Without errors until two rounds are done: the points are then from the scouting run.
    std::vector<RatePoint> points;
    std::optional<Estimate> nucleationRate; ///< K, if I(λ) levelled off or is exactly 0.
    std::optional<double> upperBound;       ///< On K, where there is no estimate of it.
    int rounds = 0;
    FluxEnd end = FluxEnd::StillGrowing;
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
};

/// Forward flux sampling with the true dynamics. Throws InputError for interfaces out of order.
RateResult sampleRate(const Parameters& parameters, const RateOptions& options, const Job& job,
                      const OnProgress<RateResult>& onProgress = {});

} // namespace dimerlab
