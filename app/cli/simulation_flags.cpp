#include "app/cli/simulation_flags.h"

#include "core/io/preset.h"
#include "core/sweep/plan.h"
#include "core/text/text.h"

#include <iostream>

namespace dimerlab::cli {
namespace {

std::string helpHeadingOf(ParameterGroup group) {
    switch (group) {
    case ParameterGroup::Basic:
        break;
    case ParameterGroup::Walls:
        return "Walls";
    case ParameterGroup::Impurities:
        return "Impurities";
    case ParameterGroup::Transport:
        return "Transport";
    case ParameterGroup::Interactions:
        return "Custom interactions";
    }
    return "Conditions";
}

} // namespace

std::string flagOf(Parameter parameter) {
    return "--" + replaced(std::string(spec(parameter).key), "_", "-");
}

std::vector<Flag> withSimulationFlags(std::vector<Flag> own) {
    own.push_back({"--preset", "NAME|FILE", "Start from a preset; other flags override it.",
                   helpHeadingOf(ParameterGroup::Basic)});
    for (const ParameterSpec& declared : parameterSpecs())
        own.push_back({flagOf(declared.id), "VALUE",
                       std::string(declared.label) + ": " + allowedValues(declared.id) +
                           ". Default " + valueText({}, declared.id) + ".",
                       helpHeadingOf(declared.group), declared.group != ParameterGroup::Basic});
    own.push_back({"--threads", "N",
                   "Threads for sampling. Default: all cores, or under mpirun one for each rank. "
                   "Results do not depend on it."});
    own.push_back({"--engine", "auto|plain", "The tuned engine, or the slower reference."});
    own.push_back({"--json", "", "Print one JSON object instead of a table."});
    return own;
}

std::vector<Setting> settingsIn(const Arguments& arguments) {
    std::vector<Setting> settings;
    for (const ParameterSpec& declared : parameterSpecs())
        if (const auto text = arguments.text(flagOf(declared.id)))
            settings.push_back({declared.id, *text});
    return settings;
}

void noteIdleFlags(const Arguments& arguments, const std::function<bool(Parameter)>& acts) {
    for (const Setting& given : settingsIn(arguments))
        if (!acts(given.parameter))
            std::cerr << "Note: " << flagOf(given.parameter) << " has no effect "
                      << whatIsLacking(given.parameter) << ".\n";
}

Setup readSetup(const Arguments& arguments, Setup setup) {
    if (const auto preset = arguments.text("--preset"))
        setup.parameters = loadPreset(*preset).parameters;
    setup.parameters = withSettings(setup.parameters, settingsIn(arguments));
    validate(setup.parameters);
    noteIdleFlags(arguments, [&setup](Parameter parameter) {
        return hasEffect(setup.parameters.conditions, parameter);
    });
    if (arguments.has("--engine"))
        setup.engine = arguments.choice<EngineChoice>(
            "--engine", {{"auto", EngineChoice::Auto}, {"plain", EngineChoice::Plain}});
    setup.threads = arguments.whole("--threads", 1, 4096).value_or(0);
    setup.json = arguments.has("--json");
    return setup;
}

Outputs outputsBeside(const Arguments& arguments) {
    Outputs outputs;
    outputs.reads(arguments.text("--preset").value_or(""), "the preset");
    return outputs;
}

void saveThenPrint(const std::function<void()>& save, const std::function<void()>& print) {
    try {
        save();
    } catch (const std::exception&) {
        print();
        throw;
    }
    print();
}

std::string describe(const Parameters& parameters) {
    const PerSpecies<double>& mu = parameters.conditions.mu;
    const bool oneReservoir = mu[Species::A] == mu[Species::B];
    std::vector<std::string> parts;
    for (const ParameterSpec& declared : parameterSpecs()) {
        const bool separate = declared.id == Parameter::MuA || declared.id == Parameter::MuB;
        const bool usualScope = declared.id == Parameter::AlphaScope &&
                                parameters.conditions.alphaScope == AlphaScope::AllMoves;
        if (usualScope || !isWorthStating(parameters, declared.id) ||
            (oneReservoir ? separate : declared.id == Parameter::Mu))
            continue;
        parts.push_back(std::string(declared.key) + " " + valueText(parameters, declared.id));
    }
    return joined(parts, ", ");
}

} // namespace dimerlab::cli
