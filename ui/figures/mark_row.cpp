#include "ui/figures/mark_row.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

constexpr double betweenNames = 45;
constexpr double leaderHeight = 70;
/// Beyond this a leader lies too flat to follow.
constexpr double longestShift = 380;

/// "(a–c)" from "(a)" and "(c)". Longer names stay whole.
QString rangeOf(const QStringList& names) {
    if (names.size() <= 1)
        return names.value(0);
    if (names.front().contains(' '))
        return names.front() + "–" + names.back();
    return names.front().chopped(1) + "–" + names.back().sliced(1);
}

} // namespace

MarkRow::MarkRow(std::vector<PlotMark> marks, std::vector<double> places, Range room, Medium medium)
    : marks_(std::move(marks)), places_(std::move(places)), room_(room) {
    if (medium == Medium::Screen) {
        keepNewest();
        return;
    }
    for (std::size_t mark = 0; mark < marks_.size(); ++mark)
        names_.push_back(nameOf({mark}));
    std::ranges::stable_sort(names_, {}, &Name::centre);
    if (!spread())
        numberEdits();
    while (!spread() && names_.size() > 1)
        joinNearest();
    for (const Name& name : names_)
        for (std::size_t mark = 0; mark < marks_.size(); ++mark)
            if (standsOver(name, mark) != (name.marks == std::vector{mark}))
                hasLeaders_ = true;
    hasLeaders_ = hasLeaders_ || names_.size() < marks_.size();
}

MarkRow::Name MarkRow::nameOf(std::vector<std::size_t> marks) const {
    QStringList snapshots;
    QStringList edits;
    for (const std::size_t mark : marks)
        (marks_[mark].isSnapshot ? snapshots : edits) << marks_[mark].label;
    Name name{(rangeOf(snapshots) + ' ' + rangeOf(edits)).trimmed(), 0, 0, std::move(marks)};
    name.centre = placeOf(name);
    name.width = sheet::Text{name.words, sheet::Type::Small}.width();
    return name;
}

double MarkRow::placeOf(const Name& name) const {
    return (places_[name.marks.front()] + places_[name.marks.back()]) / 2;
}

bool MarkRow::standsOver(const Name& name, std::size_t mark) const {
    return std::abs(places_[mark] - name.centre) <= name.width / 2;
}

bool MarkRow::spread() {
    /// Names that touch move as one, to the mean of where each would have it start.
    struct Block {
        int count;
        double width;
        double wantedLeft;
    };
    const double right = room_.high + betweenNames;
    const auto leftOf = [&](const Block& block) {
        return std::max(room_.low, std::min(block.wantedLeft, right - block.width));
    };
    std::vector<Block> blocks;
    for (const Name& name : names_) {
        Block next{1, name.width + betweenNames, placeOf(name) - name.width / 2};
        for (; !blocks.empty() && leftOf(blocks.back()) + blocks.back().width > leftOf(next);
             blocks.pop_back()) {
            const Block& last = blocks.back();
            const int count = last.count + next.count;
            next = {count, last.width + next.width,
                    (last.count * last.wantedLeft + next.count * (next.wantedLeft - last.width)) /
                        count};
        }
        blocks.push_back(next);
    }
    bool fits = true;
    auto name = names_.begin();
    for (const Block& block : blocks) {
        double left = leftOf(block);
        for (const auto end = name + block.count; name != end; ++name) {
            name->centre = left + name->width / 2;
            left += name->width + betweenNames;
            fits =
                fits && left < right + 1 &&
                std::abs(name->centre - placeOf(*name)) <= std::max(longestShift, name->width / 2);
        }
    }
    return fits;
}

void MarkRow::keepNewest() {
    for (std::size_t mark = marks_.size(); mark-- > 0;) {
        const std::vector<Name> before = names_;
        names_.insert(names_.begin(), nameOf({mark}));
        if (!spread() || !std::ranges::all_of(names_, [this](const Name& name) {
                return standsOver(name, name.marks.front());
            }))
            names_ = before;
    }
}

void MarkRow::numberEdits() {
    int number = 0;
    for (Name& name : names_)
        if (PlotMark& mark = marks_[name.marks.front()]; !mark.isSnapshot) {
            const QString words = std::exchange(mark.label, QString("[%1]").arg(++number));
            notes_ << (mark.label + ' ' + words).split(", ");
            name = nameOf(name.marks);
        }
}

void MarkRow::joinNearest() {
    const auto spanAt = [this](std::size_t left) {
        return places_[names_[left + 1].marks.back()] - places_[names_[left].marks.front()];
    };
    std::size_t nearest = 0;
    for (std::size_t left = 1; left + 1 < names_.size(); ++left)
        if (spanAt(left) < spanAt(nearest))
            nearest = left;
    std::vector<std::size_t> both = names_[nearest].marks;
    std::ranges::copy(names_[nearest + 1].marks, std::back_inserter(both));
    names_[nearest] = nameOf(std::move(both));
    names_.erase(names_.begin() + static_cast<std::ptrdiff_t>(nearest) + 1);
}

double MarkRow::height() const {
    return marks_.empty() ? 0 : sheet::line + (hasLeaders_ ? leaderHeight : 0);
}

void MarkRow::draw(QPainter& painter, double frameTop, const Theme& theme) const {
    const double foot = frameTop - (hasLeaders_ ? leaderHeight : 0);
    for (const Name& name : names_) {
        const bool ofSnapshot = marks_[name.marks.front()].isSnapshot;
        sheet::Text{name.words, sheet::Type::Small}.draw(
            painter, {name.centre, foot - 52}, Qt::AlignHCenter,
            ofSnapshot ? theme.text : theme.quietText, room_.high - room_.low);
        painter.setPen(QPen(theme.quietText, sheet::hairline, Qt::SolidLine, Qt::FlatCap));
        for (const std::size_t mark : name.marks)
            if (hasLeaders_)
                painter.drawLine(QLineF(name.centre, foot, places_[mark], frameTop));
    }
}

} // namespace dimerlab::ui
