#pragma once

#include "core/live/condition_words.h"

#include <QStringList>

namespace dimerlab::ui {

/// Without the padding zeros that a slider's field has.
QString conditionPhrase(const Parameters& parameters, Parameter parameter);
using Phrasing = decltype(&conditionPhrase);

/// A value that differs between panels is given for each stretch of them: "α = 0.5 (a–c)".
/// One that differs between compared runs, which have labels of their own, is "α = 0.1 or 0.5".
QStringList phrasesOver(const std::vector<Parameters>& panels, const std::vector<Parameter>& named,
                        const std::vector<Parameters>& compared = {});
/// "(a)" for 0.
QString panelLetter(std::size_t panel);
/// What differs afterwards: "μ = −2.7, α = 0.1".
QString changesLabel(const Parameters& before, const Parameters& after);

} // namespace dimerlab::ui
