#include "ui/lattice/boxes_view.h"

#include "ui/style/labels.h"

#include <QMouseEvent>
#include <QPainter>

namespace dimerlab::ui {

BoxesView::BoxesView() {
    setObjectName("boxes");
    setAccessibleName("Many boxes");
    setToolTip("Click a box to watch its run alone");
    setMinimumSize(240, 140);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setCursor(Qt::PointingHandCursor);
    setAttribute(Qt::WA_OpaquePaintEvent);
}

void BoxesView::display(BoxesSnapshotPtr boxes) {
    constexpr int winnerMilliseconds = 700;
    const std::vector<Parameters> conditions = boxes->conditions();
    const std::size_t each = boxes->groups.front().boxes.size();
    const bool isNew = !boxes_ || boxes->time < boxes_->time ||
                       conditions != boxes_->conditions() ||
                       each != boxes_->groups.front().boxes.size();
    boxes_ = std::move(boxes);
    if (isNew) {
        labels_ = labelsApart(conditions);
        setAccessibleDescription(labels_.join("; "));
        tiles_.clear();
        marked_.reset();
        for (std::size_t index = 0; index < conditions.size() * each; ++index)
            tiles_.push_back({index / each, index % each});
        placeTiles();
    }
    for (Tile& tile : tiles_) {
        const BoxGroup& group = boxes_->groups[tile.group];
        const std::optional<BoxRun>& decided = group.lastDecided[tile.box];
        if (decided && std::exchange(tile.lastWinnersSeed, decided->seed) != decided->seed)
            tile.holdsWinner.setRemainingTime(winnerMilliseconds);
        const BoxRun& run =
            decided && !tile.holdsWinner.hasExpired() ? *decided : group.boxes[tile.box];
        if (run.lattice != tile.run.lattice)
            tile.image = {};
        tile.run = run;
    }
    update();
}

void BoxesView::setLook(const LatticeLook& look) {
    look_ = look;
    placeTiles();
    update();
}

int BoxesView::labelHeight() const {
    return labels_.size() > 1 ? qRound(20 * look_.theme.textScale) : 0;
}

/// Each group takes as many columns as make its boxes largest.
void BoxesView::placeTiles() {
    constexpr int gap = 4;
    constexpr int betweenGroups = 14;
    for (Tile& tile : tiles_) {
        const auto groups = static_cast<int>(boxes_->groups.size());
        const BoxGroup& group = boxes_->groups[tile.group];
        const auto count = static_cast<int>(group.boxes.size());
        const QSize room((width() + betweenGroups) / groups - betweenGroups + gap,
                         height() - labelHeight() + gap);
        int columns = 1;
        QSize size(1, 1);
        for (int tried = 1; tried <= count; ++tried) {
            const QSize cell(room.width() / tried - gap, room.height() / (count / tried) - gap);
            const QSize fitted = QSize(group.parameters.size.width, group.parameters.size.height)
                                     .scaled(cell, Qt::KeepAspectRatio);
            if (count % tried == 0 && fitted.width() > size.width())
                std::tie(columns, size) = std::pair(tried, fitted);
        }
        const QSize pitch = size + QSize(gap, gap);
        const auto box = static_cast<int>(tile.box);
        const QPoint corner(static_cast<int>(tile.group) * (width() + betweenGroups) / groups +
                                (room.width() - columns * pitch.width()) / 2,
                            labelHeight() + (room.height() - count / columns * pitch.height()) / 2);
        tile.place = {
            corner + QPoint(box % columns * pitch.width(), box / columns * pitch.height()), size};
        tile.image = {};
    }
}

void BoxesView::paintEvent(QPaintEvent* /*event*/) {
    ++framesDrawn_;
    QPainter painter(this);
    painter.fillRect(rect(), look_.theme.card);
    QFont bold = look_.theme.smallFont();
    bold.setBold(true);
    painter.setFont(bold);
    for (std::size_t index = 0; index < tiles_.size(); ++index) {
        Tile& tile = tiles_[index];
        drawTile(painter, tile, marked_ == index);
        if (tile.box > 0 || labelHeight() == 0)
            continue;
        const int share = width() / static_cast<int>(labels_.size());
        const auto group = static_cast<int>(tile.group);
        painter.setPen(look_.theme.text);
        painter.drawText(
            QRect(group * share, tile.place.top() - labelHeight(), share, labelHeight()),
            Qt::AlignCenter,
            painter.fontMetrics().elidedText(labels_[group], Qt::ElideRight, share));
    }
}

void BoxesView::drawTile(QPainter& painter, Tile& tile, bool isMarked) {
    const Theme& theme = look_.theme;
    if (tile.image.isNull()) {
        const LatticeSize size = tile.run.lattice->size;
        LatticeLook centred = look_;
        centred.centre = QPointF(size.width, size.height) / 2;
        const double ratio = devicePixelRatioF();
        tile.image = latticeImage(*tile.run.lattice, centred, tile.place.size() * ratio,
                                  ratio * tile.place.width() / size.width);
        tile.image.setDevicePixelRatio(ratio);
    }
    painter.drawImage(tile.place.topLeft(), tile.image);

    const std::optional<Birth>& winner = tile.run.winner;
    const QColor frame = isMarked ? theme.accent
                         : winner ? theme.species[winner->species]
                                  : theme.border;
    const int thickness = winner || isMarked ? 3 : 1;
    painter.setPen(QPen(frame, thickness, Qt::SolidLine, Qt::SquareCap, Qt::MiterJoin));
    painter.drawRect(
        tile.place.adjusted(thickness / 2, thickness / 2, -1 - thickness / 2, -1 - thickness / 2));
    if (!winner)
        return;
    const QFontMetrics metrics = painter.fontMetrics();
    QString words = colourTitle(winner->species) + " born first";
    if (metrics.horizontalAdvance(words) + 8 > tile.place.width())
        words = colourTitle(winner->species);
    const QRect badge(tile.place.topLeft(), metrics.size(0, words) + QSize(8, 4));
    painter.fillRect(badge, theme.species[winner->species]);
    painter.setPen(theme.onSpecies[winner->species]);
    painter.drawText(badge, Qt::AlignCenter, words);
}

void BoxesView::mark(std::optional<std::size_t> tile) {
    if (std::exchange(marked_, tile) == tile)
        return;
    if (tile)
        setAccessibleDescription(
            QString("Box %1 of %2. Enter opens its run.").arg(*tile + 1).arg(tiles_.size()));
    update();
}

void BoxesView::chooseMarked() {
    if (!marked_)
        return;
    const Tile& tile = tiles_.at(*marked_);
    Parameters parameters = boxes_->groups[tile.group].parameters;
    parameters.seed = tile.run.seed;
    emit chosen(parameters, tile.run.time);
}

void BoxesView::mouseMoveEvent(QMouseEvent* event) {
    const auto under = std::ranges::find_if(
        tiles_, [event](const Tile& tile) { return tile.place.contains(event->pos()); });
    mark(under == tiles_.end() ? std::nullopt : std::optional<std::size_t>(under - tiles_.begin()));
}

void BoxesView::mouseReleaseEvent(QMouseEvent* event) {
    mouseMoveEvent(event);
    if (event->button() == Qt::LeftButton)
        chooseMarked();
}

void BoxesView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const std::size_t count = tiles_.size();
    if (key == Qt::Key_Return || key == Qt::Key_Enter)
        chooseMarked();
    else if (count > 0 && (key == Qt::Key_Right || key == Qt::Key_Down))
        mark((marked_.value_or(count - 1) + 1) % count);
    else if (count > 0 && (key == Qt::Key_Left || key == Qt::Key_Up))
        mark((marked_.value_or(0) + count - 1) % count);
    else
        QWidget::keyPressEvent(event);
}

void BoxesView::leaveEvent(QEvent* /*event*/) {
    mark(std::nullopt);
}

} // namespace dimerlab::ui
