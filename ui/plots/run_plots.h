#pragma once

#include "core/run/census.h"
#include "core/run/growth_history.h"
#include "core/run/lattice_frame.h"
#include "ui/plots/plot_data.h"

namespace dimerlab::ui {

enum class GrowthMeasure : std::uint8_t { LargestCluster, Coverage };

/// Earlier runs are faint lines.
PlotData growthPlot(const GrowthCurves& growth, GrowthMeasure measure,
                    const std::vector<GrowthPtr>& earlier = {});
/// These two leave out the sizes that only a few clusters have reached, and those that would
/// mislead beside the sampled curves.
PlotData freeEnergyPlot(const CensusResult& census, LatticeSize size, const PlotData& sampled = {});
PlotData ratePlot(const CensusResult& census, LatticeSize size, const PlotData& sampled = {});
/// As dots, where there are sampled lines to set them on.
void addCounts(PlotData& sampled, const PlotData& counted);

/// Puts a ball on its species' curve of F for each nucleus that the curve reaches, and takes away
/// the earlier ones.
void markNuclei(PlotData& freeEnergy, const std::vector<Nucleus>& nuclei);

/// A few words on whether the census is counting.
QString censusNote(const CensusResult& census);

} // namespace dimerlab::ui
