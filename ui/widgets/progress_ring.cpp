#include "ui/widgets/progress_ring.h"

#include <QPainter>

namespace dimerlab::ui {

ProgressRing::ProgressRing(const Appearance& appearance) : appearance_(appearance) {
    setObjectName("progress");
    setAccessibleName("Progress of sampling");
    appearance.follow(this, [this] {
        const int side = qRound(14 * appearance_.theme().textScale);
        setFixedSize(side, side);
    });
}

void ProgressRing::display(std::optional<double> progress) {
    if (std::exchange(progress_, progress) == progress)
        return;
    setToolTip(progress ? "Sampling goes on, and the errors shrink" : "");
    setAccessibleDescription(progress ? "sampling" : "done");
    update();
}

void ProgressRing::paintEvent(QPaintEvent* /*event*/) {
    if (!progress_)
        return;
    const Theme theme = appearance_.theme();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    const QRectF ring = QRectF(rect()).adjusted(2, 2, -2, -2);
    painter.setPen(QPen(theme.border, 2));
    painter.drawEllipse(ring);
    painter.setPen(QPen(theme.accent, 2));
    constexpr int wholeTurn = 360 * 16;
    painter.drawArc(ring, wholeTurn / 4, -qRound(wholeTurn * std::max(*progress_, 0.08)));
}

} // namespace dimerlab::ui
