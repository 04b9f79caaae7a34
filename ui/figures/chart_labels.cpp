#include "ui/figures/chart_labels.h"

#include "ui/style/labels.h"

#include <algorithm>
#include <numeric>

namespace dimerlab::ui {
namespace {

constexpr double labelHeight = 80;

QSizeF sizeOfLabel(const QString& words) {
    QSizeF size(0, 0);
    for (const QString& line : words.split('\n'))
        size = {std::max(size.width(), sheet::Text{line, sheet::Type::Small}.width()),
                size.height() + labelHeight};
    return size;
}

QColor inkOf(std::optional<Species> species, const Theme& theme) {
    return species ? theme.speciesText[*species] : theme.text;
}

QString noteOn(const PlotMarker& marker) {
    QString whose = marker.species ? colourName(*marker.species) : QString();
    if (!marker.runLabel.isEmpty())
        whose += " at " + marker.runLabel;
    return (whose.isEmpty() ? "" : whose + ": ") + marker.label;
}

/// From the nearest point of the box.
QLineF wayFrom(const QRectF& box, QPointF place) {
    return {{std::clamp(place.x(), box.left(), box.right()),
             std::clamp(place.y(), box.top(), box.bottom())},
            place};
}

bool meets(const QLineF& line, const QRectF& box) {
    return std::ranges::any_of(std::array{QLineF(box.topLeft(), box.bottomRight()),
                                          QLineF(box.topRight(), box.bottomLeft())},
                               [&line](const QLineF& diagonal) {
                                   return line.intersects(diagonal) == QLineF::BoundedIntersection;
                               });
}

} // namespace

ChartLabels::ChartLabels(LabelRoom room, const QRectF& area)
    : room_(std::move(room)), area_(area) {}

void ChartLabels::addAnswers(const std::vector<PlotAnswer>& answers, const Theme& theme) {
    QSizeF block(0, labelHeight * static_cast<double>(answers.size()));
    for (const PlotAnswer& answer : answers)
        block = block.expandedTo(sizeOfLabel(answer.text));
    const QRectF corner(area_.topRight() + QPointF(-20 - block.width(), 12), block);
    const std::optional<QRectF> free =
        answers.empty() ? corner : room_.take(block, {corner.center()}, HUGE_VAL);
    QPointF next = free.value_or(corner).topRight();
    for (const PlotAnswer& answer : answers) {
        const QSizeF size = sizeOfLabel(answer.text);
        if (free)
            labels_.push_back({answer.text,
                               {next - QPointF(size.width(), 0), size},
                               inkOf(answer.species, theme)});
        else
            notes_ << answer.text;
        next.ry() += labelHeight;
    }
}

void ChartLabels::addMarker(const PlotMarker& marker, QPointF place, const Theme& theme) {
    const bool isBall = marker.style == MarkerStyle::Ball;
    if (marker.label.isEmpty())
        return;
    const QSizeF size = sizeOfLabel(marker.label);
    const QPointF clear(0, isBall ? 90 : 55);
    if (const auto box = isBall
                             ? room_.take(size, {place - clear}, 200)
                             : room_.take(size, {place - clear, place + clear}, size.width() / 2))
        labels_.push_back({marker.label, *box, inkOf(marker.species, theme)});
}

void ChartLabels::addAtTops(const std::vector<PlotMarker>& markers, const QPolygonF& tops,
                            const Theme& theme) {
    std::vector<int> order(markers.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&tops](int index) { return -tops[index].x(); });
    const auto placed = [&] {
        ChartLabels trial = *this;
        for (const int index : order)
            trial.addAtTop(markers[index], tops[index], tops, theme);
        return trial;
    };
    ChartLabels best = placed();
    if (best.notes_ != notes_) { // The first to choose may have shut out another.
        std::ranges::reverse(order);
        if (ChartLabels other = placed(); other.notes_.size() < best.notes_.size())
            best = std::move(other);
    }
    if (best.notes_ == notes_ || markers.front().runLabel.isEmpty())
        *this = std::move(best);
    else // Numbers that are to be compared stay together.
        std::ranges::transform(markers, std::back_inserter(notes_), noteOn);
}

void ChartLabels::addAtTop(const PlotMarker& marker, QPointF top, const QPolygonF& tops,
                           const Theme& theme) {
    if (marker.label.isEmpty())
        return;
    const auto rivalsNear = [&](const QRectF& box) {
        return std::ranges::count_if(tops, [&](QPointF other) {
            return other != top && wayFrom(box, other).length() < wayFrom(box, top).length() + 40;
        });
    };
    // Best is close above the top, where it is the nearest, and leaves the others their room.
    const auto costOf = [&](const QRectF& box) {
        const QLineF way = wayFrom(box, top);
        if (way.length() > reach || std::ranges::any_of(labels_, [&way](const Label& other) {
                return meets(way, other.box);
            }))
            return HUGE_VAL;
        const auto roofed = std::ranges::count_if(tops, [&](QPointF other) {
            return other != top && other.y() > box.top() &&
                   std::abs(other.x() - box.center().x()) < box.width() / 2 + 20;
        });
        return way.length() + std::abs(way.dx()) + std::abs(box.center().x() - top.x()) / 20 +
               (box.center().y() > top.y() ? 60 : 0) +
               150 * static_cast<double>(rivalsNear(box) + roofed);
    };
    std::optional<Label> best;
    double least = HUGE_VAL;
    // In two lines, a label fits beside a peak that has another close by.
    for (const QString& words : {marker.label, QString(marker.label).replace(" at ", "\nat ")}) {
        constexpr double costOfTwoLines = 160;
        const auto box = least > costOfTwoLines
                             ? room_.cheapest(sizeOfLabel(words), top, reach, costOf)
                             : std::nullopt;
        if (box && costOf(*box) + costOfTwoLines < least) {
            least = costOf(*box);
            best = {words, *box, inkOf(marker.species, theme)};
        }
    }
    if (!best) {
        notes_ << noteOn(marker);
        return;
    }
    room_.block(best->box.adjusted(-40, 0, 40, 0));
    if (const QLineF way = wayFrom(best->box, top); way.length() > 70 || rivalsNear(best->box) > 0)
        room_.block(best->leader.emplace(way));
    labels_.push_back(*best);
}

void ChartLabels::draw(QPainter& painter) const {
    for (const auto& [words, box, ink, leader] : labels_) {
        QPointF anchor(box.center().x(), box.top() + labelHeight / 2);
        for (const QString& line : words.split('\n')) {
            sheet::Text{line, sheet::Type::Small}.draw(painter, anchor, Qt::AlignHCenter, ink);
            anchor.ry() += labelHeight;
        }
        if (leader) {
            painter.setPen(QPen(ink, sheet::hairline, Qt::SolidLine, Qt::FlatCap));
            painter.drawLine(*leader);
        }
    }
}

} // namespace dimerlab::ui
