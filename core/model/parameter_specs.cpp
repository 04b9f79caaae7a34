#include "core/model/parameter_specs.h"

#include "core/model/contact_table.h"
#include "core/model/feasibility.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>
#include <variant>

namespace dimerlab {
namespace {

constexpr std::string_view followsTable = "auto";

[[noreturn]] void reject(Parameter parameter, std::string_view text) {
    throw InputError(std::string(spec(parameter).key) + " is " + inQuotes(text) + ", but must be " +
                     allowedValues(parameter));
}

bool isAllowed(Parameter parameter, double value) {
    const Range allowed = spec(parameter).real.value().allowed;
    const bool lowIsExcluded = parameter == Parameter::Temperature;
    return (lowIsExcluded ? value > allowed.low : value >= allowed.low) && value <= allowed.high;
}

struct TableEntry {
    Species species;
    FacePair pair;
};

std::optional<TableEntry> tableEntryOf(Parameter parameter) {
    constexpr int pairs = allFacePairs.size();
    const int index = static_cast<int>(parameter) - static_cast<int>(Parameter::FaceAaa);
    if (index < 0 || index >= 2 * pairs)
        return std::nullopt;
    return {{static_cast<Species>(index / pairs), static_cast<FacePair>(index % pairs)}};
}

using Field = std::variant<double*, std::optional<double>*, int*, std::vector<Patch>*, AlphaScope*,
                           WallShape*, ImpurityMotion*, MoveRange*, ReservoirPlace*, System*>;

Field field(Conditions& conditions, Parameter parameter) {
    auto& [walls, impurities, transport, energies] = conditions.extensions;
    if (const auto entry = tableEntryOf(parameter))
        return &energies.faces[entry->species][static_cast<int>(entry->pair)];
    switch (parameter) {
    case Parameter::Temperature:
        return &conditions.temperature;
    case Parameter::MuA:
        return &conditions.mu[Species::A];
    case Parameter::MuB:
        return &conditions.mu[Species::B];
    case Parameter::EpsilonA:
        return &conditions.epsilon[Species::A];
    case Parameter::EpsilonB:
        return &conditions.epsilon[Species::B];
    case Parameter::Alpha:
        return &conditions.alpha;
    case Parameter::AlphaScope:
        return &conditions.alphaScope;
    case Parameter::Walls:
        return &walls.shape;
    case Parameter::PoreWidth:
        return &walls.poreWidth;
    case Parameter::PoreDepth:
        return &walls.poreDepth;
    case Parameter::WallSites:
        return &walls.painted;
    case Parameter::WallEnergyA:
        return &walls.energy[Species::A];
    case Parameter::WallEnergyB:
        return &walls.energy[Species::B];
    case Parameter::ImpurityDensity:
        return &impurities.density;
    case Parameter::ImpurityMotion:
        return &impurities.motion;
    case Parameter::ImpurityEnergyA:
        return &impurities.energy[Species::A];
    case Parameter::ImpurityEnergyB:
        return &impurities.energy[Species::B];
    case Parameter::Transport:
        return &transport.range;
    case Parameter::Reservoir:
        return &transport.reservoir;
    case Parameter::ReservoirWidth:
        return &transport.reservoirWidth;
    case Parameter::ExchangeRateA:
        return &transport.exchangeRate[Species::A];
    case Parameter::ExchangeRateB:
        return &transport.exchangeRate[Species::B];
    case Parameter::System:
        return &transport.system;
    case Parameter::DimersA:
        return &transport.dimers[Species::A];
    case Parameter::DimersB:
        return &transport.dimers[Species::B];
    case Parameter::ContactAB:
        return &energies.contact;
    case Parameter::Conversion:
        return &transport.conversion;
    default:
        throw std::logic_error("the parameter is not one field of the conditions");
    }
}

/// The field is only to be read.
Field field(const Conditions& conditions, Parameter parameter) {
    return field(const_cast<Conditions&>(conditions), parameter);
}

struct FieldText {
    const ParameterSpec& declared;

    std::string operator()(const double* value) const { return formatNumber(*value); }
    std::string operator()(const std::optional<double>* value) const {
        return *value ? formatNumber(**value) : std::string(followsTable);
    }
    std::string operator()(const int* value) const { return std::to_string(*value); }
    std::string operator()(const std::vector<Patch>* value) const { return patchesText(*value); }
    template <class Choice>
    requires std::is_enum_v<Choice> std::string operator()(const Choice* value) const {
        const auto index = static_cast<std::size_t>(*value);
        return std::string(index < declared.choices.size() ? declared.choices[index] : "");
    }
};

/// Each gives false, and changes nothing, if the text is not an allowed value.
struct FieldReader {
    const ParameterSpec& declared;
    std::string_view text;

