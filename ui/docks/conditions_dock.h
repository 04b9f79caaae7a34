#pragma once

#include "ui/docks/card_dock.h"
#include "ui/docks/parameter_control.h"
#include "ui/studies/refinement.h"
#include "ui/widgets/appearance.h"

#include <QCheckBox>
#include <QComboBox>

namespace dimerlab::ui {

/// The preset and every parameter.
class ConditionsDock : public CardDock {
public:
    ConditionsDock(Session& session, const Refinement& refinement, const Appearance& appearance);

private:
    QWidget* makeMoreSection();
    void showPreset();
    void showParameters();
    void showRegime();
    void separateReservoirs(bool separate);

    Session& session_;
    const Refinement& refinement_;
    QComboBox* presets_;
    QLabel* regime_;
    ParameterControl* sharedMu_;
    PerSpecies<ParameterControl*> ownMu_;
    QCheckBox* separate_;
    QCheckBox* exchangesOnly_;
};

} // namespace dimerlab::ui
