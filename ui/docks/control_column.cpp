#include "ui/docks/control_column.h"

#include "core/live/estimate_words.h"
#include "ui/docks/stability_marks.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {

ControlColumn::ControlColumn(Session& session, const LiveEstimates& estimates,
                             const Appearance& appearance)
    : session_(session), estimates_(estimates), appearance_(appearance) {
    setLayout(column_);
    regime_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    regime_->hide();
    connect(&session, &Session::parametersChanged, this, &ControlColumn::arrange);
    connect(&session, &Session::playbackChanged, this, &ControlColumn::showRegime);
    connect(&estimates, &LiveEstimates::changed, this, &ControlColumn::showRegime);
    showRegime();
}

void ControlColumn::list(std::vector<Parameter> parameters, bool separateReservoirs) {
    listed_ = std::move(parameters);
    separate_ = separateReservoirs;
    arrange();
}

ParameterControl& ControlColumn::controlOf(Parameter parameter) {
    ParameterControl*& control = controls_[parameter];
    if (control == nullptr) {
        control = new ParameterControl(session_, parameter);
        if (isReservoir(parameter))
            control->addBelowSlider(
                new StabilityMarks(parameter, session_, estimates_, appearance_));
    }
    return *control;
}

void ControlColumn::arrange() {
    const std::vector<Parameter> wanted =
        withReservoirs(listed_, session_.parameters().conditions, separate_);
    if (std::exchange(shown_, wanted) == wanted)
        return;
    while (const QLayoutItem* item = column_->takeAt(0)) {
        item->widget()->hide();
        delete item;
    }
    for (const Parameter parameter : wanted) {
        column_->addWidget(&controlOf(parameter));
        controlOf(parameter).show();
        if (isReservoir(parameter)) {
            column_->removeWidget(regime_);
            column_->addWidget(regime_);
            regime_->show();
        }
    }
}

void ControlColumn::showRegime() {
    const std::string words = stabilityText(
        estimates_.now().solubility, session_.parameters().conditions, estimates_.isSampling());
    regime_->setText(session_.asking() ? QString() : toQString(words)); // It may be the answer.
}

} // namespace dimerlab::ui
