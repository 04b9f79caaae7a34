#pragma once

#include "core/live/controls.h"
#include "ui/docks/parameter_control.h"
#include "ui/live/live_estimates.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/plain_widgets.h"

namespace dimerlab::ui {

/// The controls of some parameters. Under μ, it says which crystals can grow.
class ControlColumn : public QWidget {
public:
    ControlColumn(Session& session, const LiveEstimates& estimates, const Appearance& appearance);

    /// μ gives way to a control for each reservoir if they differ, or if that is asked for.
    void list(std::vector<Parameter> parameters, bool separateReservoirs = false);

private:
    ParameterControl& controlOf(Parameter parameter);
    void arrange();
    void showRegime();

    Session& session_;
    const LiveEstimates& estimates_;
    const Appearance& appearance_;
    QBoxLayout* column_ = columnOf({}, {QMargins(), 4});
    QLabel* regime_ = named("regime", new QLabel(this));
    std::map<Parameter, ParameterControl*> controls_;
    std::vector<Parameter> listed_;
    std::vector<Parameter> shown_;
    bool separate_ = false;
};

} // namespace dimerlab::ui
