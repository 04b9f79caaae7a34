#include "core/model/parameter_specs.h"

#include "core/model/input_error.h"
#include "core/model/text.h"

#include <array>

namespace dimerlab {
namespace {

constexpr std::string_view energyUnit = "energy units";
constexpr RealSpec muSpec{{-100, 100}, {-3.2, -2.7}, 3};
constexpr RealSpec epsilonSpec{{-100, 100}, {-1.2, -0.8}, 3};

constexpr std::array<ParameterSpec, 10> specs{{
    {Parameter::Size, "size", "Lattice size", "", "sites",
     "Width and height of the periodic lattice. One time unit is five moves for each row.",
     std::nullopt},
    {Parameter::Temperature, "temperature", "Temperature", "T", energyUnit,
     "Heat breaks bonds: warmer crystals are rougher and dissolve sooner.",
     RealSpec{{0, 1000}, {0.3, 1.0}, 3}},
    {Parameter::Mu, "mu", "Chemical potential", "μ", energyUnit,
     "How hard both reservoirs push dimers onto the lattice. Higher values supersaturate the "
     "solution and lower the nucleation barriers.",
     muSpec},
    {Parameter::MuA, "mu_a", "Red reservoir", "μᴬ", energyUnit,
     "The chemical potential of red (A) dimers alone.", muSpec},
    {Parameter::MuB, "mu_b", "Green reservoir", "μᴮ", energyUnit,
     "The chemical potential of green (B) dimers alone.", muSpec},
    {Parameter::EpsilonA, "epsilon_a", "Red bond energy", "εᴬ", energyUnit,
     "The energy of one bond between red (A) dimers. More negative values make the red crystal "
     "more stable; positive ones repel.",
     epsilonSpec},
    {Parameter::EpsilonB, "epsilon_b", "Green bond energy", "εᴮ", energyUnit,
     "The energy of one bond between green (B) dimers. More negative values make the green "
     "crystal more stable; positive ones repel.",
     epsilonSpec},
    {Parameter::Alpha, "alpha", "Red share of moves", "α", "",
     "The chance that a move acts on red rather than green. It changes who is faster, never "
     "which crystal is stable.",
     RealSpec{{0, 1}, {0, 1}, 2}},
    {Parameter::AlphaScope, "alpha_scope", "α acts on", "", "",
     "Whether α divides all five moves between the species, or only insertions and removals.",
     std::nullopt},
    {Parameter::Seed, "seed", "Seed", "", "",
     "Picks the random numbers. The same seed and conditions give the same run.", std::nullopt},
}};

[[noreturn]] void reject(Parameter parameter, std::string_view text) {
    throw InputError(std::string(spec(parameter).key) + " is " + inQuotes(text) + ", but must be " +
                     allowedValues(parameter));
}

bool isAllowed(Parameter parameter, double value) {
    const Range allowed = spec(parameter).real.value().allowed;
    const bool lowIsExcluded = parameter == Parameter::Temperature;
    return (lowIsExcluded ? value > allowed.low : value >= allowed.low) && value <= allowed.high;
}

double& field(Conditions& conditions, Parameter parameter) {
    switch (parameter) {
    case Parameter::Temperature:
        return conditions.temperature;
    case Parameter::MuA:
        return conditions.mu[Species::A];
    case Parameter::MuB:
        return conditions.mu[Species::B];
    case Parameter::EpsilonA:
        return conditions.epsilon[Species::A];
    case Parameter::EpsilonB:
        return conditions.epsilon[Species::B];
    case Parameter::Alpha:
        return conditions.alpha;
    default:
        throw std::logic_error("the parameter is not one real number");
    }
}

LatticeSize parseSize(std::string_view text) {
    const std::string plain = replaced(lowerCase(text), "×", "x");
    const auto side = [text](std::string_view digits) {
        const std::uint64_t value = parseWholeNumber(digits).value_or(0);
        if (value < LatticeSize::smallestSide || value > LatticeSize::largestSide)
            reject(Parameter::Size, text);
        return static_cast<int>(value);
    };
    const std::size_t cross = plain.find('x');
    const int width = side(plain.substr(0, cross));
    return {width, cross == std::string::npos ? width : side(plain.substr(cross + 1))};
}

std::string_view scopeName(AlphaScope scope) {
    return scope == AlphaScope::AllMoves ? "all" : "exchanges";
}

AlphaScope parseScope(std::string_view text) {
    for (const AlphaScope scope : {AlphaScope::AllMoves, AlphaScope::Exchanges})
        if (lowerCase(trimmed(text)) == scopeName(scope))
            return scope;
    reject(Parameter::AlphaScope, text);
}

} // namespace

std::span<const ParameterSpec> parameterSpecs() {
    return specs;
}

const ParameterSpec& spec(Parameter parameter) {
    return specs.at(static_cast<std::size_t>(parameter));
}

std::string allowedValues(Parameter parameter) {
    switch (parameter) {
    case Parameter::Size:
        return "one side or WIDTHxHEIGHT, each a whole number from " +
               std::to_string(LatticeSize::smallestSide) + " to " +
               std::to_string(LatticeSize::largestSide);
    case Parameter::AlphaScope:
        return "all or exchanges";
    case Parameter::Seed:
        return "a whole number from 0 to " + std::to_string(UINT64_MAX);
    default:
        const Range allowed = spec(parameter).real.value().allowed;
        const bool closed = isAllowed(parameter, allowed.low);
        return (closed ? "a number from " : "a number above ") + formatNumber(allowed.low) +
               (closed ? " to " : " and at most ") + formatNumber(allowed.high);
    }
}

double realValue(const Conditions& conditions, Parameter parameter) {
    if (parameter == Parameter::Mu)
        return (conditions.mu[Species::A] + conditions.mu[Species::B]) / 2;
    Conditions copy = conditions;
    return field(copy, parameter);
}

void setReal(Conditions& conditions, Parameter parameter, double value) {
    if (!isAllowed(parameter, value))
        reject(parameter, formatNumber(value));
    if (parameter == Parameter::Mu)
        conditions.mu = {{value, value}};
    else
        field(conditions, parameter) = value;
}

std::string valueText(const Parameters& parameters, Parameter parameter) {
    switch (parameter) {
    case Parameter::Size:
        return std::to_string(parameters.size.width) + "x" + std::to_string(parameters.size.height);
    case Parameter::AlphaScope:
        return std::string(scopeName(parameters.conditions.alphaScope));
    case Parameter::Seed:
        return std::to_string(parameters.seed);
    default:
        return formatNumber(realValue(parameters.conditions, parameter));
    }
}

void setFromText(Parameters& parameters, Parameter parameter, std::string_view text) {
    if (parameter == Parameter::Size) {
        parameters.size = parseSize(text);
    } else if (parameter == Parameter::AlphaScope) {
        parameters.conditions.alphaScope = parseScope(text);
    } else if (parameter == Parameter::Seed) {
        const auto seed = parseWholeNumber(text);
        if (!seed)
            reject(parameter, text);
        parameters.seed = *seed;
    } else {
        const auto value = parseNumber(text);
        if (!value || !isAllowed(parameter, *value))
            reject(parameter, text);
        setReal(parameters.conditions, parameter, *value);
    }
}

void validate(const Parameters& parameters) {
    Parameters scratch;
    for (const ParameterSpec& declared : specs)
        setFromText(scratch, declared.id, valueText(parameters, declared.id));
}

Parameters withSettings(Parameters parameters, const std::vector<Setting>& settings) {
    for (const ParameterSpec& declared : specs)
        for (const Setting& setting : settings)
            if (setting.parameter == declared.id)
                setFromText(parameters, declared.id, setting.text);
    return parameters;
}

} // namespace dimerlab
