#include "ui/figures/panel_rows.h"

#include "ui/figures/sheet.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

/// As few rows as may be, the longer ones first. A number that was asked for is kept to.
std::vector<int> rowsOfAtMost(int count, int usual, int asked) {
    const int most = asked > 0 ? asked : usual;
    std::vector<int> lengths;
    for (int rows = (count + most - 1) / most; rows > 0; --rows)
        count -=
            lengths.emplace_back(asked > 0 ? std::min(count, most) : (count + rows - 1) / rows);
    return lengths;
}

std::vector<int> chartRows(int count, double width, int columns) {
    constexpr double narrowestChart = 1500;
    const int fitting = std::max(1, static_cast<int>(width / narrowestChart));
    return rowsOfAtMost(count, std::min(fitting, count == 4 ? 2 : 3), columns);
}

} // namespace

std::vector<int> snapshotRows(int count, double width, int columns) {
    constexpr double narrowestSnapshot = 760;
    const int fitting =
        std::max(1, static_cast<int>((width - 2 * sheet::margin + betweenSnapshots) /
                                     (narrowestSnapshot + betweenSnapshots / 2)));
    // A full row is worth snapshots a little narrower than usual, or a good deal wider.
    const int most = fitting * 6 / 5;
    for (int inRow = most; inRow >= std::min(3, (fitting + 1) / 2); --inRow)
        if (count % inRow == 0)
            return rowsOfAtMost(count, inRow, columns);
    return rowsOfAtMost(count, most, columns);
}

double snapshotWidth(int count, double width) {
    return (width - 2 * sheet::margin + betweenSnapshots) / count - betweenSnapshots;
}

std::vector<PanelRow> panelRows(const Composite& figure, double width) {
    const std::vector<Panel>& panels = figure.panels;
    const auto count = static_cast<int>(panels.size());
    const auto snapshots = static_cast<int>(std::ranges::count_if(panels, isLattice));
    const auto before = static_cast<int>(std::ranges::find_if(panels, isLattice) - panels.begin());
    std::vector<PanelRow> rows;
    const auto add = [&](const std::vector<int>& lengths) {
        for (const int length : lengths) {
            const int first = rows.empty() ? 0 : rows.back().first + rows.back().count;
            rows.push_back(
                {first, length,
                 std::all_of(panels.begin() + first, panels.begin() + first + length, isLattice)});
        }
    };
    if (snapshots <= 1) {
        add(chartRows(count, width, figure.columns));
        return rows;
    }
    const auto compared = static_cast<int>(figure.compared.size());
    const int runs = compared > 0 && compared < snapshots ? compared : 1;
    add(chartRows(before, width, figure.columns));
    for (int run = 0; run < runs; ++run)
        add(snapshotRows(snapshots / runs, width, figure.columns));
    add(chartRows(count - before - snapshots, width, figure.columns));
    return rows;
}

} // namespace dimerlab::ui
