#pragma once

#include "ui/charts/plot_data.h"
#include "ui/live/snapshot.h"

namespace dimerlab::ui {

enum class GrowthMeasure : std::uint8_t { LargestCluster, Coverage };

PlotData growthPlot(const Snapshot& snapshot, GrowthMeasure measure);
PlotData freeEnergyPlot(const CensusResult& census);
PlotData ratePlot(const CensusResult& census);

/// A few words on whether the census is counting.
QString censusNote(const CensusResult& census);

} // namespace dimerlab::ui
