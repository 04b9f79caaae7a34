#pragma once

#include "ui/plots/ticks.h"

#include <QString>

#include <vector>

namespace dimerlab::ui {

/// One axis of a printed chart: a range that holds the data unless it has limits, and round ticks
/// within it.
class ChartAxis {
public:
    struct Tick {
        double share = 0;
        QString label; ///< Empty for a minor tick.
    };

    ChartAxis(const PlotData& plot, Qt::Orientation orientation, int mostSteps);

    /// How far along the axis a value lies, from 0 to 1. Not finite if it has no place.
    [[nodiscard]] double share(double value) const;
    [[nodiscard]] const std::vector<Tick>& ticks() const { return ticks_; }

private:
    void coverErrors(const PlotData& plot);
    void chooseTicks(int mostSteps, double barWidth);
    void addTicks(const Ticks& ticks);

    Axis axis_; ///< Its `low` and `high` become the ends of the frame.
    std::vector<Tick> ticks_;
};

/// The distance from one bar of a curve to the next.
double barPitch(const Curve& curve);

} // namespace dimerlab::ui
