#pragma once

#include "core/analysis/statistics.h"
#include "core/sampling/job.h"

namespace dimerlab {

/// Going on until both have nucleated shows whether one event changes the rate of the other.
enum class RaceEnd : std::uint8_t { First, Both };

inline constexpr double usualLongestRace = 1e8;

struct RaceOptions {
    int runs = 40;
    /// The first cluster of this size wins. Default: 300, or a third of the most dimers that one
    /// species can have, if that is less.
    std::optional<int> targetSize;
    /// A run gives up at this time. Default: 10^8, and no run starts if the barriers are too high.
    std::optional<double> maxTime;
    RaceEnd until = RaceEnd::First;
};

std::vector<Option> optionsOf(RaceOptions& options);

struct RaceFinish {
    Species winner = Species::A;
    double time = 0;
    /// When the winner's largest cluster was last below 10, which leaves out the time to grow.
    double departure = 0;

    void serialize(auto& archive) { archive(winner, time, departure); }
};

/// The crystal that nucleated first in one run, which need not be the first to reach the target.
struct RaceBirth {
    int run = 0; ///< From 1.
    Species species = Species::A;
    double time = 0; ///< When its colour's largest cluster was last below 10.
    double decidedAt = 0;

    void serialize(auto& archive) { archive(run, species, time, decidedAt); }
};

struct RaceResult {
    int targetSize = 0;
    std::vector<RaceFinish> finishes;
    PerSpecies<int> first; ///< To the target.
    int unfinished = 0;    ///< Started, but out of time or stopped.
    /// These need at least one finish. The time of unfinished runs counts toward them.
    std::optional<Estimate> meanTime;
    std::optional<Estimate> probabilityAFirst;
    /// K: births per site and per time waited, both counted once the species' solution has filled.
    /// Without a birth it is 0, with the error that one birth would have.
    std::optional<PerSpecies<Estimate>> rates;
    StudyStatus status;
    /// With RaceEnd::Both: each species' rate on a free site after its rival has nucleated, over
    /// that before. It is 1 if the two are independent.
    std::optional<PerSpecies<std::optional<Estimate>>> rateAfterRival{};
    /// These are empty where a cluster of the target size is no crystal.
    std::vector<RaceBirth> births{};
    std::optional<PerSpecies<int>> bornFirst{};
    std::optional<Estimate> probabilityABornFirst{};
    std::optional<Estimate> meanBirthTime{};         ///< It includes the filling of the box.
    PerSpecies<std::optional<double>> upperBounds{}; ///< On K with 95% confidence, without a birth.
    Parameters parameters{};
};

/// Unbiased runs from an empty lattice, or from the solution if only a region has a reservoir.
/// Throws InputError if the target cannot fit.
RaceResult sampleRace(const Parameters& parameters, const RaceOptions& options, const Job& job,
                      const OnProgress<RaceResult>& onProgress = {});

} // namespace dimerlab
