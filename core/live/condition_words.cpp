#include "core/live/condition_words.h"

#include "core/model/colour_words.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {
namespace {

std::string withTrueMinus(std::string text) {
    return replaced(std::move(text), "-", "−");
}

void addOnce(std::vector<std::string>& phrases, std::string phrase) {
    if (std::ranges::count(phrases, phrase) == 0)
        phrases.push_back(std::move(phrase));
}

/// "local transport", or "pore width 12".
std::string extensionValueWords(const Parameters& parameters, Parameter parameter) {
    const Walls& walls = parameters.conditions.extensions.walls;
    if (parameter == Parameter::WallSites)
        return walls.painted.empty() ? "no painted walls" : "painted walls";
    if (parameter == Parameter::Walls) {
        const std::array shapes{walls.any() ? "painted walls" : "no walls", "flat wall",
                                "wall with a pore", "box"};
        return shapes.at(static_cast<std::size_t>(walls.shape));
    }
    const std::string subject = lowerCase(spec(parameter).label);
    const std::string value = withTrueMinus(valueText(parameters, parameter));
    return spec(parameter).choices.empty() ? subject + ' ' + value
                                           : value + ' ' + subject.substr(0, subject.find(' '));
}

} // namespace

std::string parameterWords(Parameter parameter) {
    const ParameterSpec& declared = spec(parameter);
    return std::string(trimmed(std::string(declared.label) + ' ' + std::string(declared.symbol)));
}

std::string valueWords(const Parameters& parameters, Parameter parameter) {
    if (parameter == Parameter::Size)
        return replaced(valueText(parameters, parameter), "x", " × ");
    const std::optional<RealSpec>& real = spec(parameter).real;
    if (!real)
        return valueText(parameters, parameter);
    // A typed value with more digits than the slider's keeps them. A face energy's own text may be
    // "auto".
    const double value = realValue(parameters.conditions, parameter);
    const std::string padded = formatFixed(value == 0 ? 0 : value, real->decimals); // Never −0.
    return withTrueMinus(parseNumber(padded) == value ? padded : formatNumber(value));
}

std::string settingWords(const Parameters& parameters, Parameter parameter) {
    const ParameterSpec& declared = spec(parameter);
    if (declared.group != ParameterGroup::Basic)
        return extensionValueWords(parameters, parameter);
    const std::string subject = declared.symbol.empty() ? std::string(declared.label) + ' '
                                                        : std::string(declared.symbol) + " = ";
    return subject + valueWords(parameters, parameter);
}

std::string conditionWords(const Parameters& parameters, Parameter parameter) {
    if (!spec(parameter).real || spec(parameter).group != ParameterGroup::Basic)
        return settingWords(parameters, parameter);
    return std::string(spec(parameter).symbol) + " = " +
           withTrueMinus(valueText(parameters, parameter));
}

bool isExtensionToName(const Parameters& parameters, Parameter parameter) {
    const ParameterSpec& declared = spec(parameter);
    if (declared.group == ParameterGroup::Basic || !hasEffect(parameters.conditions, parameter))
        return false;
    // A pore has a width even if it is the usual one.
    return isWorthStating(parameters, parameter) || (!declared.real && !hasEffect({}, parameter));
}

std::vector<Parameter> conditionsToName(const std::vector<Parameters>& all) {
    const bool oneReservoir = std::ranges::all_of(all, [](const Parameters& one) {
        return one.conditions.mu[Species::A] == one.conditions.mu[Species::B];
    });
    const bool usualScope = std::ranges::all_of(all, [](const Parameters& one) {
        return one.conditions.alphaScope == AlphaScope::AllMoves;
    });
    std::vector named{Parameter::Temperature, Parameter::Mu,        Parameter::MuA,
                      Parameter::MuB,         Parameter::EpsilonA,  Parameter::EpsilonB,
                      Parameter::Alpha,       Parameter::AlphaScope};
    std::erase_if(named, [&](Parameter one) {
        const auto acts = [one](const Parameters& at) { return hasEffect(at.conditions, one); };
        return (oneReservoir ? one == Parameter::MuA || one == Parameter::MuB
                             : one == Parameter::Mu) ||
               (usualScope && one == Parameter::AlphaScope) || std::ranges::none_of(all, acts);
    });
    for (const ParameterSpec& declared : parameterSpecs())
        if (std::ranges::any_of(
                all, [&](const Parameters& one) { return isExtensionToName(one, declared.id); }))
            named.push_back(declared.id);
    return named;
}

std::string changeWords(const Parameters& before, const Parameters& after, Wording wordsOf) {
    std::vector<Parameter> compared = conditionsToName({before, after});
    compared.push_back(Parameter::Size);
    std::vector<std::string> changes;
    for (const Parameter parameter : compared)
        if (valueText(before, parameter) != valueText(after, parameter))
            addOnce(changes, wordsOf(after, parameter));
    return joined(changes, ", ");
}

std::vector<std::string> wordsApart(const std::vector<Parameters>& all) {
    std::vector<Parameter> differing = conditionsToName(all);
    differing.push_back(Parameter::Size);
    std::erase_if(differing, [&all](Parameter parameter) {
        return std::ranges::all_of(all, [&](const Parameters& one) {
            return valueText(one, parameter) == valueText(all.front(), parameter);
        });
    });
    std::vector<std::string> labels;
    for (const Parameters& one : all) {
        std::vector<std::string> phrases;
        for (const Parameter parameter : differing)
            if (hasEffect(one.conditions, parameter))
                addOnce(phrases, conditionWords(one, parameter));
        labels.push_back(joined(phrases, ", "));
    }
    return labels;
}

std::string editLabel(const Edit& edit, const Parameters& before) {
    if (const auto* conditions = std::get_if<Conditions>(&edit))
        return changeWords(before, {*conditions, before.size, before.seed});
    if (const auto* planted = std::get_if<edit::Plant>(&edit))
        return "plant " + colourWord(planted->species);
    return std::holds_alternative<edit::Erase>(edit) ? "erase" : "stitched path";
}

} // namespace dimerlab
