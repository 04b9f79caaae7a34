#pragma once

// What the headings, labels and cells of a table of counts say.

#include "core/analysis/inference.h"

#include <string>

namespace dimerlab {

/// "red" and "count" for "RedCount" or "red.count".
std::vector<std::string> wordsIn(std::string_view text);
/// Whether the text has one of these words, which have spaces between them.
bool mentions(std::string_view text, std::string_view words);

/// The one colour that the text names, in a word or else by its letter.
std::optional<Species> colourIn(std::string_view text);
bool namesColourInWords(std::string_view text);

enum class Heading : std::uint8_t { Unknown, Count, Measure, Sample, Serial, Remark };
Heading kindOfHeading(std::string_view heading);

enum class Statistic : std::uint8_t {
    Other, ///< Such as "Expected", which no arithmetic can check.
    Share,
    Spread,
    Mean,
    Median,
    Least,
    Most,
    Range,
    Sum,
    Number
};

/// What a label says that its row is.
struct Claim {
    Statistic statistic = Statistic::Other;
    bool isBare = false; ///< It says nothing else, unlike "Monday total".
    bool isFirm = false; ///< It is not also a name or a remark, as "Max" and "average size" are.
};
std::optional<Claim> claimOf(std::string_view label);

/// A whole number, perhaps with its thousands set apart. `name` is for the InputError.
std::int64_t parseCount(std::string_view text, const std::string& name);
/// It has digits and no words, though it may be no count.
bool looksNumeric(std::string_view cell);
/// Empty, "n/a" or the like.
bool isAbsent(std::string_view cell);

} // namespace dimerlab
