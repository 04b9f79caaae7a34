#pragma once

#include "ui/figures/label_room.h"
#include "ui/figures/sheet.h"

namespace dimerlab::ui {

/// The words in a chart's frame, placed so that none crosses a line or another.
class ChartLabels {
public:
    /// How far a label may be from the top of its drop line.
    static constexpr double reach = 300;

    struct Label {
        QString words;
        QRectF box;
        QColor ink;
        std::optional<QLineF> leader{}; ///< To what it names, unless that is plain.
    };

    /// `room` must have the lines blocked already.
    ChartLabels(LabelRoom room, const QRectF& area);

    /// Together, as near the top right corner as they can be.
    void addAnswers(const std::vector<PlotAnswer>& answers, const Theme& theme);
    /// A tag or a ball.
    void addMarker(const PlotMarker& marker, QPointF place, const Theme& theme);
    /// Each by the top of its drop line, and away from the others' tops if it can be.
    void addAtTops(const std::vector<PlotMarker>& markers, const QPolygonF& tops,
                   const Theme& theme);

    [[nodiscard]] const std::vector<Label>& labels() const { return labels_; }
    /// What found no room, as phrases for the caption.
    [[nodiscard]] const QStringList& notes() const { return notes_; }
    void draw(QPainter& painter) const;

private:
    void addAtTop(const PlotMarker& marker, QPointF top, const QPolygonF& tops, const Theme& theme);

    LabelRoom room_;
    QRectF area_;
    std::vector<Label> labels_;
    QStringList notes_;
};

} // namespace dimerlab::ui
