#pragma once

#include "ui/plots/plot_data.h"

namespace dimerlab::ui {

/// Holds a chart's axes still while its curves move, with room to spare, so that the eye sees the
/// curves change and not the scale.
class SteadyAxes {
public:
    enum class Change : std::uint8_t {
        Edit,   ///< The axes may also close in, if the curves have become much smaller.
        Samples ///< They give way only to curves that would not fit.
    };

    void apply(PlotData& plot, Change change);
    void reset() { *this = {}; }
    /// Where the x axis ends, once it has been set.
    [[nodiscard]] std::optional<double> right() const;

private:
    struct Span {
        double low = HUGE_VAL;
        double high = -HUGE_VAL;
    };

    static void hold(Span& held, Span needed, Axis& axis, Change change);

    Span x_;
    Span y_;
};

} // namespace dimerlab::ui
