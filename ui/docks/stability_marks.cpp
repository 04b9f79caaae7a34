#include "ui/docks/stability_marks.h"

#include "ui/studies/findings.h"
#include "ui/style/labels.h"

#include <QPainter>

namespace dimerlab::ui {

StabilityMarks::StabilityMarks(Parameter slider, const Session& session,
                               const LiveEstimates& estimates, const Appearance& appearance)
    : slider_(slider), session_(session), estimates_(estimates), appearance_(appearance) {
    setObjectName("stability");
    setAccessibleName("Where each crystal becomes stable");
    appearance.follow(this, [this] { setFixedHeight(qRound(13 * appearance_.theme().textScale)); });
    connect(&estimates, &LiveEstimates::changed, this, &StabilityMarks::refresh);
    connect(&session, &Session::playbackChanged, this, &StabilityMarks::refresh);
    connect(&session, &Session::presetChanged, this, &StabilityMarks::refresh);
    refresh();
}

void StabilityMarks::refresh() {
    // They may be the answer.
    const CoexistenceResult result =
        session_.asking() ? CoexistenceResult{} : estimates_.now().solubility;
    PerSpecies<std::optional<double>> mu;
    for (const Species species : bothSpecies) {
        const bool fed = slider_ != (species == Species::A ? Parameter::MuB : Parameter::MuA);
        if (const auto& solubility = result.species[species]; fed && solubility && solubility->mu)
            mu[species] = solubility->mu->value;
    }
    QStringList lines = findings(result);
    for (const std::string& note : result.status.notes)
        lines << toQString(note);
    setAccessibleDescription(lines.join(' '));
    setToolTip(tipOf(lines << "A flat crystal can grow to the right of its mark, and a round one "
                              "needs more. The marks are rough; Study > Solubility measures them "
                              "closely."));
    if (std::exchange(mu_, mu) != mu)
        update();
}

void StabilityMarks::paintEvent(QPaintEvent* /*event*/) {
    constexpr double halfHandle = 8;
    const Theme theme = appearance_.theme();
    const Range range = session_.course().sliderRange(slider_);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(theme.smallFont());
    for (const Species species : bothSpecies) {
        const std::optional<double> mu = mu_[species];
        if (!mu)
            continue;
        const double share = (*mu - range.low) / (range.high - range.low);
        const double x = halfHandle + std::clamp(share, 0.0, 1.0) * (width() - 2 * halfHandle);
        const double half = 0.36 * height();
        // A mark beyond the slider's range points that way.
        const double lean = share < 0 ? -1 : 1;
        const bool beyond = share < 0 || share > 1;
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme.species[species]);
        painter.drawPolygon(
            beyond ? QPolygonF({{x + lean * half, half + 1},
                                {x - lean * half, 1},
                                {x - lean * half, 2 * half + 1}})
                   : QPolygonF({{x, 1}, {x - half, 2 * half + 1}, {x + half, 2 * half + 1}}));
        // Each name stands on the side away from the other mark, if there is room.
        const bool lower = *mu < mu_[other(species)].value_or(*mu);
        const double room =
            1.6 * half + painter.fontMetrics().horizontalAdvance(colourName(species));
        const bool left = x > width() - room || (lower && x > room);
        painter.setPen(theme.speciesText[species]);
        painter.drawText(QRectF(x + (left ? -1.6 : 1.6) * half, height() / 2.0 - 1, 0, 0),
                         Qt::AlignVCenter | Qt::TextDontClip |
                             (left ? Qt::AlignRight : Qt::AlignLeft),
                         colourName(species));
    }
}

} // namespace dimerlab::ui
