#include "ui/docks/odds_bar.h"

#include "ui/style/labels.h"

#include <QPainter>

namespace dimerlab::ui {

OddsBar::OddsBar(const Appearance& appearance) : appearance_(appearance) {
    appearance.follow(this, [this] { setFixedHeight(qRound(31 * appearance_.theme().textScale)); });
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
    const double unit = theme.textScale;
    const QRectF line(0, 0, width(), 17 * unit);
    const QRectF bar(0, line.bottom(), width(), 8 * unit);
    QString words;
    for (const std::string& wording : shown_.wordings)
        if (painter.fontMetrics().horizontalAdvance(words = toQString(wording)) <= line.width())
            break;
    painter.setPen(shown_.share ? theme.text : theme.quietText);
    painter.drawText(line, Qt::AlignVCenter, words);
    painter.setPen(Qt::NoPen);
    const auto fill = [&](const QColor& colour, double from, double to) {
        painter.setClipRect(QRectF(from * width(), 0, (to - from) * width(), height()));
        painter.setBrush(colour);
        painter.drawRoundedRect(bar, 3, 3);
    };
    if (!shown_.share) {
        fill(theme.grid, 0, 1);
        return;
    }
    PerSpecies<QColor> colours = theme.species;
    for (QColor& colour : colours.values)
        colour.setAlpha(shown_.interval ? 255 : 130); // As pale as the curves of a preview.
    fill(colours[Species::A], 0, *shown_.share);
    fill(colours[Species::B], *shown_.share, 1);
    painter.setClipping(false);
    if (const auto& interval = shown_.interval)
        painter.fillRect(QRectF(QPointF(width() * interval->first - 0.5, bar.bottom() + unit),
                                QPointF(width() * interval->second + 0.5, bar.bottom() + 3 * unit)),
                         theme.text);
}

} // namespace dimerlab::ui
