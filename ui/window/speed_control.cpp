#include "ui/window/speed_control.h"

#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

/// In time units a second, in steps of 1, 2, 5.
std::vector<double> roundSpeeds(double movesPerTimeUnit) {
    constexpr Range movesASecond{2, 1e8};
    std::vector<double> speeds;
    for (int exponent = -4; exponent <= 7; ++exponent)
        for (const double digit : {1, 2, 5}) {
            const double speed = digit * std::pow(10.0, exponent);
            const double moves = speed * movesPerTimeUnit;
            if (moves >= movesASecond.low && moves <= movesASecond.high)
                speeds.push_back(speed);
        }
    speeds.push_back(flatOut);
    return speeds;
}

QString speedLabel(double speed, double movesPerTimeUnit) {
    if (speed == flatOut)
        return "flat out";
    if (speed >= 1e6)
        return numberLabel(speed / 1e6) + " million/s";
    if (speed >= 1)
        return numberLabel(speed) + (speed == 1 ? " unit/s" : " units/s");
    const double moves = speed * movesPerTimeUnit;
    return numberLabel(moves, moves < 10 ? 1 : 0) + " moves/s";
}

} // namespace

SpeedControl::SpeedControl(Session& session)
    : session_(session), slider_(new QSlider(Qt::Horizontal)), label_(new QLabel) {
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

    const auto movesPerTimeUnit =
        static_cast<double>(session_.parameters().size.movesPerTimeUnit());
    speeds_ = roundSpeeds(movesPerTimeUnit);
    const QSignalBlocker quiet(slider_);
    slider_->setRange(0, static_cast<int>(speeds_.size()) - 1);
    slider_->setValue(
        static_cast<int>(std::ranges::lower_bound(speeds_, session_.speed()) - speeds_.begin()));
    label_->setText(width() < sizeHint().width() ? ""
                                                 : speedLabel(session_.speed(), movesPerTimeUnit));
}

} // namespace dimerlab::ui
