#include "ui/docks/odds_bar.h"

#include "ui/style/labels.h"

#include <QPainter>

#include <algorithm>

namespace dimerlab::ui {
namespace {

/// The longest wording that fits. None is needed, since red's label gives the odds.
QString labelOfGreen(const Estimate& chanceOfA, const QFontMetrics& metrics, double room) {
    const QString percent =
        percentLabel({1 - chanceOfA.value, chanceOfA.error}).section('%', 0, 0) + '%';
    for (const QString& label : {QString("green first  " + percent), percent})
        if (metrics.horizontalAdvance(label) <= room)
            return label;
    return {};
}

} // namespace

OddsBar::OddsBar(const Appearance& appearance) : appearance_(appearance) {
    setObjectName("odds");
    setAccessibleName("Odds of nucleating first");
    setToolTip("<p>The chance that red nucleates before green, from the two rates. The thin line "
               "spans one standard error either way.</p>");
    appearance.follow(this, [this] { setFixedHeight(qRound(25 * appearance_.theme().textScale)); });
}

void OddsBar::display(const std::optional<Odds>& odds, const QString& whenUnknown) {
    QString words = whenUnknown;
    std::optional<Estimate> chanceOfA;
    if (odds) {
        chanceOfA = odds->chanceOfA;
        words = (odds->toSize ? QString("Red first to %1").arg(*odds->toSize) : "Red first") +
                (odds->chanceOfA.error ? "  " : "  ≈ ") + percentLabel(odds->chanceOfA);
    }
    if (chanceOfA == chanceOfA_ && words == accessibleDescription())
        return;
    chanceOfA_ = chanceOfA;
    setAccessibleDescription(words);
    update();
}

void OddsBar::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = appearance_.theme();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(theme.smallFont());
    const QRectF bar = QRectF(rect()).adjusted(7, 1, -7, -3);
    const QRectF inside = bar.adjusted(8, 0, -8, -1);
    const auto fill = [&](const QColor& colour, const QColor& words) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        painter.drawRoundedRect(bar, 4, 4);
        painter.setPen(words);
    };
    if (!chanceOfA_) {
        fill(theme.grid, theme.quietText);
        painter.drawText(inside, Qt::AlignCenter, accessibleDescription());
        return;
    }
    const double split = bar.left() + bar.width() * chanceOfA_->value;
    const QFontMetrics metrics = painter.fontMetrics();
    const double taken =
        std::max(split, inside.left() + metrics.horizontalAdvance(accessibleDescription()));
    const QString wordsForGreen = labelOfGreen(*chanceOfA_, metrics, inside.right() - taken - 4);
    // Red's label is drawn on both parts, so it stays readable wherever the split falls.
    for (const Species species : bothSpecies) {
        painter.setClipRect(species == Species::A ? QRectF(0, 0, split, height())
                                                  : QRectF(split, 0, width(), height()));
        QColor colour = theme.species[species];
        if (!chanceOfA_->error) // As pale as the curves of a preview.
            colour.setAlpha(130);
        fill(colour, chanceOfA_->error ? theme.onSpecies[species] : theme.text);
        painter.drawText(inside, Qt::AlignVCenter, accessibleDescription());
        painter.drawText(inside, Qt::AlignVCenter | Qt::AlignRight, wordsForGreen);
    }
    const double reach = bar.width() * chanceOfA_->error.value_or(0);
    painter.setClipRect(QRectF(bar.left(), 0, bar.width(), height()));
    painter.fillRect(QRectF(split - reach, bar.bottom() + 1, 2 * reach, 2), theme.text);
}

} // namespace dimerlab::ui
