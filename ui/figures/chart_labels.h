#pragma once

#include "ui/figures/label_room.h"
#include "ui/figures/sheet.h"

namespace dimerlab::ui {

/// On paper, what finds no room goes into the caption. A screen has tooltips instead.
enum class Medium : std::uint8_t { Paper, Screen };

/// The words in and above a chart's frame, placed so that none crosses a line or another.
class ChartLabels {
public:
    struct Label {
        QString words;
        QRectF box;
        QColor ink;
    };

    /// `room` must have the lines blocked already.
    ChartLabels(LabelRoom room, const QRectF& area, Medium medium);

    /// In one row above the frame, which may reach as far as `right`. Where their words would
    /// collide, edits get numbers.
    void addMarks(const std::vector<std::pair<PlotMark, double>>& marksAtX, double right,
                  const Theme& theme);
    /// Together, as near the top right corner as they can be.
    void addAnswers(const std::vector<PlotAnswer>& answers, const Theme& theme);
    void addMarker(const PlotMarker& marker, QPointF place, const Theme& theme);

    [[nodiscard]] const std::vector<Label>& labels() const { return labels_; }
    /// Phrases for the caption.
    [[nodiscard]] const QStringList& notes() const { return notes_; }
    void draw(QPainter& painter) const;

private:
    LabelRoom room_;
    QRectF area_;
    Medium medium_;
    std::vector<Label> labels_;
    QStringList notes_;
};

} // namespace dimerlab::ui
