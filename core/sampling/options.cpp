#include "core/sampling/options.h"

#include "core/text/input_error.h"
#include <cmath>

namespace dimerlab {

std::string OptionSpec::flag() const {
    return "--" + replaced(key, "_", "-");
}

Option numberOption(OptionSpec spec, NumberField field, Range allowed) {
    spec.allowed = allowed;
    const auto bind = [&]<class Number>(Number* number) -> Option {
        if (const std::optional<double> value = *number)
            spec.value = formatNumber(*value);
        const auto read = [=](const Arguments& given) {
            if (!given.has(spec.flag()))
                return;
            if constexpr (std::is_same_v<Number, int> || std::is_same_v<Number, std::optional<int>>)
                *number = *given.whole(spec.flag(), static_cast<int>(allowed.low),
                                       static_cast<int>(allowed.high));
            else
                *number = *given.number(spec.flag(), allowed);
        };
        return {spec, read, std::min(allowed.low, 1.0)};
    };
    return std::visit(bind, field);
}

Option precisionOption(double& field, const std::string& valueName, const std::string& help) {
    const Option typed = numberOption({"precision", help, "", OptionRole::Resumable, valueName},
                                      &field, {1e-4, 100});
    return {typed.spec, [&field, read = typed.read](const Arguments& given) {
                field = given.has("--budget") ? 0 : field;
                read(given);
            }};
}

Option speciesOption(std::vector<Species>& field) {
    using List = std::vector<Species>;
    return choiceOption(
        {"species", "Which to measure."}, std::tie(field),
        {{"both", List{Species::A, Species::B}}, {"A", List{Species::A}}, {"B", List{Species::B}}});
}

Option recipeOption(Recipe& field, const std::string& help) {
    return choiceOption({"recipe", help}, std::tie(field),
                        {{"fast", Recipe::Fast}, {"paper", Recipe::Paper}});
}

void checkValues(const std::vector<Option>& options) {
    for (const auto& [spec, read, least] : options)
        if (spec.allowed && !spec.value.empty() && spec.value != "inf" &&
            parseNumber(spec.value).value_or(-HUGE_VAL) < least)
            throw InputError(spec.key + " is " + spec.value + ", but must be at least " +
                             formatNumber(least));
}

} // namespace dimerlab
