#include "ui/figures/sheet.h"

#include <QFontMetricsF>
#include <QImage>
#include <QPainterPath>
#include <QRegularExpression>

#include <algorithm>

namespace dimerlab::ui::sheet {
namespace {

constexpr int smallTextSize = 70;
constexpr double captionLine = 92;
constexpr double captionGap = 25;
constexpr double keyGap = 25;

thread_local Typeface typefaceInUse = typefaces.front();
thread_local bool outlinesInUse = false;

QFont fontOf(Type type) {
    QFont font = carriedFont(typefaceInUse);
    font.setPixelSize(type == Type::Small ? smallTextSize : textSize);
    font.setWeight(type == Type::Bold ? QFont::Bold : QFont::Normal);

    font.setHintingPreference(QFont::PreferNoHinting);
    font.setStyleStrategy(QFont::NoSubpixelAntialias);
    return font;
}

/// Calls visit(words, font) for each stretch that is upright or italic.
void forEachStretch(const QString& words, QFont font, const auto& visit) {
    static const QRegularExpression variable(
        R"((?<![\p{Lu}\p{Ll}'’])(kT|[tFIKPTαεθλμρφ])(?![\p{Lu}\p{Ll}]))");
    qsizetype done = 0;
    const auto takeUpTo = [&](qsizetype end, bool italic) {
        font.setItalic(italic);
        if (end > done)
            visit(words.sliced(done, end - done), font);
        done = end;
    };
    for (const QRegularExpressionMatch& match : variable.globalMatch(words)) {
        takeUpTo(match.capturedStart(), false);
        takeUpTo(match.capturedEnd(), true);
    }
    takeUpTo(words.size(), false);
}

double advanceOf(const QString& words, const QFont& font) {
    double advance = 0;
    forEachStretch(words, font, [&advance](const QString& stretch, const QFont& own) {
        advance += QFontMetricsF(own).horizontalAdvance(stretch);
    });
    return advance;
}

} // namespace

TypefaceScope::TypefaceScope(const Typeface& typeface, bool asOutlines)
    : before_(std::exchange(typefaceInUse, typeface)),
      outlinesBefore_(std::exchange(outlinesInUse, asOutlines)) {}

TypefaceScope::~TypefaceScope() {
    typefaceInUse = before_;
    outlinesInUse = outlinesBefore_;
}

const Theme& colours() {
    static const Theme print = [] {
        Theme theme;
        theme.text = Qt::black;
        theme.quietText = QColor(0x50, 0x50, 0x50);
        theme.grid = QColor(0xE8, 0xE8, 0xE8);
        return theme;
    }();
    return print;
}

double pixelsPerUnit(const Theme& theme) {
    return QFontInfo(theme.smallFont()).pixelSize() / double{smallTextSize};
}

double widthOf(const FigureStyle& style) {
    constexpr double narrowest = 1500;
    return std::max(narrowest, style.widthMm / 25.4 * 72 * textSize / style.textPoints);
}

double Text::width() const {
    return advanceOf(words, fontOf(type));
}

void Text::draw(QPainter& painter, QPointF anchor, Qt::Alignment side, const QColor& colour,
                double room) const {
    if (words.isEmpty())
        return;
    QFont font = fontOf(type);
    double advance = advanceOf(words, font);
    if (advance > room) {
        font.setPixelSize(std::max(1, static_cast<int>(font.pixelSize() * room / advance)));
        advance = advanceOf(words, font);
    }
    if (side == Qt::AlignRight)
        anchor.rx() -= advance;
    else if (side == Qt::AlignHCenter)
        anchor.rx() -= advance / 2;
    constexpr double halfCapital = 0.365;
    anchor.ry() += halfCapital * font.pixelSize();
    painter.setPen(colour);
    forEachStretch(words, font, [&](const QString& stretch, const QFont& own) {
        painter.setFont(own);
        // A picture always gets outlines, which the user's Fontconfig settings cannot roughen.
        if (outlinesInUse || dynamic_cast<const QImage*>(painter.device()) != nullptr) {
            QPainterPath outlines;
            outlines.addText(anchor, own, stretch);
            painter.fillPath(outlines, colour);
        } else {
            painter.drawText(anchor, stretch);
        }
        anchor.rx() += QFontMetricsF(own).horizontalAdvance(stretch);
    });
}

void Text::drawUpright(QPainter& painter, QPointF centre, const QColor& colour, double room) const {
    painter.save();
    painter.translate(centre);
    painter.rotate(-90);
    draw(painter, {}, Qt::AlignHCenter, colour, room);
    painter.restore();
}

QStringList wrapped(const QStringList& phrases, const QString& separator, double width, Type type) {
    const auto within = [&](double room) {
        QStringList lines;
        for (const QString& phrase : phrases)
            if (lines.empty()) {
                lines << phrase;
            } else if (Text{lines.back() + separator + phrase + separator, type}.width() <= room) {
                lines.back() += separator + phrase;
            } else {
                lines.back() += separator.trimmed();
                lines << phrase;
            }
        return lines;
    };
    QStringList lines = within(width);
    for (const double share : {0.9, 0.8, 0.7})
        if (const QStringList evener = within(share * width); evener.size() == lines.size())
            lines = evener;
    return lines;
}

Caption::Caption(const QStringList& phrases, double width)
    : lines_(wrapped(phrases, ", ", width, Type::Small)) {
    for (const QString& words : lines_)
        width_ = std::clamp(Text{words, Type::Small}.width(), width_, width);
}

double Caption::firstLineMiddle() {
    return captionGap + captionLine / 2;
}

double Caption::height() const {
    return lines_.empty() ? 0 : captionGap + captionLine * static_cast<double>(lines_.size());
}

void Caption::draw(QPainter& painter, QPointF topLeft) const {
    QPointF anchor = topLeft + QPointF(0, firstLineMiddle());
    for (const QString& words : lines_) {
        Text{words, Type::Small}.draw(painter, anchor, Qt::AlignLeft, colours().quietText, width_);
        anchor.ry() += captionLine;
    }
}

Legend::Legend(std::vector<LegendEntry> entries, double width) : entries_(std::move(entries)) {
    constexpr double between = 70;
    const std::size_t count = entries_.size();
    places_.resize(count);
    for (std::size_t rows = 1; rows <= count; ++rows) {
        double left = 0;
        double right = 0;
        for (std::size_t index = 0; index < count; ++index) {
            if (index > 0 && index % rows == 0)
                left = right + between;
            places_[index] = {left, line * static_cast<double>(index % rows)};
            const LegendEntry& entry = entries_[index];
            right = std::max(right, left + entry.keyWidth + keyGap + entry.text.width());
        }
        size_ = {std::min(right, width), line * static_cast<double>(rows)};
        if (right <= width)
            break;
    }
}

void Legend::draw(QPainter& painter, QPointF topLeft, const QColor& ink) const {
    for (std::size_t index = 0; index < entries_.size(); ++index) {
        const LegendEntry& entry = entries_[index];
        const QRectF key(topLeft + places_[index], QSizeF(entry.keyWidth, line));
        entry.drawKey(painter, key);
        entry.text.draw(painter, {key.right() + keyGap, key.center().y()}, Qt::AlignLeft, ink,
                        size_.width() - entry.keyWidth - keyGap + 1);
    }
}

} // namespace dimerlab::ui::sheet
