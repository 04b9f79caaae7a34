#pragma once

#include "ui/charts/plot_data.h"
#include "ui/style/theme.h"

#include <QWidget>

namespace dimerlab::ui {

class PlotView;

/// A chart. Its header keeps Qt Charts out of the rest of the program.
class Plot : public QWidget {
    Q_OBJECT

public:
    explicit Plot(const Theme& theme, QWidget* parent = nullptr);

    /// Leaves out points that are not finite, or not positive on a logarithmic axis.
    void display(PlotData plotted);
    [[nodiscard]] const PlotData& plotted() const;

    void setTheme(const Theme& theme);
    /// Names the curves above the chart.
    void showLegend();

    [[nodiscard]] QSize sizeHint() const override { return {380, 220}; }

private:
    PlotView* view_;
};

} // namespace dimerlab::ui
