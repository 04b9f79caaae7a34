#pragma once

#include "core/model/parameters.h"

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace dimerlab {

/// Mu sets both reservoirs, so it comes before MuA and MuB, which override it.
enum class Parameter : std::uint8_t {
    Size,
    Temperature,
    Mu,
    MuA,
    MuB,
    EpsilonA,
    EpsilonB,
    Alpha,
    AlphaScope,
    Seed,

    Walls,
    PoreWidth,
    PoreDepth,
    WallSites,
    WallEnergyA,
    WallEnergyB,
    ImpurityDensity,
    ImpurityMotion,
    ImpurityEnergyA,
    ImpurityEnergyB,
    Transport,
    Reservoir,
    ReservoirWidth,
    ExchangeRateA,
    ExchangeRateB,
    System,
    DimersA,
    DimersB,
    FaceAaa,
    FaceAbb,
    FaceAcc,
    FaceAab,
    FaceAbc,
    FaceAca,
    FaceBaa,
    FaceBbb,
    FaceBcc,
    FaceBab,
    FaceBbc,
    FaceBca,
    ContactAB,
    Conversion
};

/// The paper's parameters, and those of each of our extensions.
enum class ParameterGroup : std::uint8_t { Basic, Walls, Impurities, Transport, Interactions };

struct Range {
    double low = 0;
    double high = 0;
};

/// What a parameter that is one real number has in addition.
struct RealSpec {
    Range allowed;
    Range slider; ///< The part of `allowed` where the interesting things happen.
    int decimals = 0;
};

struct WholeSpec {
    int low = 0;
    int high = 0;
};

/// The default is the safe one: it costs time, but never leaves a stale result.
enum class Affects : std::uint8_t {
    Equilibrium, ///< The weight of a configuration, and so barriers and solubilities.
    Kinetics,    ///< Only how fast things happen.
    Run,         ///< The lattice or the random numbers, so that a new run starts.
};

/// Without this, a parameter has no effect.
enum class Needs : std::uint8_t {
    Nothing,
    OpenSystem,
    ClosedSystem,
    Walls,
    Pore,
    Impurities,
    ReservoirRegion,
    OpenSystemOrConversion
};

/// Which engines can run with a parameter away from its default.
enum class RunsOn : std::uint8_t { AnyEngine, TunedOrGeneral, GeneralEngine };

struct Effect {
    Affects affects = Affects::Equilibrium;
    Needs needs = Needs::Nothing;
    RunsOn runsOn = RunsOn::GeneralEngine;
};

/// The one declaration of a parameter. Flags, file keys, messages and controls come from it.
struct ParameterSpec {
    Parameter id = Parameter::Size;
    std::string_view key; ///< In files. The flag is the same with `-` for `_`.
    std::string_view label;
    std::string_view symbol;
    std::string_view unit;
    std::string_view help;
    std::optional<RealSpec> real;
    std::optional<WholeSpec> whole{};
    /// The words of a parameter that is a choice.
    std::span<const std::string_view> choices{};
    ParameterGroup group = ParameterGroup::Basic;
    Effect effect{};
};

std::span<const ParameterSpec> parameterSpecs();
const ParameterSpec& spec(Parameter parameter);
Parameter faceParameter(Species species, FacePair pair);

/// What a parameter accepts, in words: "a number from 0 to 1".
std::string allowedValues(Parameter parameter);

/// For parameters with a RealSpec. Mu reads as the mean of the two reservoirs, and a face energy
/// that is not set as the paper's.
double realValue(const Conditions& conditions, Parameter parameter);
/// For parameters with a RealSpec. Throws InputError and changes nothing if out of range.
void setReal(Conditions& conditions, Parameter parameter, double value);

/// Text that setFromText reads back to the same value.
std::string valueText(const Parameters& parameters, Parameter parameter);
/// Throws InputError and changes nothing if the text is not an allowed value.
void setFromText(Parameters& parameters, Parameter parameter, std::string_view text);

/// Files and headings leave out the parameters of extensions while they have their defaults.
bool isWorthStating(const Parameters& parameters, Parameter parameter);
/// False for such as the pore's width when there is no pore.
bool hasEffect(const Conditions& conditions, Parameter parameter);

/// The rows of the extensions that are away from their defaults, and have an effect.
std::vector<const ParameterSpec*> extensionsInForce(const Extensions& extensions);
/// With all that cannot change the equilibrium back at its default.
Conditions equilibriumPart(const Conditions& conditions);

/// Throws InputError for the first value out of range, or for an impossible set-up.
void validate(const Parameters& parameters);

/// One value as a user gave it, in a flag or a file.
struct Setting {
    Parameter parameter = Parameter::Size;
    std::string text;

    bool operator==(const Setting&) const = default;
};

/// Applies settings in the order of the declarations, whatever order they were given in.
Parameters withSettings(Parameters parameters, const std::vector<Setting>& settings);

} // namespace dimerlab