    bool operator()(double* value) const {
        const auto number = parseNumber(text);
        return store(number && isAllowed(declared.id, *number) ? number : std::nullopt, value);
    }
    bool operator()(std::optional<double>* value) const {
        double number = 0;
        const bool isSet = (*this)(&number);
        if (!isSet && lowerCase(trimmed(text)) != followsTable)
            return false;
        *value = isSet ? std::optional(number) : std::nullopt;
        return true;
    }
    bool operator()(int* value) const {
        const WholeSpec allowed = declared.whole.value();
        const double number = parseNumber(text).value_or(-1);
        if (number < allowed.low || number > allowed.high || number != static_cast<int>(number))
            return false;
        *value = static_cast<int>(number);
        return true;
    }
    bool operator()(std::vector<Patch>* value) const { return store(parsePatches(text), value); }
    template <class Choice>
    requires std::is_enum_v<Choice>
    bool operator()(Choice* value) const {
        const auto found = std::ranges::find(declared.choices, lowerCase(trimmed(text)));
        if (found != declared.choices.end())
            *value = static_cast<Choice>(found - declared.choices.begin());
        return found != declared.choices.end();
    }

    template <class T>
    static bool store(std::optional<T> read, T* value) {
        if (!read)
            return false;
        *value = *std::move(read);
        return true;
    }
};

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

std::string wholeRange(std::uint64_t low, std::uint64_t high) {
    return "a whole number from " + std::to_string(low) + " to " + std::to_string(high);
}

} // namespace

std::string allowedValues(Parameter parameter) {
    const ParameterSpec& declared = spec(parameter);
    if (parameter == Parameter::Size)
        return "one side or WIDTHxHEIGHT, each " +
               wholeRange(LatticeSize::smallestSide, LatticeSize::largestSide);
    if (parameter == Parameter::Seed)
        return wholeRange(0, UINT64_MAX);
    if (parameter == Parameter::WallSites)
        return "none, or sites and rectangles such as 40,7 0,0:99,1";
    if (declared.whole)
        return wholeRange(declared.whole->low, declared.whole->high);
    if (!declared.choices.empty())
        return joined({declared.choices.begin(), declared.choices.end() - 1}, ", ") + " or " +
               std::string(declared.choices.back());
    const Range allowed = declared.real.value().allowed;
    const bool closed = isAllowed(parameter, allowed.low);
    return (closed ? "a number from " : "a number above ") + formatNumber(allowed.low) +
           (closed ? " to " : " and at most ") + formatNumber(allowed.high) +
           (tableEntryOf(parameter) ? ", or " + std::string(followsTable) : "");
}

Parameter faceParameter(Species species, FacePair pair) {
    return static_cast<Parameter>(static_cast<std::size_t>(Parameter::FaceAaa) +
                                  static_cast<std::size_t>(species) * allFacePairs.size() +
                                  static_cast<std::size_t>(pair));
}

double realValue(const Conditions& conditions, Parameter parameter) {
    if (parameter == Parameter::Mu)
        return (conditions.mu[Species::A] + conditions.mu[Species::B]) / 2;
    if (const auto entry = tableEntryOf(parameter))
        return faceEnergy(conditions, entry->species, entry->pair);
    if (!spec(parameter).real)
        throw std::logic_error("the parameter is not one real number");
    return *std::get<double*>(field(conditions, parameter));
}

void setReal(Conditions& conditions, Parameter parameter, double value) {
    if (!isAllowed(parameter, value))
        reject(parameter, formatNumber(value));
    if (parameter == Parameter::Mu)
        conditions.mu = {{value, value}};
    else if (tableEntryOf(parameter))
        *std::get<std::optional<double>*>(field(conditions, parameter)) = value;
    else
        *std::get<double*>(field(conditions, parameter)) = value;
}

std::string valueText(const Parameters& parameters, Parameter parameter) {
    switch (parameter) {
    case Parameter::Size:
        return std::to_string(parameters.size.width) + "x" + std::to_string(parameters.size.height);
    case Parameter::Seed:
        return std::to_string(parameters.seed);
    case Parameter::Mu:
        return formatNumber(realValue(parameters.conditions, parameter));
    default:
        return std::visit(FieldText{spec(parameter)}, field(parameters.conditions, parameter));
    }
}

void setFromText(Parameters& parameters, Parameter parameter, std::string_view text) {
    const FieldReader read{spec(parameter), text};
    PerSpecies<double>& mu = parameters.conditions.mu;
    bool allowed = true;
    if (parameter == Parameter::Size)
        parameters.size = parseSize(text);
    else if (parameter == Parameter::Seed)
        allowed = FieldReader::store(parseWholeNumber(text), &parameters.seed);
    else if (parameter == Parameter::Mu)
        allowed = read(&mu[Species::A]) && read(&mu[Species::B]);
    else
        allowed = std::visit(read, field(parameters.conditions, parameter));
    if (!allowed)
        reject(parameter, text);
}

bool isWorthStating(const Parameters& parameters, Parameter parameter) {
    return spec(parameter).group == ParameterGroup::Basic ||
           valueText(parameters, parameter) != valueText({}, parameter);
}

bool hasEffect(const Conditions& conditions, Parameter parameter) {
    if (parameter == Parameter::EpsilonA || parameter == Parameter::EpsilonB) {
        // It acts only through the face energies that still follow it.
        const Species species = parameter == Parameter::EpsilonA ? Species::A : Species::B;
        Conditions probe{.epsilon = {{1, 1}}};
        for (const FacePair pair : allFacePairs)
            if (const auto index = static_cast<std::size_t>(pair);
                conditions.extensions.energies.faces[species][index])
                probe.extensions.energies.faces[species][index] = 0;
        return std::ranges::any_of(
            allFacePairs, [&](FacePair pair) { return faceEnergy(probe, species, pair) != 0; });
    }
    const auto& [walls, impurities, transport, energies] = conditions.extensions;
    switch (spec(parameter).effect.needs) {
    case Needs::OpenSystem:
        return !transport.isClosed();
    case Needs::OpenSystemOrConversion:
        return !transport.isClosed() || transport.converts();
    case Needs::ClosedSystem:
        return transport.isClosed();
    case Needs::Walls:
        return walls.any();
    case Needs::Pore:
        return walls.shape == WallShape::Pore;
    case Needs::Impurities:
        return impurities.any();
    case Needs::ReservoirRegion:
        return transport.hasReservoirRegion();
    case Needs::Nothing:
        break;
    }
    return true;
}

std::vector<const ParameterSpec*> extensionsInForce(const Extensions& extensions) {
    static const Conditions usual;
    if (extensions == usual.extensions)
        return {};
    const Conditions given{.extensions = extensions};
    std::vector<const ParameterSpec*> rows;
    for (const ParameterSpec& row : parameterSpecs())
        if (row.group != ParameterGroup::Basic && hasEffect(given, row.id) &&
            std::visit(
                [&](const auto* value) {
                    return *value !=
                           *std::get<std::remove_cvref_t<decltype(*value)>*>(field(usual, row.id));
                },
                field(given, row.id)))
            rows.push_back(&row);
    return rows;
}

bool Extensions::any() const {
    return !extensionsInForce(*this).empty();
}

bool Extensions::changeEquilibrium() const {
    return std::ranges::any_of(extensionsInForce(*this), [](const ParameterSpec* row) {
        return row->effect.affects == Affects::Equilibrium;
    });
}

Conditions equilibriumPart(const Conditions& conditions) {
    Parameters kept;
    for (const ParameterSpec& row : parameterSpecs())
        if (row.effect.affects == Affects::Equilibrium && hasEffect(conditions, row.id))
            setFromText(kept, row.id, valueText({conditions, {}}, row.id));
    return kept.conditions;
}

void validate(const Parameters& parameters) {
    const bool isBasic = parameters.conditions.extensions == Extensions{};
    Parameters scratch;
    for (const ParameterSpec& declared : parameterSpecs())
        if (!isBasic || declared.group == ParameterGroup::Basic)
            setFromText(scratch, declared.id, valueText(parameters, declared.id));
    checkFeasible(parameters.conditions.extensions, parameters.size);
}

Parameters withSettings(Parameters parameters, const std::vector<Setting>& settings) {
    for (const ParameterSpec& declared : parameterSpecs())
        for (const Setting& setting : settings)
            if (setting.parameter == declared.id)
                setFromText(parameters, declared.id, setting.text);
    return parameters;
}

} // namespace dimerlab
