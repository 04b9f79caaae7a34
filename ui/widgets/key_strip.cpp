#include "ui/widgets/key_strip.h"

#include <QPainter>

namespace dimerlab::ui {

KeyStrip::KeyStrip(const Appearance& appearance) : appearance_(appearance) {
    setObjectName("key");
    setAccessibleName("Key to the lattice");
    appearance.follow(
        this, [this] { setFixedHeight(QFontMetrics(appearance_.theme().smallFont()).height()); });
    hide();
}

void KeyStrip::display(const KeyContents& contents) {
    if (std::exchange(contents_, contents) == contents)
        return;
    QStringList words;
    for (const KeyEntry& entry : keyEntries(contents, {}))
        words << entry.words;
    setAccessibleDescription(words.join(", "));
    setHidden(words.empty());
    update();
}

void KeyStrip::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = appearance_.theme();
    const std::vector<KeyEntry> entries = keyEntries(contents_, {{}, true, theme});
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setFont(theme.smallFont());
    const double side = height() - 2;
    const auto widthOf = [&](const KeyEntry& entry) {
        return (entry.width() + 0.4) * side + painter.fontMetrics().horizontalAdvance(entry.words);
    };
    double whole = -side;
    for (const KeyEntry& entry : entries)
        whole += widthOf(entry) + side;
    const double scale = std::min(1.0, width() / std::max(1.0, whole));
    painter.translate(width() / 2.0, height() / 2.0);
    painter.scale(scale, scale);

    double left = -whole / 2;
    for (const KeyEntry& entry : entries) {
        entry.drawSample(painter, {left, -side / 2, entry.width() * side, side});
        painter.setPen(theme.quietText);
        painter.drawText(QRectF(left, -side / 2, widthOf(entry), side),
                         Qt::AlignRight | Qt::AlignVCenter | Qt::TextDontClip, entry.words);
        left += widthOf(entry) + side;
    }
}

} // namespace dimerlab::ui
