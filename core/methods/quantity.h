#pragma once

#include "core/analysis/shares.h"
#include "core/sampling/job.h"

#include <map>

namespace dimerlab {

enum class QuantityScale : std::uint8_t {
    Linear,
    Logarithmic,
    ShareOfA, ///< From 0, all green, to 1, all red.
    Count,    ///< Adds up over repeats.
};

enum class Errors : std::uint8_t { Given, None };

struct SweepColumn {
    std::string key;
    std::optional<Species> species{};
    About subject = About::Study;
};

/// Something that a method measures, perhaps once for each species.
struct Quantity {
    std::string key;     ///< In JSON, and in a sweep's columns.
    std::string title{}; ///< In the window, and on a sweep's axis.
    std::string label{}; ///< For the terminal, with % for the species. Without it, none is printed.
    QuantityScale scale = QuantityScale::Linear;
    std::vector<About> about{About::A, About::B};
    Errors errors = Errors::Given;
    /// Of a share: the key of the counts of A and B that it comes from.
    std::string countedIn{};
    /// Of a rate: the key of its upper bound, which stands in where no event was seen.
    std::string boundedBy{};

    /// "barrier_a"
    [[nodiscard]] std::string columnOf(About subject) const;
    [[nodiscard]] std::vector<SweepColumn> columns() const;
    [[nodiscard]] bool hasErrors() const {
        return errors == Errors::Given && scale != QuantityScale::Count;
    }
};

/// In a rate, the chance that red nucleates first. In a race, that it is first to the target.
inline constexpr const char* redFirstKey = "probability_a_first";

/// By column. What was not measured is absent.
using SweepValues = std::map<std::string, Estimate>;

/// 0 if the column is absent.
double countIn(const SweepValues& values, const std::string& column);

/// What may be said of a value: it has an error, or is a share of counts, or is only a bound.
struct Statement {
    Estimate estimate;
    std::optional<CrystalCounts> counts{}; ///< Their interval takes the place of the error.
    bool isUpperBound = false;

    /// For a terminal: "15.45 ± 0.08", "1.00 (95%: 0.66 to 1.00)" or "below 3.1e-07".
    [[nodiscard]] std::string text() const;
};

/// Empty if nothing was measured.
std::optional<Statement> statementIn(const SweepValues& values, const Quantity& quantity,
                                     About subject);

using WeightOfRepeat = std::function<double(const SweepValues&, const Quantity&)>;

/// Counts add up. Any other value is the mean of the repeats that have it, with the error from
/// their own errors or from their scatter, whichever is larger.
SweepValues averageRepeats(const std::vector<Quantity>& quantities,
                           const std::vector<SweepValues>& repeats, const WeightOfRepeat& weightOf);

} // namespace dimerlab
