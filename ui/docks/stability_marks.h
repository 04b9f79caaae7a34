#pragma once

#include "ui/live/live_estimates.h"
#include "ui/widgets/appearance.h"

#include <QWidget>

namespace dimerlab::ui {

/// Goes under a μ slider, and points at where each crystal that it feeds becomes stable.
class StabilityMarks : public QWidget {
public:
    StabilityMarks(Parameter slider, const Session& session, const LiveEstimates& estimates,
                   const Appearance& appearance);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void refresh();

    Parameter slider_;
    const Session& session_;
    const LiveEstimates& estimates_;
    const Appearance& appearance_;
    PerSpecies<std::optional<double>> mu_;
};

} // namespace dimerlab::ui
