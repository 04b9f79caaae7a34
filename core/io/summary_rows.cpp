#include "core/io/summary_rows.h"

#include "core/io/table_words.h"
#include "core/text/text.h"

#include <algorithm>
#include <set>
#include <span>

namespace dimerlab {
namespace {

/// The rows from one on, in as much detail as their statistics need.
struct Tally {
    const CountRow* first = nullptr;
    double rows = 0;
    int filled = 0; ///< With one row and zeros, a sum is just an equal count.
    PerSpecies<double> sum{}, squares{}, most{}, least{{HUGE_VAL, HUGE_VAL}};

    void add(const CountRow& row) {
        const double before = both();
        first = first != nullptr ? first : &row;
        ++rows;
        for (const Species species : bothSpecies) {
            const double value = row.values[species].value_or(0);
            sum[species] += value;
            squares[species] += value * value;
            most[species] = std::max(most[species], value);
            least[species] = std::min(least[species], value);
        }
        filled += both() > before ? 1 : 0;
    }

    [[nodiscard]] double both() const { return sum[Species::A] + sum[Species::B]; }

    [[nodiscard]] bool gives(Statistic statistic, Species of, double value) const {
        const auto roundsFrom = [value](double exact) { return std::abs(value - exact) <= 0.5; };
        const double scatter = squares[of] - sum[of] * sum[of] / rows;
        const double variance = scatter / (rows - 1);
        switch (statistic) {
        case Statistic::Sum:
            return value == sum[of];
        case Statistic::Share:
            return roundsFrom(100 * sum[of] / both());
        case Statistic::Mean:
            return roundsFrom(sum[of] / rows);
        case Statistic::Median:
            return value >= least[of] && value <= most[of];
        case Statistic::Least:
            return value == least[of];
        case Statistic::Most:
            return value == most[of];
        case Statistic::Range:
            return value == most[of] - least[of];
        case Statistic::Number:
            return value == rows;
        case Statistic::Spread:
            return std::ranges::any_of(std::array{variance, std::sqrt(variance),
                                                  std::sqrt(scatter / rows),
                                                  std::sqrt(variance / rows)},
                                       roundsFrom);
        case Statistic::Other:
            break;
        }
        return false;
    }

    [[nodiscard]] bool gives(Statistic statistic, const CountRow& row) const {
        return rows >= (statistic == Statistic::Sum || statistic == Statistic::Share ? 1 : 2) &&
               std::ranges::all_of(bothSpecies, [&](Species of) {
                   return row.values[of] && gives(statistic, of, *row.values[of]);
               });
    }
};

/// What the labels of a series share: "dish #" for "Dish 12", and "bench *" for "Bench two".
std::string seriesOf(const std::string& label) {
    std::vector<std::string> words = wordsIn(label);
    bool numbered = false;
    for (std::string& word : words)
        if (word.find_first_of("0123456789") != std::string::npos || word.size() == 1) {
            word = "#";
            numbered = true;
        }
    if (numbered)
        return joined(words, " ");
    return words.size() < 2 ? "" : words.front() + std::string(words.size(), '*');
}

/// Goes down the rows once. A row in doubt counts as a sample until a later sum tells.
class SummaryFinder {
public:
    explicit SummaryFinder(std::span<CountRow> rows) {
        std::vector<CountRow*> open;
        for (CountRow& row : rows)
            if (row.use == RowUse::Sample)
                open.push_back(&row);
        for (std::size_t at = 0; at < open.size(); ++at) {
            const bool isLast = at + 1 == open.size();
            // Where every row has a gap above it, a gap sets nothing apart.
            const bool apart = at > 0 && open[at]->afterGap && (at < 2 || !open[at - 1]->afterGap);
            const Place place{
                isLast, apart,
                isLast || open[at + 1]->afterGap ||
                    claimOf(joined(open[at + 1]->labels, " ")).value_or(Claim{}).isFirm};
            if (!open[at]->isChosen)
                judge(*open[at], place);
            if (open[at]->use != RowUse::LeftOut)
                add(*open[at]);
        }
    }

    /// For a row that stands above all the others. Returns whether it is more than a sample.
    bool judgeHeading(CountRow& row) const {
        const Label label = labelOf(row);
        const Tally& all = spans_.front();
        if (label.claim && label.claim->isFirm &&
            (!row.fault.empty() || all.gives(label.claim->statistic, row))) {
            row.mark(RowUse::LeftOut, "a summary of the rows below");
            return true;
        }
        if (label.inSeries || all.filled < 2 || !all.gives(Statistic::Sum, row))
            return false;
        row.mark(label.isOdd && all.filled > 2 ? RowUse::LeftOut : RowUse::InDoubt,
                 "the sum of the rows below");
        return true;
    }

private:
    struct Place {
        bool isLast, startsBlock, endsBlock;
    };
    struct Label {
        std::string text;
        std::optional<Claim> claim{};
        bool inSeries = false;
        bool isOdd = false; ///< Blank among labels, or words among numbers.
    };
    /// What stands between the last sample and the row in hand.
    enum class Since : std::uint8_t { Nothing, Subtotal, Summary, GrandTotal };

