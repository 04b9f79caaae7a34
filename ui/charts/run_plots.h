#pragma once

#include "ui/charts/plot_data.h"
#include "ui/live/snapshot.h"

namespace dimerlab::ui {

enum class GrowthMeasure : std::uint8_t { LargestCluster, Coverage };

struct GrowthCurves {
    std::vector<GrowthSample> samples; ///< At least one. The last is the present.
    std::vector<EditMark> marks;
};

GrowthCurves growthOf(const Snapshot& snapshot);
PlotData growthPlot(const GrowthCurves& growth, GrowthMeasure measure);
PlotData growthPlot(const Snapshot& snapshot, GrowthMeasure measure);
/// These two leave out the sizes that only a few clusters have reached.
PlotData freeEnergyPlot(const CensusResult& census, LatticeSize size);
PlotData ratePlot(const CensusResult& census, LatticeSize size);

/// Puts a ball on its species' curve of F for each nucleus that the curve reaches.
void addRiders(PlotData& freeEnergy, const std::vector<Nucleus>& nuclei);

/// A few words on whether the census is counting.
QString censusNote(const CensusResult& census);

} // namespace dimerlab::ui
