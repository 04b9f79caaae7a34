#pragma once

#include "ui/figures/figure.h"

/// Which panels share a row. Widths are in sheet units.
namespace dimerlab::ui {

inline constexpr double betweenSnapshots = 45;

/// How many of equal snapshots go into each row. Without a number of `columns`, all rows are full
/// if any readable size allows that.
std::vector<int> snapshotRows(int count, double width, int columns);
/// Of each of so many snapshots that fill a row.
double snapshotWidth(int count, double width);

/// Panels that follow each other in a composite.
struct PanelRow {
    int first = 0;
    int count = 0;
    bool ofSnapshots = false; ///< Otherwise of charts, with at most one lattice among them.
};

/// Snapshots have rows of their own, and so has each run of a comparison. But runs of one snapshot
/// each stand side by side, and a lone snapshot may stand beside charts.
std::vector<PanelRow> panelRows(const Composite& figure, double width);

} // namespace dimerlab::ui
