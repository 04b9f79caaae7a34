#pragma once

#include "core/analysis/inference.h"
#include "core/sweep/results.h"

namespace dimerlab {

/// The α that would explain observed counts, at one set of the other conditions.
struct AlphaExplanation {
    std::optional<Credible> alpha;
    std::optional<AlphaResponse> response;
    std::vector<std::string> notes{};
    std::vector<Setting> place{}; ///< The other parameters that the sweep varies.
    Parameters parameters{};      ///< With the default α and seed.
};

AlphaExplanation explainCounts(const CrystalCounts& counts,
                               const std::vector<WinsAtAlpha>& simulated, double level);

/// Who came first at each α, under one set of the other conditions.
struct SweptWins {
    std::vector<Setting> place; ///< The other parameters that the sweep varies.
    Parameters parameters;      ///< With the default α and seed.
    std::vector<WinsAtAlpha> wins{};
};

Parameters withoutAlphaAndSeed(Parameters parameters);

/// One for each combination of the sweep's parameters other than α and the seed. Throws
/// InputError unless the sweep is of races or rates.
std::vector<SweptWins> winsOf(const SweepResults& sweep);
/// One for each of winsOf.
std::vector<AlphaExplanation> explainCounts(const CrystalCounts& counts, const SweepResults& sweep,
                                            double level);

/// Sentences on counts that say little, and on samples that disagree.
std::vector<std::string> notesOnCounts(const std::vector<CrystalCounts>& samples);

/// "2.85 (2.47 to 3.28)", or a bound if the counts give only that: "below 0.025".
std::string formatCredible(const Credible& credible, const CrystalCounts& counts);

} // namespace dimerlab