    /// The first cell that is new: "Total" in "Monday, Total". Later cells may be mere remarks.
    [[nodiscard]] Label labelOf(const CountRow& row) const {
        const auto fresh = std::ranges::find_if(
            row.labels, [this](const std::string& cell) { return !seen_.contains(cell); });
        const bool isBlank = row.labels.empty() || row.labels.size() < fewestLabels_;
        Label label{fresh != row.labels.end() ? *fresh : isBlank ? "" : row.labels.back()};
        for (const std::string& cell : row.labels)
            if (auto claim = claimOf(cell); claim && !(label.claim && label.claim->isFirm)) {
                const bool leads =
                    fresh != row.labels.end() ? cell == *fresh : row.labels.size() == 1;
                claim->isFirm &= leads || (claim->isBare && claim->statistic == Statistic::Sum);
                label.claim = claim;
            }
        const std::string series = seriesOf(label.text);
        label.inSeries = !series.empty() && series_.contains(series);
        label.isOdd = spans_.front().rows > 0 &&
                      (label.text.empty() ? fewestLabels_ > 0
                                          : allNumbered_ && series.find('#') == std::string::npos);
        return label;
    }

    [[nodiscard]] const Tally* giving(Statistic statistic, const CountRow& row) const {
        const auto found = std::ranges::find_if(
            spans_, [&](const Tally& span) { return span.gives(statistic, row); });
        if (found != spans_.end())
            return &*found;
        return statistic == Statistic::Sum && withoutSums_.gives(statistic, row) ? &withoutSums_
                                                                                 : nullptr;
    }

    void judge(CountRow& row, const Place& place) {
        const Label label = labelOf(row);
        const bool isFirm = label.claim && label.claim->isFirm;
        const bool isApart =
            since_ != Since::Nothing || (!label.inSeries && (label.isOdd || place.startsBlock));
        const bool hasDecimals = std::ranges::any_of(
            row.values.values, [](auto value) { return value && *value != std::floor(*value); });
        const Tally* claimed = label.claim ? giving(label.claim->statistic, row) : nullptr;
        const Tally* summed = giving(Statistic::Sum, row);
        const bool isDerived =
            (label.isOdd || (label.text.empty() && since_ != Since::Nothing)) &&
            (giving(Statistic::Mean, row) != nullptr || giving(Statistic::Share, row) != nullptr);

        if (claimed != nullptr && (isFirm || hasDecimals || (isApart && !label.inSeries)))
            leaveOut(row, label, label.claim->statistic, claimed);
        else if (!row.fault.empty()) {
            if (isFirm ||
                (hasDecimals && (isDerived || (since_ != Since::Nothing && !label.inSeries))) ||
                (since_ == Since::GrandTotal &&
                 (label.isOdd || row.values == decltype(row.values){})))
                leaveOut(row, label, Statistic::Other, nullptr);
        } else if (summed != nullptr && summed->filled >= 2 && !isFirm && claimed == nullptr)
            judgeSum(row, label, place, *summed);
        else if (since_ == Since::GrandTotal &&
                 (isFirm ? label.claim->statistic != Statistic::Sum
                         : isDerived || (label.isOdd && !label.text.empty())))
            row.mark(RowUse::LeftOut, "it follows the total");
        else if (claimed != nullptr || isDerived)
            row.mark(RowUse::InDoubt, "its numbers fit a summary of the rows above");
        else if (isFirm || (label.claim && isApart && !label.inSeries))
            row.mark(RowUse::InDoubt, "it is named like a summary, but its numbers do not fit");
        else if (label.isOdd && place.startsBlock && !label.text.empty())
            row.mark(RowUse::InDoubt, "it stands apart from the samples");
        if (row.use == RowUse::Sample && row.fault.empty() && since_ != Since::Nothing &&
            !(since_ == Since::Subtotal && label.inSeries))
            row.mark(RowUse::InDoubt, "it follows a summary");
    }

    /// The row is a sum of others, and its label does not say so.
    void judgeSum(CountRow& row, const Label& label, const Place& place, const Tally& span) {
        // Two small counts often add up to a third by chance.
        const bool isTelling = span.filled > 2 || span.both() >= (place.isLast ? 30 : 100);
        const bool sumsTheRest = place.isLast && span.first == spans_.front().first;
        if (label.text.empty() ? label.isOdd || (sumsTheRest && isTelling)
                               : label.isOdd && span.filled > 2) {
            leaveOut(row, label, Statistic::Sum, &span);
            row.why = "a sum of other rows";
            return;
        }
        const bool inDoubt =
            !label.inSeries && (isTelling || label.isOdd || place.startsBlock || place.endsBlock);
        row.mark(inDoubt ? RowUse::InDoubt : RowUse::Sample, "it is the sum of rows above it");
        sums_.insert(&row);
    }

