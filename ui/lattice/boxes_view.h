#pragma once

#include "core/live/boxes.h"
#include "ui/figures/lattice_image.h"

#include <QDeadlineTimer>
#include <QWidget>

namespace dimerlab::ui {

/// Many boxes, with a column for each set of conditions. One that is decided shows its winner for
/// a moment. A click, or the arrow keys and Enter, choose a run.
class BoxesView : public QWidget {
    Q_OBJECT

public:
    BoxesView();

    void display(BoxesSnapshotPtr boxes);
    void setLook(const LatticeLook& look);
    [[nodiscard]] const BoxesSnapshotPtr& shown() const { return boxes_; }
    [[nodiscard]] int framesDrawn() const { return framesDrawn_; }

signals:
    /// The parameters have the run's own seed.
    void chosen(const dimerlab::Parameters& parameters, double time);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* /*event*/) override { placeTiles(); }
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void leaveEvent(QEvent* event) override;

private:
    struct Tile {
        std::size_t group = 0;
        std::size_t box = 0;
        QRect place{};
        BoxRun run{};
        std::optional<std::uint64_t> lastWinnersSeed{};
        QDeadlineTimer holdsWinner{};
        QImage image{}; ///< Null if the run or the look has changed.
    };

    void placeTiles();
    void drawTile(QPainter& painter, Tile& tile, bool isMarked);
    [[nodiscard]] int labelHeight() const;
    void mark(std::optional<std::size_t> tile);
    void chooseMarked();

    BoxesSnapshotPtr boxes_;
    LatticeLook look_;
    std::vector<Tile> tiles_;
    QStringList labels_;
    std::optional<std::size_t> marked_;
    int framesDrawn_ = 0;
};

} // namespace dimerlab::ui
