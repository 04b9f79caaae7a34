#pragma once

#include "ui/plots/plot_data.h"
#include "ui/widgets/appearance.h"

namespace dimerlab::ui {

class PlotView;

/// A chart. Its header keeps Qt Charts out of the rest of the program.
class Plot : public QWidget {
    Q_OBJECT

public:
    enum class Legend : std::uint8_t { Hidden, Shown };

    explicit Plot(const Appearance& appearance, Legend legend = Legend::Hidden);

    /// Leaves out points that are not finite, or not positive on a logarithmic axis.
    void display(PlotData plotted);
    [[nodiscard]] const PlotData& plotted() const { return plotted_; }
    /// For an owner that shows the title of the x axis elsewhere, where height is short.
    void setBottomTitleShown(bool shown);
    /// Of the frame round the curves, in pixels.
    [[nodiscard]] double frameHeight() const;

    [[nodiscard]] QSize sizeHint() const override { return {380, 220}; }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override { layOut(); }

private:
    void layOut();

    const Appearance& appearance_;
    Legend legend_;
    bool showsBottomTitle_ = true;
    PlotData plotted_;
    PlotView* view_;
};

} // namespace dimerlab::ui
