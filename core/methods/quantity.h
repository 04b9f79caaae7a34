#pragma once

#include "core/analysis/statistics.h"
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
};

/// Something that a method measures, perhaps once for each species.
struct Quantity {
    std::string key;     ///< In JSON, and in a sweep's columns.
    std::string title{}; ///< In the window, and on a sweep's axis.
    std::string label{}; ///< For the terminal, with % for the species. Without it, none is printed.
    QuantityScale scale = QuantityScale::Linear;
    std::vector<About> about{About::A, About::B};
    Errors errors = Errors::Given;

    /// "barrier_a"
    [[nodiscard]] std::string columnOf(About subject) const;
    [[nodiscard]] std::vector<SweepColumn> columns() const;
    [[nodiscard]] bool hasErrors() const {
        return errors == Errors::Given && scale != QuantityScale::Count;
    }
};

/// Of both races and rates.
const Quantity& redFirst();

/// By column. What was not measured is absent.
using SweepValues = std::map<std::string, Estimate>;

/// 0 if the column is absent.
double countIn(const SweepValues& values, const std::string& column);

using WeightOfRepeat = std::function<double(const SweepValues&, const Quantity&)>;

/// Counts add up. Any other value is the mean of the repeats that have it, with the error from
/// their own errors or from their scatter, whichever is larger.
SweepValues averageRepeats(const std::vector<Quantity>& quantities,
                           const std::vector<SweepValues>& repeats, const WeightOfRepeat& weightOf);

} // namespace dimerlab
