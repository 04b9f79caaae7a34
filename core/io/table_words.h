#pragma once

// What the headings and labels of a table of counts say.

#include "core/io/counts_file.h"

namespace dimerlab {

/// "_red_count_" for "RedCount", so that a word can be looked for whole.
std::string wordsIn(std::string_view heading);
bool hasAnyWord(const std::string& words, std::initializer_list<std::string_view> wanted);

/// Whether the label calls its row a total, a mean, a percentage or the like.
bool namesSummary(const std::string& label);

/// How surely a heading names a species' counts.
enum class Naming : std::uint8_t { Not, ByLetter, ByColour };
Naming namingOf(const std::string& heading, Species species, const CountHeadings& given);

} // namespace dimerlab
