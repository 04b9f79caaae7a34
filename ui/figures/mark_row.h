#pragma once

#include "ui/figures/sheet.h"

namespace dimerlab::ui {

/// On paper, what finds no room goes into the caption. A screen has tooltips instead.
enum class Medium : std::uint8_t { Paper, Screen };

/// The names of a chart's marks, in one row above its frame. Each stands over its own line, or has
/// a leader to it. On paper, crowded edits get numbers, and names that are still too many join
/// into ranges. A screen keeps the newest that fit.
class MarkRow {
public:
    struct Name {
        QString words;
        double centre = 0;
        double width = 0;
        std::vector<std::size_t> marks{}; ///< Those that it names.
    };

    /// `places` has the x of each mark's line. The names stay within `room`.
    MarkRow(std::vector<PlotMark> marks, std::vector<double> places, Range room, Medium medium);

    /// From left to right.
    [[nodiscard]] const std::vector<Name>& names() const { return names_; }
    [[nodiscard]] bool hasLeaders() const { return hasLeaders_; }
    [[nodiscard]] double height() const;
    /// What the numbers stand for, as phrases for the caption.
    [[nodiscard]] const QStringList& notes() const { return notes_; }
    void draw(QPainter& painter, double frameTop, const Theme& theme) const;

private:
    [[nodiscard]] Name nameOf(std::vector<std::size_t> marks) const;
    [[nodiscard]] double placeOf(const Name& name) const;
    [[nodiscard]] bool standsOver(const Name& name, std::size_t mark) const;
    /// Moves the names apart, as little as may be. False if they do not fit, or one moves far.
    bool spread();
    void keepNewest();
    void numberEdits();
    void joinNearest();

    std::vector<PlotMark> marks_;
    std::vector<double> places_;
    Range room_;
    std::vector<Name> names_;
    bool hasLeaders_ = false;
    QStringList notes_;
};

} // namespace dimerlab::ui
