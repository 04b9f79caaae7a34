#include "ui/widgets/bond_picture.h"

#include "core/model/favoured_crystal.h"
#include "core/text/text.h"
#include "ui/style/labels.h"

#include <QPainter>

#include <set>

namespace dimerlab::ui {
namespace {

constexpr std::array allFaceLabels{FaceLabel::A, FaceLabel::B, FaceLabel::C};
// The full picture is drawn at this size, and scaled to the widget.
constexpr QSizeF bondPanel(380, 460);
constexpr double bondCell = 56;

QString letterOf(FaceLabel label) {
    return QChar('a' + static_cast<int>(label));
}

FacePair pairOf(FaceLabel first, FaceLabel second) {
    const auto one = static_cast<int>(first);
    const auto two = static_cast<int>(second);
    // The mixed pairs each name a label and the next.
    return static_cast<FacePair>(one == two ? one : 3 + ((one + 1) % 3 == two ? one : two));
}

/// The crystal round a horizontal dimer at the origin. Anchors are not wrapped.
std::vector<Dimer> crystalAround(Species species, const Conditions& conditions) {
    if (whyNoCrystal(conditions, species))
        return {};
    const std::vector<Dimer> tile = favouredCrystal(conditions, species).tile.dimers;
    const Site origin =
        std::ranges::find(tile, Orientation::Horizontal, &Dimer::orientation)->anchor;
    std::vector<Dimer> dimers;
    for (int x = -2; x <= 2; ++x)
        for (int y = -2; y <= 2; ++y)
            for (Dimer dimer : tile) {
                dimer.anchor.x += x * Crystal::tileSide - origin.x;
                dimer.anchor.y += y * Crystal::tileSide - origin.y;
                dimers.push_back(dimer);
            }
    return dimers;
}

/// "bricks, −3.06 a dimer", or why there is no crystal.
QString crystalSummary(Species species, const Conditions& conditions) {
    if (const auto reason = whyNoCrystal(conditions, species))
        return "no crystal:" + toQString(*reason).section(':', 1);
    const Crystal crystal = favouredCrystal(conditions, species);
    return toQString(crystal.name) + ", " + numberLabel(crystal.energyPerDimer, 2) +
           "\u00A0a\u00A0dimer";
}

QString bondSummary(Species species, const Conditions& conditions) {
    const std::vector<DrawnBond> bonds = bondsToDraw(species, conditions);
    std::set<std::pair<int, int>> partners;
    for (const DrawnBond& bond : bonds)
        partners.emplace(bond.partner.x, bond.partner.y);
    if (bonds.empty())
        return speciesLabel(species);
    return QString("%1: %2 bonds with %3 neighbours")
        .arg(speciesLabel(species))
        .arg(bonds.size())
        .arg(partners.size());
}

void writeAt(QPainter& painter, QPointF middle, const QColor& colour, const QString& text) {
    painter.setPen(colour);
    painter.drawText(QRectF(middle, QSizeF(0, 0)), Qt::AlignCenter | Qt::TextDontClip, text);
}

/// Fills the box. The middle dimer is solid, its partners are pale, and the rest is paler.
void drawNeighbourhood(QPainter& painter, const QRectF& box, double cell, Species species,
                       const Conditions& conditions, const Theme& theme) {
    const auto middleOf = [&](Offset site) {
        return box.center() + QPointF(site.x - 0.5, -site.y) * cell;
    };
    const auto drawDomino = [&](Offset anchor, Orientation orientation, double opacity) {
        const double half = 0.43 * cell;
        const QRectF spine =
            QRectF(middleOf(anchor), middleOf(anchor + axis(orientation))).normalized();
        painter.setOpacity(opacity);
        painter.drawRoundedRect(spine.adjusted(-half, -half, half, half), 0.18 * cell, 0.18 * cell);
    };
    const std::vector<DrawnBond> bonds = bondsToDraw(species, conditions);
    painter.save();
    painter.setClipRect(box);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme.species[species]);
    for (const Dimer& dimer : crystalAround(species, conditions)) {
        const Offset anchor{dimer.anchor.x, dimer.anchor.y};
        const bool bonded = std::ranges::count(bonds, anchor, &DrawnBond::partner) > 0;
        drawDomino(anchor, dimer.orientation, bonded ? 0.4 : 0.18);
    }
    drawDomino({}, Orientation::Horizontal, 1);

