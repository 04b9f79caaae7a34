#pragma once

// Parameters and edits as a screen names them.

#include "core/model/parameter_specs.h"
#include "core/run/recorded_run.h"

namespace dimerlab {

/// "Temperature T"
std::string parameterWords(Parameter parameter);
/// A parameter's value as its field shows it. setFromText reads it back.
std::string valueWords(const Parameters& parameters, Parameter parameter);
/// "α = 0.260", "local transport" or "pore width 12"
std::string settingWords(const Parameters& parameters, Parameter parameter);
/// The same, without the padding zeros that a slider's field has.
std::string conditionWords(const Parameters& parameters, Parameter parameter);
using Wording = decltype(&conditionWords);

/// Whether the parameter belongs to an extension in use, and a list of conditions needs it.
bool isExtensionToName(const Parameters& parameters, Parameter parameter);
/// One μ stands for both reservoirs where they agree, and the usual scope of α goes unsaid.
std::vector<Parameter> conditionsToName(const std::vector<Parameters>& all);

/// What differs afterwards: "μ = −2.7, α = 0.1".
std::string changeWords(const Parameters& before, const Parameters& after,
                        Wording wordsOf = conditionWords);
/// For each, the settings in which any of them differ, such as "α = 0.1". One alone has none.
std::vector<std::string> wordsApart(const std::vector<Parameters>& all);

/// A few words for a mark: "α = 0.26" or "plant red".
std::string editLabel(const Edit& edit, const Parameters& before);

} // namespace dimerlab
