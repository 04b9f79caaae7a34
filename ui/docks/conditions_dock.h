#pragma once

#include "ui/docks/card_dock.h"
#include "ui/docks/control_column.h"

#include <QCheckBox>

namespace dimerlab::ui {

/// The lesson's controls, or all of the paper's.
class ConditionsDock : public CardDock {
public:
    ConditionsDock(Session& session, const LiveEstimates& estimates, const Appearance& appearance);

private:
    QWidget* makeMoreSection();
    void showParameters();
    void separateReservoirs(bool separate);

    Session& session_;
    ControlColumn* controls_;
    QToolButton* more_;
    QCheckBox* separate_;
    QCheckBox* exchangesOnly_;
};

} // namespace dimerlab::ui
