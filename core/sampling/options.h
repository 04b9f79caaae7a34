#pragma once

// Each method lists its options once, in optionsOf. Flags, help, the window's fields, the library's
// checks, checkpoints and sweeps all read that list.

#include "core/model/arguments.h"
#include "core/sampling/job.h"
#include "core/text/text.h"

#include <variant>

namespace dimerlab {

enum class OptionRole : std::uint8_t {
    Sampling,     ///< Changes what is sampled.
    Extending,    ///< More of it goes on from a checkpoint.
    Resumable,    ///< May differ when a checkpoint is resumed.
    Grid,         ///< Says where to measure, which a sweep does in its place.
    Presentation, ///< Changes only what is reported, and not in a sweep.
};

struct OptionSpec {
    std::string key;
    std::string help;
    std::string label{}; ///< Without one, the window has no field for it.
    OptionRole role = OptionRole::Sampling;
    std::string valueName = "N";
    std::optional<Range> allowed{};
    std::vector<std::string> choices{};
    std::string value{}; ///< Empty if it is left to the method.
    std::string usual{};

    [[nodiscard]] std::string flag() const;
};

/// Refers to a field of a method's options, which must outlive it.
struct Option {
    OptionSpec spec;
    std::function<void(const Arguments&)> read;
    /// Programs may go past the limits that guard against typing slips, but not below this.
    double least = 0;
};

using NumberField = std::variant<int*, std::optional<int>*, double*, std::optional<double>*>;

Option numberOption(OptionSpec spec, NumberField field, Range allowed);
/// With a budget and no precision, the work goes on until the time is up.
Option precisionOption(double& field, const std::string& valueName, const std::string& help);

/// The first choice is the default. The fields come from std::tie.
template <class... Values>
Option
choiceOption(OptionSpec spec, std::tuple<Values&...> fields,
             const Arguments::Choices<std::tuple<std::type_identity_t<Values>...>>& choices) {
    for (const auto& [word, values] : choices) {
        spec.choices.push_back(word);
        spec.value = values == fields ? word : spec.value;
    }
    spec.valueName = joined(spec.choices, "|");
    return {spec,
            [=](const Arguments& given) mutable { fields = given.choice(spec.flag(), choices); }};
}

Option speciesOption(std::vector<Species>& field);
Option recipeOption(Recipe& field, const std::string& help);

/// Throws InputError.
void checkValues(const std::vector<Option>& options);

/// The list, with these values and the usual ones.
template <class Options>
std::vector<OptionSpec> describeOptions(Options options) {
    Options defaults;
    const std::vector<Option> usual = optionsOf(defaults);
    std::vector<OptionSpec> specs;
    for (const Option& option : optionsOf(options)) {
        specs.push_back(option.spec);
        specs.back().usual = usual.at(specs.size() - 1).spec.value;
    }
    return specs;
}

/// Throws InputError for a parameter or an option out of range.
template <class Options>
void validate(const Parameters& parameters, Options options) {
    validate(parameters);
    checkValues(optionsOf(options));
}

} // namespace dimerlab
