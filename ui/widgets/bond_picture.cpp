#include "ui/widgets/bond_picture.h"

#include "ui/style/labels.h"

#include <QPainter>

#include <set>

namespace dimerlab::ui {
namespace {

constexpr std::array allFaceLabels{FaceLabel::A, FaceLabel::B, FaceLabel::C};
// The picture is drawn at this size, and scaled to the widget.
constexpr QSizeF bondPanel(380, 420);
constexpr double bondCell = 56;

QString letterOf(FaceLabel label) {
    return QChar('a' + static_cast<int>(label));
}

std::set<std::pair<int, int>> partnersOf(Species species) {
    std::set<std::pair<int, int>> anchors;
    for (const DrawnBond& bond : bondsToDraw(species))
        anchors.emplace(bond.partner.x, bond.partner.y);
    return anchors;
}

QString bondSummary(Species species) {
    return QString("%1: %2 bonds with %3 neighbours")
        .arg(speciesLabel(species))
        .arg(bondsToDraw(species).size())
        .arg(partnersOf(species).size());
}

void writeAt(QPainter& painter, QPointF middle, const QColor& colour, const QString& text) {
    painter.setPen(colour);
    painter.drawText(QRectF(middle, QSizeF(0, 0)), Qt::AlignCenter | Qt::TextDontClip, text);
}

void drawNeighbourhood(QPainter& painter, Species species, const Theme& theme) {
    const auto middleOf = [](Offset cell) {
        return QPointF(bondPanel.width() / 2 + (cell.x - 0.5) * bondCell, 150 - cell.y * bondCell);
    };
    const auto drawDomino = [&](Offset anchor, double opacity) {
        const QPointF inset(0.42 * bondCell, 0.42 * bondCell);
        painter.setOpacity(opacity);
        painter.setPen(Qt::NoPen);
        painter.setBrush(theme.species[species]);
        painter.drawRoundedRect(
            QRectF(middleOf(anchor) - inset, middleOf(anchor + Offset{1, 0}) + inset), 10, 10);
        painter.setOpacity(1);
    };
    drawDomino({}, 1);
    for (const auto& [x, y] : partnersOf(species))
        drawDomino({x, y}, 0.35);
    for (const DrawnBond& bond : bondsToDraw(species)) {
        const QPointF outward(bond.own.outward.x * bondCell, -bond.own.outward.y * bondCell);
        const QPointF edge = middleOf(bond.own.cell) + outward / 2;
        painter.setPen(QPen(theme.text, 5, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(edge - 0.08 * outward, edge + 0.08 * outward);
        writeAt(painter, edge - 0.27 * outward, theme.onSpecies[species], letterOf(bond.own.label));
        writeAt(painter, edge + 0.27 * outward, theme.text, letterOf(bond.theirs));
    }
}

void drawBondTable(QPainter& painter, Species species, const Theme& theme) {
    constexpr QSizeF cell(44, 32);
    const QPointF corner(bondPanel.width() / 2 - 1.5 * cell.width(), 292);
    const QString energy =
        toQString(spec(species == Species::A ? Parameter::EpsilonA : Parameter::EpsilonB).symbol);
    for (const FaceLabel row : allFaceLabels)
        for (const FaceLabel column : allFaceLabels) {
            const QRectF box(corner + QPointF(static_cast<int>(column) * cell.width(),
                                              static_cast<int>(row) * cell.height()),
                             cell);
            const bool bonds = facesBond(species, row, column);
            painter.setPen(theme.border);
            painter.setBrush(bonds ? theme.species[species] : theme.card);
            painter.drawRect(box);
            writeAt(painter, box.center(), bonds ? theme.onSpecies[species] : theme.quietText,
                    bonds ? energy : "0");
            if (row == column) {
                writeAt(painter, {corner.x() - 14, box.center().y()}, theme.text, letterOf(row));
                writeAt(painter, {box.center().x(), corner.y() - 14}, theme.text, letterOf(row));
            }
        }
}

} // namespace

std::vector<DrawnBond> bondsToDraw(Species species) {
    std::vector<DrawnBond> bonds;
    for (const Face& own : faces(Orientation::Horizontal))
        for (const Face& theirs : faces(Orientation::Horizontal))
            if (theirs.outward == -own.outward && facesBond(species, own.label, theirs.label))
                bonds.push_back({own, own.cell + own.outward + -theirs.cell, theirs.label});
    return bonds;
}

BondPicture::BondPicture(const Appearance& appearance) : appearance_(appearance) {
    setAccessibleName("Faces and bonds of both crystals");
    setAccessibleDescription(bondSummary(Species::A) + ". " + bondSummary(Species::B) + '.');
    setMinimumSize(480, 260);
}

void BondPicture::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme = appearance_.theme();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme.border);
    painter.setBrush(theme.card);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);

    const double scale = std::min(width() / (2 * bondPanel.width()), height() / bondPanel.height());
    painter.translate(width() / 2.0, height() / 2.0);
    painter.scale(scale, scale);
    painter.translate(-bondPanel.width(), -bondPanel.height() / 2);
    QFont letters = font();
    letters.setPixelSize(15);
    for (const Species species : bothSpecies) {
        letters.setBold(true);
        painter.setFont(letters);
        writeAt(painter, {bondPanel.width() / 2, 32}, theme.speciesText[species],
                bondSummary(species));
        letters.setBold(false);
        painter.setFont(letters);
        drawNeighbourhood(painter, species, theme);
        drawBondTable(painter, species, theme);
        painter.translate(bondPanel.width(), 0);
    }
}

} // namespace dimerlab::ui