    const auto across = [&](const Face& face, double cells) {
        return middleOf(face.cell) + QPointF(face.outward.x, -face.outward.y) * cells * cell;
    };
    for (const Face& face : faces(Orientation::Horizontal))
        writeAt(painter, across(face, face.label == FaceLabel::A ? 0.26 : 0.21),
                theme.onSpecies[species], letterOf(face.label));
    for (const DrawnBond& bond : bonds) {
        painter.setPen(QPen(theme.text, 0.09 * cell, Qt::SolidLine, Qt::RoundCap));
        painter.drawLine(across(bond.own, 0.44), across(bond.own, 0.56));
        writeAt(painter, across(bond.own, 0.8), theme.text, letterOf(bond.theirs));
    }
    painter.restore();
}

void drawBondTable(QPainter& painter, Species species, const Conditions& conditions,
                   const Theme& theme) {
    constexpr QSizeF cell(56, 32);
    const QPointF corner(bondPanel.width() / 2 - 1.5 * cell.width(), 344);
    const QString epsilon =
        toQString(spec(species == Species::A ? Parameter::EpsilonA : Parameter::EpsilonB).symbol);
    for (const FaceLabel row : allFaceLabels)
        for (const FaceLabel column : allFaceLabels) {
            const QRectF box(corner + QPointF(static_cast<int>(column) * cell.width(),
                                              static_cast<int>(row) * cell.height()),
                             cell);
            const std::optional<double> edited =
                conditions.extensions.energies
                    .faces[species][static_cast<int>(pairOf(row, column))];
            const bool bonds = edited ? *edited != 0 : facesBond(species, row, column);
            const QString energy =
                edited ? toQString(formatSignificant(*edited, 3)).replace('-', "−") : epsilon;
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

std::vector<DrawnBond> bondsToDraw(Species species, const Conditions& conditions) {
    std::vector<DrawnBond> bonds;
    const std::vector<Dimer> crystal = crystalAround(species, conditions);
    for (const Face& own : faces(Orientation::Horizontal))
        for (const Dimer& dimer : crystal)
            for (const Face& theirs : faces(dimer.orientation))
                if (const Offset anchor{dimer.anchor.x, dimer.anchor.y};
                    anchor + theirs.cell == own.cell + own.outward &&
                    theirs.outward == -own.outward &&
                    faceEnergy(conditions, species, pairOf(own.label, theirs.label)) != 0)
                    bonds.push_back({own, anchor, theirs.label});
    return bonds;
}

BondPicture::BondPicture(const Appearance& appearance, Form form)
    : appearance_(appearance), form_(form) {
    setObjectName("bond_picture");
    setAccessibleName("Faces and bonds of both crystals");
    if (form == Form::Full) {
        setMinimumSize(480, 290);
    } else {
        setToolTip(tipOf({"The crystal that each table favours, and its energy. Letters name the "
                          "faces, and bars mark the bonds. B opens a larger picture."}));
        appearance.follow(this, [this] {
            setMinimumHeight(sizeHint().height());
            setMaximumHeight(3 * sizeHint().height() / 2);
        });
    }
    display({});
}

void BondPicture::display(const Conditions& conditions) {
    conditions_ = conditions;
    QStringList sentences;
    for (const Species species : bothSpecies)
        sentences << bondSummary(species, conditions) + "; " + crystalSummary(species, conditions) +
                         '.';
    setAccessibleDescription(sentences.join(' ').simplified());
    update();
}

QSize BondPicture::sizeHint() const {
    return form_ == Form::Full ? QSize(760, 460) : QSize(240, 104) * appearance_.theme().textScale;
}

void BondPicture::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    if (form_ == Form::Full)
        paintFull(painter, appearance_.theme());
    else
        paintCompact(painter, appearance_.theme());
}

void BondPicture::paintFull(QPainter& painter, const Theme& theme) const {
    painter.setPen(theme.border);
    painter.setBrush(theme.card);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);

    const double scale = std::min(width() / (2 * bondPanel.width()), height() / bondPanel.height());
    painter.translate(width() / 2.0, height() / 2.0);
    painter.scale(scale, scale);
    painter.translate(-bondPanel.width(), -bondPanel.height() / 2);
    QFont letters = font();
    letters.setPixelSize(15);
    const double middle = bondPanel.width() / 2;
    for (const Species species : bothSpecies) {
        letters.setBold(true);
        painter.setFont(letters);
        writeAt(painter, {middle, 26}, theme.speciesText[species],
                bondSummary(species, conditions_));
        letters.setBold(false);
        painter.setFont(letters);
        drawNeighbourhood(painter, {middle - 3 * bondCell, 48, 6 * bondCell, 4 * bondCell},
                          bondCell, species, conditions_, theme);
        painter.setPen(theme.text);
        painter.drawText(QRectF(20, 276, bondPanel.width() - 40, 40),
                         Qt::AlignCenter | Qt::TextWordWrap, crystalSummary(species, conditions_));
        drawBondTable(painter, species, conditions_, theme);
        painter.translate(bondPanel.width(), 0);
    }
}

void BondPicture::paintCompact(QPainter& painter, const Theme& theme) const {
    constexpr double gap = 6;
    const double cell = 30 * theme.textScale;
    QFont letters = font();
    letters.setPixelSize(qRound(cell / 3));
    QRectF box(0, 0, (width() - gap) / 2, height());
    constexpr int wrapped = Qt::AlignHCenter | Qt::AlignTop | Qt::TextWordWrap;
    painter.setFont(theme.smallFont());
    double words = 0;
    for (const Species species : bothSpecies)
        words = std::max(
            words,
            painter.boundingRect(box, wrapped, crystalSummary(species, conditions_)).height());
    for (const Species species : bothSpecies) {
        painter.setFont(theme.smallFont());
        painter.setPen(theme.speciesText[species]);
        painter.drawText(box.adjusted(0, box.height() - words, 0, 0), wrapped,
                         crystalSummary(species, conditions_));
        painter.setFont(letters);
        drawNeighbourhood(painter, box.adjusted(0, 0, 0, -words - 2), cell, species, conditions_,
                          theme);
        box.translate(box.width() + gap, 0);
    }
}

} // namespace dimerlab::ui
