#include "ui/figures/label_room.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {

LabelRoom::LabelRoom(const QRectF& area)
    : area_(area), cellSide_(std::max(10.0, std::max(area.width(), area.height()) / 400)),
      cells_(1 + static_cast<int>(std::abs(area.width()) / cellSide_),
             1 + static_cast<int>(std::abs(area.height()) / cellSide_)),
      taken_(static_cast<std::size_t>(cells_.width()) * cells_.height()) {}

QRect LabelRoom::cellsOf(const QRectF& box) const {
    const auto cellAt = [this](QPointF place) {
        const QPointF inCells = (place - area_.topLeft()) / cellSide_;
        return QPoint(static_cast<int>(inCells.x()), static_cast<int>(inCells.y()));
    };
    return QRect(cellAt(box.topLeft()), cellAt(box.bottomRight())) & QRect({}, cells_);
}

void LabelRoom::block(const QLineF& line) {
    constexpr QPointF clearance(12, 12);
    const int steps = 1 + static_cast<int>(line.length() / cellSide_);
    for (int step = 0; step <= steps; ++step) {
        const QPointF place = line.pointAt(static_cast<double>(step) / steps);
        block(QRectF(place - clearance, place + clearance));
    }
}

void LabelRoom::block(const QRectF& box) {
    const QRect cells = cellsOf(box.normalized());
    for (int y = cells.top(); y <= cells.bottom(); ++y)
        for (int x = cells.left(); x <= cells.right(); ++x)
            taken_[y * cells_.width() + x] = true;
}

bool LabelRoom::isFree(const QRectF& box) const {
    if (!area_.adjusted(10, 6, -10, -6).contains(box))
        return false;
    const QRect cells = cellsOf(box);
    for (int y = cells.top(); y <= cells.bottom(); ++y)
        for (int x = cells.left(); x <= cells.right(); ++x)
            if (taken_[y * cells_.width() + x])
                return false;
    return true;
}

std::optional<QRectF>
LabelRoom::cheapest(QSizeF size, QPointF place, double reach,
                    const std::function<double(const QRectF&)>& costOf) const {
    constexpr int stride = 2;
    std::optional<QRectF> found;
    double least = HUGE_VAL;
    reach = std::min(reach, area_.width() + area_.height());
    const QRect corners = cellsOf(QRectF(place - QPointF(size.width(), size.height()), place)
                                      .adjusted(-reach, -reach, reach, reach));
    for (int y = corners.top(); y <= corners.bottom(); y += stride)
        for (int x = corners.left(); x <= corners.right(); x += stride) {
            const QRectF box(area_.topLeft() + QPointF(x + 0.01, y + 0.01) * cellSide_, size);
            if (!area_.contains(box))
                break;
            if (const double cost = costOf(box); cost < least && isFree(box))
                std::tie(found, least) = std::pair(box, cost);
        }
    return found;
}

std::optional<QRectF> LabelRoom::take(QSizeF size, const std::vector<QPointF>& centres,
                                      double reach) {
    std::optional<QRectF> found;
    const auto tryAt = [&](QPointF centre) {
        const QRectF box(centre - QPointF(size.width(), size.height()) / 2, size);
        if (!isFree(box))
            return false;
        found = box;
        return true;
    };
    if (std::ranges::none_of(centres, tryAt))
        found = cheapest(size, centres.front(), reach, [&centres, reach](const QRectF& box) {
            const double distance = QLineF(box.center(), centres.front()).length();
            return distance < reach ? distance : HUGE_VAL;
        });
    if (found)
        block(*found);
    return found;
}

} // namespace dimerlab::ui
