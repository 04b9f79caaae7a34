#pragma once

#include "core/sampling/coexistence.h"

namespace dimerlab {

/// Few runs with a small margin, which place the marks under μ to about 0.01.
inline CoexistenceOptions roughCoexistence() {
    return {.runs = 6, .margin = 80, .withDensities = false};
}

/// sampleCoexistence. So few runs can all fall on one side of coexistence, and that species is then
/// tried again with other random numbers.
CoexistenceResult sampleSolubilityMarks(const Parameters& parameters,
                                        const CoexistenceOptions& options, const Job& job,
                                        const OnProgress<CoexistenceResult>& onProgress);

/// Which crystals can grow at the conditions' μ. Empty while neither solubility is known.
std::string regime(const CoexistenceResult& result, const Conditions& conditions);

} // namespace dimerlab
