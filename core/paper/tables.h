#pragma once

#include "core/methods/report.h"
#include "core/paper/comparison.h"

namespace dimerlab::paper {

/// The numbers behind one of Figs. 2 to 7, a row for each point.
Table figureTable(int figure, const Plan& plan, const Results& results);

/// The main values of the parts behind a figure, whether or not the paper states them.
std::vector<Finding> figureFindings(int figure, const Plan& plan, const Results& results);

/// What the methods found missing or doubtful, each headed by its part.
std::vector<std::string> notesOf(const Plan& plan, const Results& results);

/// In words, for a terminal or a dialog.
Table readableTable(const std::vector<Comparison>& rows);
/// In numbers, for a spreadsheet.
Table numericTable(const std::vector<Comparison>& rows);

/// Scripts depend on these keys. Each part has those of its own command.
Json paperJson(const Plan& plan, const Results& results, EngineChoice engine);

} // namespace dimerlab::paper
