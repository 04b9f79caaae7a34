#pragma once

#include "core/methods/method.h"

#include <QStringList>

/// The sampling methods' results as sentences.
namespace dimerlab::ui {

/// The values of the result's report: a line for each species that has any, and one for the rest.
QStringList findings(const AnyResult& result);
inline QStringList findings(const RateResult& result) {
    return findings(AnyResult(RatesForBatch{result}));
}

/// Why one species is ahead, in a sentence. Empty unless both rates come from shots.
QString reasonsOf(const RateResult& result);
/// 1 / (K × sites), with K the sum of both rates.
std::optional<Estimate> meanWaitOf(const RateResult& result, LatticeSize size);

struct Odds {
    Estimate chanceOfA;
    std::optional<int> toSize; ///< If the race is to a size, rather than to nucleation.
};

/// From the nucleation rates. If a curve has ended without one, as when the other species takes
/// over first, they are the odds of reaching the largest measured size up to 300 dimers.
std::optional<Odds> oddsOf(const RateResult& result);

/// Which crystals can grow at the conditions' μ. Empty while neither solubility is known.
QString regime(const CoexistenceResult& result, const Conditions& conditions);

} // namespace dimerlab::ui
