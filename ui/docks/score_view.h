#pragma once

#include "ui/docks/odds_bar.h"
#include "ui/live/live_boxes.h"
#include "ui/live/live_estimates.h"
#include "ui/widgets/plain_widgets.h"

namespace dimerlab::ui {

/// For each group of boxes, side by side: the predicted odds, the score, and K from the boxes.
class ScoreView : public QWidget {
public:
    /// Under the boxes, their own labels name the columns.
    enum class Labels : std::uint8_t { Hidden, Shown };

    ScoreView(Labels labels, const Session& session, const LiveBoxes& boxes,
              const LiveEstimates& estimates, const Appearance& appearance);

protected:
    void showEvent(QShowEvent* /*event*/) override { refresh(); }

private:
    struct Column {
        QWidget* whole = nullptr;
        QLabel* label = nullptr;
        OddsBar* predicted = nullptr;
        OddsBar* score = nullptr;
        QLabel* words = nullptr;
    };
    void refresh();

    Labels labels_;
    const Session& session_;
    const LiveBoxes& boxes_;
    const LiveEstimates& estimates_;
    std::array<Column, mostPinned + 1> columns_;
    QTimer delay_; ///< Words that change with every frame cannot be read.
};

} // namespace dimerlab::ui
