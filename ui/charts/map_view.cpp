#include "ui/charts/map_view.h"

#include <QKeyEvent>

#include <algorithm>

namespace dimerlab::ui {

MapView::MapView() {
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setMinimumSize(360, 150);
}

void MapView::display(PlotData plot) {
    if (plot.x != plot_.x || plot.y != plot_.y)
        pointAt(std::nullopt);
    plot_ = std::move(plot);
    update();
}

void MapView::setTheme(const Theme& theme) {
    theme_ = theme;
    update();
}

void MapView::mark(std::optional<std::size_t> source) {
    marked_ = source;
    update();
}

QRectF MapView::cellBox(std::size_t index) const {
    const QRectF box = drawing().cellBox(index);
    return {box.topLeft() * sheet::pixelsPerUnit(theme_),
            box.size() * sheet::pixelsPerUnit(theme_)};
}

void MapView::paintEvent(QPaintEvent* /*event*/) {
    if (!plot_.map)
        return;
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.scale(sheet::pixelsPerUnit(theme_), sheet::pixelsPerUnit(theme_));
    const MapDrawing map = drawing();
    map.draw(painter, theme_);
    painter.setBrush(Qt::NoBrush);
    for (std::size_t index = 0; index < plot_.map->cells.size(); ++index)
        if (index == pointed_ || sourceOf(index) == marked_) {
            const QColor& ring = index == pointed_ ? theme_.accent : theme_.text;
            painter.setPen(QPen(ring, 2 / sheet::pixelsPerUnit(theme_), Qt::SolidLine, Qt::FlatCap,
                                Qt::MiterJoin));
            painter.drawRect(map.cellBox(index));
        }
}

void MapView::mouseMoveEvent(QMouseEvent* event) {
    if (plot_.map)
        pointAt(drawing().cellAt(event->position() / sheet::pixelsPerUnit(theme_)));
}

void MapView::mousePressEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
    if (pointed_ && event->button() == Qt::LeftButton)
        emit chosen(sourceOf(*pointed_));
}

void MapView::leaveEvent(QEvent* /*event*/) {
    pointAt(std::nullopt);
}

void MapView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const int right = (key == Qt::Key_Right ? 1 : 0) - (key == Qt::Key_Left ? 1 : 0);
    const int up = (key == Qt::Key_Up ? 1 : 0) - (key == Qt::Key_Down ? 1 : 0);
    if (plot_.map && (right != 0 || up != 0)) {
        const qsizetype columns = plot_.x.names.size();
        const auto from = static_cast<qsizetype>(pointed_.value_or(0));
        const auto column = std::clamp<qsizetype>(from % columns + right, 0, columns - 1);
        const auto row = std::clamp<qsizetype>(from / columns + up, 0, plot_.y.names.size() - 1);
        pointAt(pointed_ ? row * columns + column : 0);
    } else if (pointed_ &&
               (key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Space)) {
        emit chosen(sourceOf(*pointed_));
    } else {
        QWidget::keyPressEvent(event);
    }
}

MapDrawing MapView::drawing() const {
    return {plot_, QSizeF(size()) / sheet::pixelsPerUnit(theme_)};
}

std::size_t MapView::sourceOf(std::size_t index) const {
    return plot_.map.value().cells.at(index).source;
}

void MapView::pointAt(std::optional<std::size_t> index) {
    if (std::exchange(pointed_, index) == index)
        return;
    setCursor(index ? Qt::PointingHandCursor : Qt::ArrowCursor);
    update();
    emit pointedAt(index ? std::optional(sourceOf(*index)) : std::nullopt);
}

} // namespace dimerlab::ui
