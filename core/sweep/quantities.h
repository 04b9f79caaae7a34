#pragma once

#include "core/analysis/statistics.h"
#include "core/model/dimer.h"

#include <map>
#include <string>
#include <vector>

namespace dimerlab {

enum class SweepCommand : std::uint8_t { Race, Rate, Barrier, Coexist, Density };

/// Those of the commands of the same job, in the order of SweepCommand.
const std::vector<std::string>& sweepCommandNames();
const std::string& name(SweepCommand command);

enum class QuantityScale : std::uint8_t {
    Linear,
    Logarithmic,
    ShareOfA, ///< From 0, all green, to 1, all red.
    Count,    ///< Adds up over repeats.
};

struct SweepColumn {
    std::string key;
    std::optional<Species> species{};
};

/// Something that a command measures at each point, perhaps once for each species.
struct SweepQuantity {
    std::string key;
    std::string title;
    QuantityScale scale = QuantityScale::Linear;
    std::vector<SweepColumn> columns;
    bool hasErrors = true;
};

/// The main one comes first.
const std::vector<SweepQuantity>& quantitiesOf(SweepCommand command);
/// "barrier_a"
std::string columnOf(std::string_view quantity, Species species);

/// By column. What was not measured is absent.
using SweepValues = std::map<std::string, Estimate>;

} // namespace dimerlab
