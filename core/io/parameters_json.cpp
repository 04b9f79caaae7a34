#include "core/io/parameters_json.h"

#include "core/text/input_error.h"
#include "core/text/text.h"
#include "core/version.h"

#include <nlohmann/json.hpp>

namespace dimerlab {

std::vector<Setting> readSettings(const JsonValue& object) {
    std::vector<std::string> keys;
    for (const ParameterSpec& declared : parameterSpecs())
        keys.emplace_back(declared.key);
    object.allowOnly(keys);

    std::vector<Setting> settings;
    for (const ParameterSpec& declared : parameterSpecs()) {
        const auto value = object.find(declared.key);
        if (!value)
            continue;
        settings.push_back({declared.id, value->scalarText()});
        try {
            withSettings({}, {settings.back()});
        } catch (const InputError&) {
            value->reject(allowedValues(declared.id));
        }
    }
    return settings;
}

Parameters readParameters(const JsonValue& object) {
    Parameters parameters = withSettings({}, readSettings(object));
    object.check([&] { validate(parameters); });
    return parameters;
}

Json toJson(const Parameters& parameters) {
    const PerSpecies<double>& mu = parameters.conditions.mu;
    Json json = Json::object();
    for (const ParameterSpec& declared : parameterSpecs()) {
        if (!isWorthStating(parameters, declared.id) ||
            (declared.id == Parameter::Mu && mu[Species::A] != mu[Species::B]))
            continue;
        Json& value = json[std::string(declared.key)];
        if (declared.real)
            value = realValue(parameters.conditions, declared.id);
        else if (declared.whole)
            value = parseWholeNumber(valueText(parameters, declared.id)).value();
        else if (declared.id == Parameter::Seed)
            value = parameters.seed;
        else
            value = valueText(parameters, declared.id);
    }
    return json;
}

Json resultHeader(const Parameters& parameters, EngineChoice engine) {
    constexpr std::array engineNames{"tuned", "plain", "general"};
    return {{"version", version},
            {"engine",
             engineNames.at(static_cast<std::size_t>(engineKind(parameters.conditions, engine)))},
            {"parameters", toJson(parameters)},
            {"seed", parameters.seed}};
}

} // namespace dimerlab
