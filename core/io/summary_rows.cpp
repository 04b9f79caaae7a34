#include "core/io/summary_rows.h"

#include "core/io/csv_sheet.h"
#include "core/io/table_words.h"

#include <algorithm>
#include <map>
#include <span>

namespace dimerlab {
namespace {

bool isDigit(char letter) {
    return letter >= '0' && letter <= '9';
}

/// "dish#" for "Dish 12", and "@" for one letter. Samples tend to share theirs.
std::string shapeOfLabel(const std::string& label) {
    std::string shape;
    for (const char letter : columnKey(label))
        if (letter != '_' && !(isDigit(letter) && shape.ends_with('#')))
            shape += isDigit(letter) ? '#' : letter;
    return shape != "#" && (shape.size() == 1 || (shape.size() == 2 && shape[1] == '#')) ? "@"
                                                                                         : shape;
}

struct RunningSums {
    PerSpecies<double> total;
    int rows = 0;
    int filled = 0; ///< With one row and zeros, a sum is just an equal count.

    void add(const CountRow& row) {
        for (const Species species : bothSpecies)
            total[species] += row.values[species].value_or(0);
        ++rows;
        filled +=
            row.values[Species::A].value_or(0) + row.values[Species::B].value_or(0) > 0 ? 1 : 0;
    }

    [[nodiscard]] double both() const { return total[Species::A] + total[Species::B]; }

    [[nodiscard]] bool matches(const CountRow& row, double divisor, double rounding) const {
        return std::ranges::all_of(bothSpecies, [&](Species species) {
            return row.values[species] &&
                   std::abs(*row.values[species] - total[species] / divisor) <= rounding;
        });
    }
};

/// How a row's label stands beside the others.
enum class Standing : std::uint8_t { InSeries, Odd, CannotTell };

void judgeByArithmetic(CountRow& row, Standing standing, const RunningSums& sums) {
    // Among smaller counts, a row is often the sum of the others by chance.
    constexpr double leastTelling = 30;
    if (sums.filled >= 2 && sums.matches(row, 1, 0)) {
        row.looksLikeTotal = true;
        if (standing == Standing::Odd ||
            (standing == Standing::CannotTell && sums.both() >= leastTelling))
            row.summary = "a sum of other rows";
    } else if (standing == Standing::Odd && sums.both() > 0 && sums.rows >= 2) {
        if (sums.matches(row, sums.both() / 100, 0.5) && !sums.matches(row, sums.rows, 0))
            row.summary = "percentages";
        else if (row.label.empty() && sums.matches(row, sums.rows, 0.5))
            row.summary = "a mean";
    }
}

} // namespace

void markSummaries(std::vector<CountRow>& rows) {
    std::map<std::string, std::size_t> shapes;
    std::size_t unnamed = 0;
    for (CountRow& row : rows) {
        if (row.summary.empty() && namesSummary(row.label))
            row.summary = "a summary, by its label";
        if (row.summary.empty()) {
            ++shapes[shapeOfLabel(row.label)];
            ++unnamed;
        }
    }
    const auto usual = std::ranges::max_element(
        shapes, {}, [](const auto& one) { return std::pair(one.second, !one.first.empty()); });
    const auto standingOf = [&](const CountRow& row) {
        if (usual->first.empty())
            return row.label.empty() ? Standing::CannotTell : Standing::Odd;
        if (usual->second < 2 || 3 * usual->second < unnamed) // Names, such as those of students.
            return row.label.empty() ? Standing::Odd : Standing::CannotTell;
        return shapeOfLabel(row.label) == usual->first ? Standing::InSeries : Standing::Odd;
    };

    RunningSums all;
    RunningSums group;
    bool afterTotal = false;
    for (CountRow& row : rows) {
        group = row.startsGroup ? RunningSums{} : group;
        for (const RunningSums* sums : {&all, &group})
            if (row.summary.empty())
                judgeByArithmetic(row, standingOf(row), *sums);
        const auto isWhole = [](std::optional<double> value) {
            return value && *value == std::floor(*value);
        };
        if (row.summary.empty() && afterTotal && standingOf(row) != Standing::InSeries &&
            (!std::ranges::all_of(row.values.values, isWhole) ||
             hasAnyWord(wordsIn(row.label), {"min", "max", "se", "n", "count"})))
            row.summary = "a statistic below a summary";
        afterTotal = !row.summary.empty();
        group = afterTotal ? RunningSums{} : group;
        if (!afterTotal) {
            all.add(row);
            group.add(row);
        }
    }

    // A total may also stand first.
    if (!rows.empty() && rows.front().summary.empty()) {
        RunningSums below;
        for (const CountRow& row : std::span(rows).subspan(1))
            if (row.summary.empty())
                below.add(row);
        if (below.matches(rows.front(), 1, 0))
            judgeByArithmetic(rows.front(), standingOf(rows.front()), below);
    }
    if (rows.size() == 1 && hasAnyWord(wordsIn(rows.front().label), {"total", "sum", "all"}))
        rows.front().summary.clear();
}

} // namespace dimerlab
