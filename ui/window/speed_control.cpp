#include "ui/window/speed_control.h"

#include "core/live/controls.h"
#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"
#include "ui/widgets/screen_reader.h"

#include <algorithm>

namespace dimerlab::ui {

SpeedControl::SpeedControl(Session& session)
    : session_(session), slider_(new QuantitySlider([this](int index) {
          return index < std::ssize(speeds_) ? speeds_[index] : flatOut;
      })),
      label_(new QLabel) {
    setToolTip(
        "How fast the run plays, in time units a second. It never changes what happens. ([ and ])");
    named("speed", slider_, "Speed");
    slider_->setFixedWidth(90);
    slider_->setPageStep(3);
    setSizePolicy(QSizePolicy::Maximum, QSizePolicy::Preferred);
    label_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    setLayout(rowOf({{new QLabel("Speed")}, {slider_}, {label_, 1}}, {QMargins(6, 0, 0, 4), 8}));

    connect(slider_, &QSlider::valueChanged, this,
            [this](int index) { session_.setSpeed(speeds_.at(index)); });
    connect(&session, &Session::playbackChanged, this, &SpeedControl::refresh);
    connect(&session, &Session::parametersChanged, this, &SpeedControl::refresh);
    refresh();
}

/// The buttons beside it must not move as the speed changes. A narrow window leaves out the number.
QSize SpeedControl::sizeHint() const {
    return QWidget::sizeHint() + QSize(fontMetrics().horizontalAdvance("500 000 units/s"), 0);
}

void SpeedControl::resizeEvent(QResizeEvent* /*event*/) {
    refresh();
}

void SpeedControl::refresh() {
    const LatticeSize size = session_.parameters().size;
    speeds_ = roundSpeeds(size);
    const QSignalBlocker quiet(slider_);
    slider_->setRange(0, static_cast<int>(speeds_.size()) - 1);
    slider_->setValue(
        static_cast<int>(std::ranges::lower_bound(speeds_, session_.speed()) - speeds_.begin()));
    label_->setText(width() < sizeHint().width() ? ""
                                                 : toQString(speedText(session_.speed(), size)));
}

} // namespace dimerlab::ui
