#pragma once

#include "core/model/parameter_specs.h"

/// Parameters as their differences from the defaults. That form stays the same when the model
/// gains a parameter, so stored sweeps and their seeds do too.
namespace dimerlab {

/// By key, flag or symbol, in any letter case.
std::optional<Parameter> findParameter(std::string_view name);
/// Throws InputError, with a suggestion.
Parameter parameterCalled(std::string_view name);

/// As valueText writes it. Throws InputError if the value is not allowed.
std::string canonicalValue(Parameter parameter, std::string_view text);

/// Null if there is none.
const Setting* findSetting(const std::vector<Setting>& settings, Parameter parameter);

/// What `start` needs, besides `given`, to become `target`. None of it could be left out.
std::vector<Setting> settingsLeadingTo(const Parameters& target,
                                       const std::vector<Setting>& given = {},
                                       const Parameters& start = {});

/// "size=48x48 mu=-2.8"
std::string settingsText(const std::vector<Setting>& settings);
/// Throws InputError.
std::vector<Setting> parseSettingsText(std::string_view text);

} // namespace dimerlab
