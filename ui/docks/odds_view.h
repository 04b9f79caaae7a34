#pragma once

#include "ui/docks/card_dock.h"
#include "ui/docks/odds_bar.h"
#include "ui/live/live_estimates.h"
#include "ui/widgets/plain_widgets.h"

namespace dimerlab::ui {

/// The buttons for one box or many. It follows the session.
QWidget* makeBoxesChoice(Session& session);

/// The odds and the rates K of the pinned conditions and of the present ones.
class OddsView : public QWidget {
public:
    OddsView(Session& session, const LiveEstimates& estimates, const Appearance& appearance);

private:
    struct Block {
        QWidget* whole = nullptr;
        QWidget* heading = nullptr;
        QLabel* label = nullptr;
        QAbstractButton* unpin = nullptr;
        OddsBar* bar = nullptr;
        QLabel* rates = nullptr;
    };
    void refresh();

    Session& session_;
    const LiveEstimates& estimates_;
    std::array<Block, mostPinned + 1> blocks_;
    std::vector<Parameters> shown_;
    QLabel* reasons_ = plainLabel({}, "reasons");
};

class OddsDock : public CardDock {
public:
    OddsDock(Session& session, const LiveEstimates& estimates, const Appearance& appearance)
        : CardDock("oddsDock", "Odds") {
        setScrollingContent(
            columnOf({{new OddsView(session, estimates, appearance)}, {}}, {QMargins()}));
    }
};

} // namespace dimerlab::ui
