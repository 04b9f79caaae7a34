#pragma once

#include "ui/live/session.h"

#include <QLabel>
#include <QSlider>

namespace dimerlab::ui {

/// A slider over round speeds, from a few moves a second to flat out.
class SpeedControl : public QWidget {
public:
    explicit SpeedControl(Session& session);

    void faster() { slider_->triggerAction(QSlider::SliderSingleStepAdd); }
    void slower() { slider_->triggerAction(QSlider::SliderSingleStepSub); }

    [[nodiscard]] QSize sizeHint() const override;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    void refresh();

    Session& session_;
    std::vector<double> speeds_;
    QSlider* slider_;
    QLabel* label_;
};

} // namespace dimerlab::ui
