#pragma once

// Answers and things to try as a teacher types them: words, with a criterion or settings in
// square brackets. Other brackets are part of the words.

#include "core/io/lesson.h"

#include <QString>

namespace dimerlab::ui {

/// "Yes [nucleus 1 > 60]"
QString predictionLine(const Prediction& prediction);
/// Throws InputError for a criterion that cannot be read, with this many nuclei.
Prediction parsePrediction(const QString& line, std::size_t nuclei);

/// "Starve red [alpha = 0.1; mu = -2.9]"
QString suggestionLine(const Suggestion& suggestion);
/// Throws InputError for a control that does not exist or a value that it does not take.
Suggestion parseSuggestion(const QString& line);

} // namespace dimerlab::ui
