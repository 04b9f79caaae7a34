#include "core/io/settings_text.h"

#include "core/io/csv_sheet.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab {

std::optional<Parameter> findParameter(std::string_view name) {
    const std::string key = columnKey(name);
    for (const ParameterSpec& declared : parameterSpecs())
        if (key == declared.key || (!key.empty() && key == columnKey(declared.symbol)))
            return declared.id;
    return std::nullopt;
}

Parameter parameterCalled(std::string_view name) {
    if (const auto found = findParameter(name))
        return *found;
    std::vector<std::string> keys;
    for (const ParameterSpec& declared : parameterSpecs())
        keys.emplace_back(declared.key);
    throw InputError("there is no parameter " + inQuotes(name) + "; " +
                     suggestion(columnKey(name), keys));
}

std::string canonicalValue(Parameter parameter, std::string_view text) {
    Parameters scratch;
    setFromText(scratch, parameter, text);
    return valueText(scratch, parameter);
}

const Setting* findSetting(const std::vector<Setting>& settings, Parameter parameter) {
    const auto found = std::ranges::find(settings, parameter, &Setting::parameter);
    return found == settings.end() ? nullptr : &*found;
}

std::vector<Setting> settingsLeadingTo(const Parameters& target, const std::vector<Setting>& given,
                                       const Parameters& start) {
    std::vector<Setting> needed;
    Parameters reached = start;
    for (const ParameterSpec& declared : parameterSpecs())
        if (const Setting* setting = findSetting(given, declared.id)) {
            setFromText(reached, declared.id, setting->text);
        } else if (std::string wanted = valueText(target, declared.id);
                   wanted != valueText(reached, declared.id)) {
            setFromText(reached, declared.id, wanted);
            needed.push_back({declared.id, std::move(wanted)});
        }
    // Later settings may have overridden all of an earlier one, as mu_a and mu_b do with mu.
    for (auto setting = needed.begin(); setting != needed.end();) {
        std::vector<Setting> others = given;
        others.insert(others.end(), needed.begin(), setting);
        others.insert(others.end(), setting + 1, needed.end());
        setting = withSettings(start, others) == reached ? needed.erase(setting) : setting + 1;
    }
    return needed;
}

std::string settingsText(const std::vector<Setting>& settings) {
    std::vector<std::string> words(settings.size());
    std::ranges::transform(settings, words.begin(), [](const Setting& setting) {
        return std::string(spec(setting.parameter).key) + '=' + setting.text;
    });
    return joined(words, " ");
}

std::vector<Setting> parseSettingsText(std::string_view text) {
    std::vector<Setting> settings;
    while (!text.empty()) {
        const std::string_view word = text.substr(0, text.find(' '));
        text.remove_prefix(std::min(word.size() + 1, text.size()));
        if (const std::size_t equals = word.find('='); equals != std::string_view::npos)
            settings.push_back(
                {parameterCalled(word.substr(0, equals)), std::string(word.substr(equals + 1))});
        else if (!settings.empty())
            settings.back().text += ' ' + std::string(word);
        else
            throw InputError("the conditions must be NAME=VALUE, but begin with " + inQuotes(word));
    }
    return settings;
}

} // namespace dimerlab
