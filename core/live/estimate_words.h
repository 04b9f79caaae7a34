#pragma once

// Estimates and scores as a screen words them.

#include "core/live/boxes.h"
#include "core/live/estimates.h"

namespace dimerlab {

/// The notes as one paragraph. One on both species comes once.
std::string notesText(const StudyStatus& status);

/// "15.48 ± 0.06 kT at 77". The curve must have a barrier and a critical size.
std::string barrierText(const BarrierCurve& curve);
/// Both rates and the mean wait until a birth, as far as they are known.
std::string ratesAndWaitText(const Estimates& estimates);
/// Which crystals can grow, or why that is not known.
std::string stabilityText(const CoexistenceResult& solubility, const Conditions& conditions,
                          bool isSampling);

using CriticalSizes = PerSpecies<std::optional<double>>;

/// "93, past critical (61)", or the size alone while the critical one is not known.
std::string nucleusText(const Nucleus& nucleus, const CriticalSizes& critical);
/// A cluster far beyond its critical size is a crystal, and has no label.
bool deservesLabel(const Nucleus& nucleus, const CriticalSizes& critical);

/// A bar that is red up to red's share, and green beyond.
struct ShareBar {
    std::vector<std::string> wordings; ///< Of the same thing, each shorter than the one before.
    std::optional<double> share{};
    std::optional<std::pair<double, double>> interval{}; ///< A preview has none.

    bool operator==(const ShareBar&) const = default;
};

/// The predicted odds, with one standard error either way.
ShareBar predictedBar(const Estimates& estimates, bool isSampling);
/// The score, with the interval that holds the true odds with 95% credibility.
ShareBar scoreBar(const CrystalCounts& bornFirst);
/// What stands under a group's score, or in its place for a single box.
std::string wordsUnder(const BoxGroup& group);

} // namespace dimerlab
