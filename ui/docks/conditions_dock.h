#pragma once

#include "ui/docks/card_dock.h"
#include "ui/docks/parameter_control.h"

#include <QCheckBox>
#include <QComboBox>

namespace dimerlab::ui {

/// The preset and every parameter.
class ConditionsDock : public CardDock {
public:
    explicit ConditionsDock(Session& session);

private:
    QWidget* makeMoreSection();
    void showPreset();
    void showParameters();
    void separateReservoirs(bool separate);

    Session& session_;
    QComboBox* presets_;
    ParameterControl* sharedMu_;
    PerSpecies<ParameterControl*> ownMu_;
    QCheckBox* separate_;
    QCheckBox* exchangesOnly_;
};

} // namespace dimerlab::ui
