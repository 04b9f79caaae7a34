#include "ui/docks/odds_bar.h"

#include "core/live/odds.h"
#include "core/live/score_text.h"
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
    const std::optional<Odds> odds = oddsOf(estimates.rates.result);
    if (!odds) {
        const bool hasNone =
            estimates.rates.source.lackAnAnswer() || estimates.rates.result.status.finished;
        display({hasNone      ? QStringList{"No odds without both rates", "No odds"}
                 : isSampling ? QStringList{"The odds are waiting for both rates", "Sampling…"}
                              : QStringList{"The odds need Study > Refine Charts", "No odds"}});
        return;
    }
    const auto [share, error] = odds->chanceOfA;
    const QString value = (error ? " " : " ≈ ") + percentLabel(odds->chanceOfA);
    const QString event = odds->toSize ? QString("red first to %1 dimers").arg(*odds->toSize)
                                       : QString("red nucleates first");
    display({{"Predicted: " + event + value,
              odds->toSize ? "To " + QString::number(*odds->toSize) + value : "Predicted" + value,
              value.trimmed()},
             share,
             error ? std::optional(std::pair(share - *error, share + *error)) : std::nullopt});
}

void OddsBar::displayScore(const CrystalCounts& bornFirst) {
    setObjectName("score");
    setAccessibleName("Score of the boxes");
    setToolTip(tipOf({"The boxes in which red nucleated first. The line below, and the numbers in "
                      "brackets, give the interval that holds the true odds with 95% credibility.",
                      "A decided run joins the score once no other box has an older nucleus in "
                      "doubt. Otherwise the colour that grows faster would be over-counted."}));
    const auto [red, green] = bornFirst.values;
    if (red + green == 0) {
        display({{"Score: waiting for the first crystal", "No score yet"}});
        return;
    }
    const QString tally = QString("%1 of %2").arg(red).arg(red + green);
    const QString share = toQString(shareText(bornFirst));
    const Credible interval = shareInterval(bornFirst);
    display({{"Score: red nucleated first in " + tally + ", " + share,
              "Score: red " + tally + ", " + share, tally + ", " + share, tally},
             static_cast<double>(red) / static_cast<double>(red + green),
             std::pair(interval.low, interval.high)});
}

void OddsBar::display(const Shown& shown) {
    if (std::exchange(shown_, shown) == shown)
        return;
    setAccessibleDescription(shown.wordings.front());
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
    for (const QString& wording : shown_.wordings)
        if (painter.fontMetrics().horizontalAdvance(words = wording) <= inside.width())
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
