#include "ui/docks/timeline.h"

#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"
#include "ui/widgets/screen_reader.h"

#include <QHelpEvent>
#include <QPainter>
#include <QToolTip>

#include <cmath>

namespace dimerlab::ui {
namespace {

constexpr int timelineSteps = 1000;
constexpr int pinHeight = 10;

} // namespace

Timeline::Timeline(Session& session, const Appearance& appearance)
    : session_(session), appearance_(appearance), slider_(new QuantitySlider([&session](int step) {
          return session.snapshot()
                     ? std::round(session.snapshot()->endTime() * step / timelineSteps)
                     : 0;
      })) {
    setObjectName("timeline");
    slider_->setAccessibleName("Timeline");
    slider_->setToolTip(tipOf(
        {"Drag to go back in the run (, and .). Playing repeats what "
         "happened; any change from there starts another future.",
         "A triangle marks the birth of each colour's first crystal, and blue bars your edits."}));
    slider_->setRange(0, timelineSteps);
    slider_->setSingleStep(timelineSteps / 200);
    slider_->setPageStep(timelineSteps / 20);
    slider_->setValue(timelineSteps);
    setLayout(columnOf({{slider_}}, {QMargins(0, pinHeight, 0, 0)}));

    connect(slider_, &QSlider::valueChanged, this,
            [this](int step) { seekShare(static_cast<double>(step) / timelineSteps); });
    connect(&session, &Session::snapshotArrived, this, &Timeline::follow);
}

void Timeline::seekShare(double share) {
    const SnapshotPtr snapshot = session_.snapshot();
    if (!snapshot)
        return;
    // The run may have gone further than the snapshot tells.
    session_.seek(share >= 1 ? std::numeric_limits<std::uint64_t>::max()
                             : std::llround(share * snapshot->endTime()) *
                                   snapshot->parameters.size.movesPerTimeUnit());
}

void Timeline::follow() {
    const Snapshot& snapshot = *session_.snapshot();
    const double end = snapshot.endTime();
    const auto shareOf = [end](double time) { return end > 0 ? time / end : 1.0; };
    const auto at = [](double time) { return "t = " + numberLabel(std::floor(time)) + ": "; };

    const bool hadPins = !pins_.empty();
    pins_.clear();
    for (const EditMark& mark : snapshot.growth.marks())
        pins_.push_back(
            {shareOf(mark.from), shareOf(mark.to), {}, at(mark.from) + toQString(mark.label)});
    for (const std::optional<Birth>& birth : snapshot.births.crystals.values)
        if (birth)
            pins_.push_back({shareOf(birth->time), shareOf(birth->time), birth->species,
                             at(birth->time) + colourName(birth->species) + " nucleates"});

    if (hadPins || !pins_.empty()) {
        QStringList words;
        for (const Pin& pin : pins_)
            words << pin.words;
        slider_->setAccessibleDescription(words.join("; "));
        describeByToolTip(*slider_);
        update(0, 0, width(), pinHeight + 2);
    }

    // A step of the slider can be less than the time unit that a seek is rounded to.
    const double shown = static_cast<double>(slider_->value()) / timelineSteps;
    if (session_.upToDate() && !slider_->isSliderDown() &&
        (end == 0 || std::abs(shown * end - snapshot.time()) > 0.5)) {
        const QSignalBlocker quiet(slider_);
        slider_->setValue(qRound(timelineSteps * shareOf(snapshot.time())));
    }
}

double Timeline::pixelOf(double share) const {
    constexpr double halfHandle = 8;
    return halfHandle + share * (width() - 2 * halfHandle);
}

std::vector<Timeline::Pin> Timeline::pinsNear(int x) const {
    constexpr double reach = 6;
    std::vector<Pin> near;
    std::ranges::copy_if(pins_, std::back_inserter(near), [&](const Pin& pin) {
        return x >= pixelOf(pin.from) - reach && x <= pixelOf(pin.to) + reach;
    });
    return near;
}

bool Timeline::event(QEvent* event) {
    if (event->type() != QEvent::ToolTip)
        return QWidget::event(event);
    const auto* help = static_cast<QHelpEvent*>(event);
    QStringList words;
    for (const Pin& pin : pinsNear(help->x()))
        words << pin.words;
    QToolTip::showText(help->globalPos(), tipOf(words), this);
    return true;
}

void Timeline::mousePressEvent(QMouseEvent* event) {
    if (const std::vector<Pin> near = pinsNear(event->pos().x()); !near.empty())
        seekShare(near.back().from);
}

/// Green's triangle is hollow, so that the two differ by more than colour.
void Timeline::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = appearance_.theme();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Pin& pin : pins_) {
        const double x = pixelOf(pin.from);
        if (!pin.nucleated) {
            painter.fillRect(QRectF(x - 1, 1, 2, pinHeight), theme.accent);
            painter.fillRect(QRectF(x, pinHeight - 2, pixelOf(pin.to) - x, 3), theme.accent);
            continue;
        }
        const QColor& colour = theme.species[*pin.nucleated];
        painter.setPen(QPen(colour, 1.8));
        painter.setBrush(pin.nucleated == Species::A ? colour : theme.card);
        painter.drawPolygon(QPolygonF({{x - 4.5, 2}, {x + 4.5, 2}, {x, pinHeight}}));
    }
}

} // namespace dimerlab::ui
