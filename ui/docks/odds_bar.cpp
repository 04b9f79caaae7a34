#include "ui/docks/odds_bar.h"

#include "ui/style/labels.h"

#include <QPainter>

namespace dimerlab::ui {

OddsBar::OddsBar(const Appearance& appearance) : appearance_(appearance) {
    appearance.follow(this, [this] { setFixedHeight(qRound(26 * appearance_.theme().textScale)); });
}

void OddsBar::displayPrediction(const Estimates& estimates, bool isSampling) {
    setObjectName("odds");
    setAccessibleName("Predicted odds of nucleating first");
    setToolTip(tipOf({"The chance that red nucleates before green, predicted from the two rates. "
                      "The line below spans one standard error either way."}));
    display(predictedBar(estimates, isSampling));
}

void OddsBar::displayScore(const CrystalCounts& bornFirst) {
    setObjectName("score");
    setAccessibleName("Score of the boxes");
    setToolTip(tipOf({"The boxes in which red nucleated first. The line below, and the numbers in "
                      "brackets, give the interval that holds the true odds with 95% credibility.",
                      "A decided run joins the score once no other box has an older nucleus in "
                      "doubt. Otherwise the colour that grows faster would be over-counted."}));
    display(scoreBar(bornFirst));
}

void OddsBar::display(const ShareBar& shown) {
    if (std::exchange(shown_, shown) == shown)
        return;
    setAccessibleDescription(toQString(shown.wordings.front()));
    update();
}

void OddsBar::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = appearance_.theme();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(theme.smallFont());
    const double rule = 2 * theme.textScale;
    const QRectF bar = QRectF(rect()).adjusted(0, 0, 0, -3 * rule);
    const QRectF inside = bar.adjusted(7, 0, -3, -1);
    QString words;
    for (const std::string& wording : shown_.wordings)
        if (painter.fontMetrics().horizontalAdvance(words = toQString(wording)) <= inside.width())
            break;
    const auto fill = [&](const QColor& colour, const QColor& ink) {
        painter.setPen(Qt::NoPen);
        painter.setBrush(colour);
        painter.drawRoundedRect(bar, 4, 4);
        painter.setPen(ink);
        painter.drawText(inside, Qt::AlignVCenter, words);
    };
    if (!shown_.share) {
        fill(theme.grid, theme.quietText);
        return;
    }
    // The words are drawn on both parts, so they stay readable wherever the split falls.
    const double split = width() * *shown_.share;
    for (const Species species : bothSpecies) {
        painter.setClipRect(species == Species::A ? QRectF(0, 0, split, height())
                                                  : QRectF(split, 0, width(), height()));
        QColor colour = theme.species[species];
        if (!shown_.interval) // As pale as the curves of a preview.
            colour.setAlpha(130);
        fill(colour, shown_.interval ? theme.onSpecies[species] : theme.text);
    }
    painter.setClipping(false);
    if (const auto& interval = shown_.interval)
        painter.fillRect(
            QRectF(QPointF(width() * interval->first - 0.5, bar.bottom() + rule / 2),
                   QPointF(width() * interval->second + 0.5, bar.bottom() + 1.7 * rule)),
            theme.text);
}

} // namespace dimerlab::ui