    void leaveOut(CountRow& row, const Label& label, Statistic statistic, const Tally* span) {
        row.mark(RowUse::LeftOut, "a summary of other rows");
        const bool isSum = statistic == Statistic::Sum;
        const bool ofAll = span != nullptr && span->first == spans_.front().first;
        // A second table with the same total may be the same crystals again.
        const bool vouches =
            isSum ? ofAll || row.values != grandTotal_ : statistic == Statistic::Mean && !ofAll;
        if (span != nullptr && vouches)
            settle(*span);
        if (isSum && ofAll && (!label.claim || label.claim->isBare)) {
            since_ = Since::GrandTotal;
            grandTotal_ = row.values;
        } else
            since_ = std::max(since_, isSum ? Since::Subtotal : Since::Summary);
        startsSpan_ = true;
    }

    /// A summary that adds up shows which rows its author took for samples.
    void settle(const Tally& span) {
        const bool skipsSums = &span == &withoutSums_;
        std::erase_if(unsettled_, [&](CountRow* row) {
            if (row < span.first)
                return false;
            const bool isSubtotal = skipsSums && sums_.contains(row);
            row->mark(isSubtotal ? RowUse::LeftOut : RowUse::Sample,
                      isSubtotal ? "a sum of other rows" : "");
            return true;
        });
        if (skipsSums)
            spans_ = {withoutSums_};
        if (unsettled_.empty())
            since_ = Since::Nothing;
    }

    void add(CountRow& row) {
        constexpr std::size_t mostSpans = 12;
        if ((startsSpan_ || row.afterGap) && spans_.back().rows > 0)
            spans_.emplace_back();
        if (spans_.size() > mostSpans)
            spans_.erase(spans_.begin() + 1);
        for (Tally& span : spans_)
            span.add(row);
        startsSpan_ = sums_.contains(&row);
        if (!startsSpan_)
            withoutSums_.add(row);
        if (row.use == RowUse::InDoubt || startsSpan_)
            unsettled_.push_back(&row);
        if (row.use == RowUse::InDoubt)
            return;
        since_ = Since::Nothing;
        const std::string series = seriesOf(labelOf(row).text);
        allNumbered_ = allNumbered_ && series.find('#') != std::string::npos;
        series_.insert(series);
        seen_.insert(row.labels.begin(), row.labels.end());
        fewestLabels_ = std::min(fewestLabels_, row.labels.size());
    }

    std::vector<Tally> spans_{1}; ///< From the top, and from each of the last breaks.
    Tally withoutSums_;
    std::set<const CountRow*> sums_; ///< Rows that are sums, perhaps by chance.
    std::vector<CountRow*> unsettled_;
    PerSpecies<std::optional<double>> grandTotal_;
    Since since_ = Since::Nothing;
    bool startsSpan_ = false;
    std::set<std::string> seen_, series_;
    std::size_t fewestLabels_ = SIZE_MAX;
    bool allNumbered_ = true;
};

} // namespace

void markMeasures(std::vector<CountRow>& rows) {
    const auto kindOf = [](const CountRow& row) { return kindOfHeading(joined(row.labels, " ")); };
    const bool hasOneCount = std::ranges::count(rows, Heading::Count, kindOf) == 1;
    for (CountRow& row : rows) {
        const auto claim = claimOf(joined(row.labels, " "));
        if (row.isChosen || row.use != RowUse::Sample)
            continue;
        if (hasOneCount && kindOf(row) == Heading::Count)
            row.isChosen = !claim || claim->statistic == Statistic::Number;
        else if (hasOneCount && kindOf(row) == Heading::Measure)
            row.mark(RowUse::LeftOut, "not a count");
        else if (!(claim && claim->isFirm) && (kindOf(row) == Heading::Measure ||
                                               (hasOneCount && kindOf(row) != Heading::Sample)))
            row.mark(RowUse::InDoubt, "it may not be a count");
    }
}

void markSummaries(std::vector<CountRow>& rows) {
    const auto isOpen = [](const CountRow& row) { return row.use == RowUse::Sample; };
    if (std::ranges::count_if(rows, isOpen) == 1) { // A total alone is all that there is to count.
        const CountRow& only = *std::ranges::find_if(rows, isOpen);
        const auto claim = claimOf(joined(only.labels, " "));
        if (!claim || claim->statistic == Statistic::Sum)
            return;
    }
    // Summaries may also stand first.
    std::vector<CountRow> tried = rows;
    const auto top = std::ranges::find_if(tried, isOpen);
    if (top != tried.end()) {
        const auto body = std::find_if(top + 1, tried.end(), [](const CountRow& row) {
            return !claimOf(joined(row.labels, " ")).value_or(Claim{}).isFirm;
        });
        const SummaryFinder below({body, tried.end()});
        if (body != tried.end() && std::all_of(top, body, [&](CountRow& row) {
                return !isOpen(row) || (!row.isChosen && below.judgeHeading(row));
            })) {
            rows = std::move(tried);
            return;
        }
    }
    SummaryFinder{rows};
}

} // namespace dimerlab
