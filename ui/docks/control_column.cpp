#include "ui/docks/control_column.h"

#include "core/live/solubility_marks.h"
#include "ui/docks/stability_marks.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {
namespace {

bool isReservoir(Parameter parameter) {
    return parameter == Parameter::Mu || parameter == Parameter::MuA || parameter == Parameter::MuB;
}

} // namespace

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
    const auto& [red, green] = session_.parameters().conditions.mu.values;
    const Conditions& conditions = session_.parameters().conditions;
    const bool onlyTheDifferenceActs =
        !hasEffect(conditions, Parameter::Mu) && hasEffect(conditions, Parameter::MuA);
    std::vector<Parameter> wanted;
    for (const Parameter parameter : listed_)
        if (parameter == Parameter::Mu && (separate_ || red != green || onlyTheDifferenceActs))
            wanted.insert(wanted.end(), {Parameter::MuA, Parameter::MuB});
        else
            wanted.push_back(parameter);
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
    const CoexistenceResult& solubility = estimates_.now().solubility;
    const QString words = toQString(regime(solubility, session_.parameters().conditions));
    const bool bothKnown = std::ranges::all_of(
        solubility.species.values, [](const auto& species) { return species && species->mu; });
    if (session_.asking()) // It may be the answer.
        regime_->clear();
    else if (!hasEffect(session_.parameters().conditions, Parameter::Mu))
        regime_->setText(hasEffect(session_.parameters().conditions, Parameter::MuA)
                             ? "Closed, so only μᴬ − μᴮ matters"
                             : "The system is closed, so μ has no effect");
    else if (!words.isEmpty() && (bothKnown || solubility.status.finished))
        regime_->setText(words);
    else if (solubility.status.finished)
        regime_->setText("No solubility could be measured here");
    else
        regime_->setText(estimates_.isSampling() ? "Finding where crystals are stable…"
                                                 : "Stability needs Study > Refine Charts");
}

std::vector<Parameter> controlsOf(const Showing& show) {
    std::vector<Parameter> parameters;
    for (const WindowPart& part : show.only)
        if (const auto* parameter = std::get_if<Parameter>(&part))
            parameters.push_back(*parameter);
    return parameters;
}

} // namespace dimerlab::ui
