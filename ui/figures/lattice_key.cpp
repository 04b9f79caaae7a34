#include "ui/figures/lattice_key.h"

#include "ui/style/labels.h"

#include <QPainter>

namespace dimerlab::ui {
namespace {

KeyEntry depletionEntry(DepletionNote note, const LatticeLook& look) {
    constexpr int shades = static_cast<int>(Ground::MostDepleted);
    KeyEntry entry{colourName(note.species), {}};
    entry.words += note.known ? QString(" depleted by %1 to %2%")
                                    .arg(depletionPercentPerShade)
                                    .arg(shades * depletionPercentPerShade)
                              : " depletion: averaging…";
    for (int shade = 1; shade <= shades; ++shade)
        entry.colours.push_back(look.groundColour(static_cast<Ground>(shade)));
    return entry;
}

} // namespace

void KeyContents::include(const Extensions& extensions, std::optional<DepletionNote> shaded) {
    walls = walls || extensions.walls.any();
    impurities = impurities || extensions.impurities.any();
    reservoir = reservoir || extensions.transport.hasReservoirRegion();
    if (!depletion || (shaded && shaded->known))
        depletion = shaded;
}

void KeyEntry::drawSample(QPainter& painter, const QRectF& box) const {
    painter.setPen(Qt::NoPen);
    const double part = box.width() / static_cast<double>(colours.size());
    QRectF rest = box;
    for (const QColor& colour : colours) {
        painter.setBrush(colour);
        if (shape == Shape::Disc)
            painter.drawEllipse(box.center(), 0.36 * box.height(), 0.36 * box.height());
        else
            painter.drawRect(rest);
        rest.setLeft(rest.left() + part);
    }
}

std::vector<KeyEntry> keyEntries(const KeyContents& contents, const LatticeLook& look) {
    std::vector<KeyEntry> entries;
    if (contents.walls)
        entries.push_back({"wall", {look.theme.wall}});
    if (contents.impurities)
        entries.push_back({"impurity", {look.theme.impurity}, KeyEntry::Shape::Disc});
    if (contents.reservoir)
        entries.push_back({"reservoir", {look.theme.reservoir}});
    if (contents.depletion)
        entries.push_back(depletionEntry(*contents.depletion, look));
    return entries;
}

} // namespace dimerlab::ui
