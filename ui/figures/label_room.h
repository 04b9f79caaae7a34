#pragma once

#include <QLineF>
#include <QRectF>

#include <functional>
#include <optional>
#include <vector>

namespace dimerlab::ui {

/// The parts of a chart that no line and no label has taken yet, in sheet units.
class LabelRoom {
public:
    explicit LabelRoom(const QRectF& area);

    /// With a little clearance round it.
    void block(const QLineF& line);
    void block(const QRectF& box);

    /// Takes the first free box about one of the centres. Failing that, it takes the free box that
    /// is nearest the first centre, if that is within reach.
    std::optional<QRectF> take(QSizeF size, const std::vector<QPointF>& centres, double reach);
    /// The free box of the least finite cost that comes within reach of a place. It is not taken.
    [[nodiscard]] std::optional<QRectF>
    cheapest(QSizeF size, QPointF place, double reach,
             const std::function<double(const QRectF&)>& costOf) const;

private:
    [[nodiscard]] QRect cellsOf(const QRectF& box) const;
    [[nodiscard]] bool isFree(const QRectF& box) const;

    QRectF area_;
    double cellSide_;
    QSize cells_;
    std::vector<bool> taken_;
};

} // namespace dimerlab::ui
