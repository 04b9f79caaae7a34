#pragma once

#include "core/io/table.h"
#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/density.h"
#include "core/sampling/race.h"
#include "core/sampling/rate.h"

namespace dimerlab {

struct Finding {
    std::string label;
    Estimate estimate;
};

struct NamedTable {
    std::string name; ///< Fit for a file name.
    Table table;
};

/// A result laid out for people and spreadsheets.
struct StudyReport {
    std::vector<Finding> findings;
    std::vector<NamedTable> tables;
};

StudyReport report(const BarrierResult& result);
StudyReport report(const RateResult& result, int crystallites);
StudyReport report(const CoexistenceResult& result);
StudyReport report(const DensityResult& result);
StudyReport report(const RaceResult& result);

/// "15.45 ± 0.08" or "(3.9 ± 0.3)e-12", rounded to the error.
std::string formatEstimate(const Estimate& estimate);

} // namespace dimerlab
