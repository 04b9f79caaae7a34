#include "ui/figures/chart_labels.h"

#include "ui/style/labels.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

constexpr double labelHeight = 80;
constexpr double betweenLabels = 60;

QSizeF sizeOfLabel(const QString& words) {
    return {sheet::Text{words, sheet::Type::Small}.width(), labelHeight};
}

QColor inkOf(std::optional<Species> species, const Theme& theme) {
    return species ? theme.speciesText[*species] : theme.text;
}

/// Labels side by side, each as near over its own place as its neighbours allow.
class LabelRow {
public:
    LabelRow(const QRectF& area, double right) : area_(area), right_(right) {}

    /// False, and nothing is added, if it cannot lie over its place.
    bool add(const QString& words, double x, const QColor& ink) {
        QRectF box({}, sizeOfLabel(words));
        box.moveBottom(area_.top() - 12);
        double from = area_.left() - betweenLabels;
        double to = right_;
        for (const ChartLabels::Label& other : labels)
            if (other.box.center().x() <= x)
                from = std::max(from, other.box.right() + betweenLabels);
            else
                to = std::min(to, other.box.left() - betweenLabels);
        if (to - from < box.width() || x < from - betweenLabels || x > to + betweenLabels)
            return false;
        box.moveLeft(std::clamp(x - box.width() / 2, from, to - box.width()));
        labels.push_back({words, box, ink});
        return true;
    }

    std::vector<ChartLabels::Label> labels;

private:
    QRectF area_;
    double right_;
};

} // namespace

ChartLabels::ChartLabels(LabelRoom room, const QRectF& area, Medium medium)
    : room_(std::move(room)), area_(area), medium_(medium) {}

void ChartLabels::addMarks(const std::vector<std::pair<PlotMark, double>>& marksAtX, double right,
                           const Theme& theme) {
    LabelRow snapshots(area_, right);
    std::vector<std::pair<QString, double>> edits;
    for (const auto& [mark, x] : marksAtX)
        if (mark.isSnapshot)
            snapshots.add(mark.label, x, theme.text);
        else
            edits.emplace_back(mark.label, x);

    LabelRow row = snapshots;
    bool allFit = true;
    // Newest first, so that its label is the one to stay.
    for (const auto& [words, x] : std::vector(edits.rbegin(), edits.rend()))
        allFit = row.add(words, x, theme.quietText) && allFit;
    if (!allFit && medium_ == Medium::Paper) {
        row = snapshots;
        constexpr double closeTogether = 260;
        for (std::size_t first = 0, end = 0; first < edits.size(); first = end) {
            for (; end < edits.size() && edits[end].second < edits[first].second + closeTogether;
                 ++end)
                notes_ << QString("[%1] %2").arg(end + 1).arg(edits[end].first).split(", ");
            const QString numbers = end - first == 1 ? QString("[%1]").arg(end)
                                                     : QString("[%1–%2]").arg(first + 1).arg(end);
            row.add(numbers, (edits[first].second + edits[end - 1].second) / 2, theme.quietText);
        }
    }
    labels_.insert(labels_.end(), row.labels.begin(), row.labels.end());
}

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
    if (isBall)
        room_.block(QRectF(place - QPointF(34, 34), QSizeF(68, 68)));
    if (marker.label.isEmpty())
        return;
    const QSizeF size = sizeOfLabel(marker.label);
    if (marker.style == MarkerStyle::Tag) {
        constexpr QPointF clear(0, 55);
        if (const auto box = room_.take(size, {place - clear, place + clear}, size.width() / 2))
            labels_.push_back({marker.label, *box, inkOf(marker.species, theme)});
        return;
    }
    std::vector<QPointF> centres{place - QPointF(0, isBall ? 90 : 70)};
    const double aside = size.width() / 2 + 28;
    const int rows = isBall ? 0 : static_cast<int>((area_.bottom() - place.y()) / 45);
    for (int row = 0; row < rows; ++row)
        for (const double shift : {aside, -aside})
            centres.emplace_back(place.x() + shift, area_.bottom() - 55 - 45 * row);
    if (const std::optional<QRectF> box = room_.take(size, centres, isBall ? 200 : HUGE_VAL))
        labels_.push_back({marker.label, *box, inkOf(marker.species, theme)});
    else if (!isBall)
        notes_ << (marker.species ? colourName(*marker.species) + ": " : "") + marker.label;
}

void ChartLabels::draw(QPainter& painter) const {
    for (const auto& [words, box, ink] : labels_)
        sheet::Text{words, sheet::Type::Small}.draw(painter, {box.left(), box.center().y()},
                                                    Qt::AlignLeft, ink);
}

} // namespace dimerlab::ui
