#pragma once

#include "core/model/parameter_specs.h"

namespace dimerlab {

inline constexpr std::size_t mostSweepPoints = 100'000;

struct SweepAxis {
    Parameter parameter = Parameter::Alpha;
    std::vector<std::string> values; ///< As valueText writes them, each once.

    bool operator==(const SweepAxis&) const = default;
};

/// Values and ranges FROM:TO:STEP, between commas or semicolons. Throws InputError.
SweepAxis parseAxis(Parameter parameter, std::string_view values);
/// "alpha=0.1:0.9:0.1". Throws InputError.
SweepAxis parseAxis(std::string_view assignment);

/// One measurement of a sweep.
struct SweepPoint {
    std::vector<Setting> varied;
    Parameters parameters; ///< With the seed of the whole sweep.
    int repeat = 1;

    /// The seed that the method gets. It depends on the parameters and the repeat alone, so a
    /// point is the same in every sweep that has it.
    [[nodiscard]] std::uint64_t seed() const;
    [[nodiscard]] Parameters seeded() const {
        return {parameters.conditions, parameters.size, seed()};
    }
};

struct SweepPlan {
    std::vector<Setting> fixed; ///< On top of the defaults. None is of a varied parameter.
    std::vector<SweepAxis> axes;
    int repeats = 1;

    [[nodiscard]] SweepPoint pointAt(std::vector<Setting> varied, int repeat = 1) const;
    [[nodiscard]] std::size_t gridSize() const;
    /// The first repeat of one combination of values. The last axis changes fastest.
    [[nodiscard]] SweepPoint gridPoint(std::size_t index) const;
    /// Whether the parameter has an effect at any point.
    [[nodiscard]] bool feels(Parameter parameter) const;

    /// With the repeats, each of which covers the grid before the next begins.
    [[nodiscard]] std::size_t points() const {
        return gridSize() * static_cast<std::size_t>(repeats);
    }
    [[nodiscard]] SweepPoint point(std::size_t index) const;

    bool operator==(const SweepPlan&) const = default;
};

/// The axes override `base`, and `pinned` combines with them as flags do with each other. Throws
/// InputError if a parameter is given twice or has no effect, or if there are too many points.
SweepPlan planSweep(const Parameters& base, std::vector<SweepAxis> axes, int repeats,
                    const std::vector<Setting>& pinned = {});

/// The words after "has no effect", for a parameter that has none: "without walls".
std::string whatIsLacking(Parameter parameter);

} // namespace dimerlab
