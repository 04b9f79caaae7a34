#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dimerlab {

/// With `-` for each kind of minus, and a plain space for each kind that does not break.
std::string withPlainSigns(std::string text);
/// Whether the mark before the last three digits could set off thousands, as in "100.000".
bool mayBeGrouped(std::string_view text);

/// The digits of "1,234,567", "1 234" and the like. Other text comes back as it is.
std::string withoutThousandsMarks(const std::string& text);
/// Throws the InputError that says how to write such a number in one way only.
[[noreturn]] void refuseGrouped(const std::string& text);

/// Reads a finite number as people type it, or the window prints it, in any locale: with `.` or
/// `,`, `-` or `−`, spaces between its thousands, and a power such as "× 10⁻⁴".
std::optional<double> parseNumber(std::string_view text);
std::optional<std::uint64_t> parseWholeNumber(std::string_view text);
/// The 48 of "48x32", in text that the program wrote.
std::optional<double> leadingNumber(std::string_view text);

/// The shortest text that reads back as the same number, always with a decimal point.
std::string formatNumber(double value);
std::string formatSignificant(double value, int digits);
/// For values below 10^15 and at most 20 decimals.
std::string formatFixed(double value, int decimals);

/// With a true minus sign and thousands set apart: "−12 500.5". The same in every locale.
std::string formatGrouped(double value, int decimals = 0);

/// "45 s", "12 min" or "3 h".
std::string formatDuration(double seconds);

std::string_view trimmed(std::string_view text);
std::string lowerCase(std::string_view text);
std::string replaced(std::string text, std::string_view from, std::string_view to);
std::string joined(const std::vector<std::string>& parts, std::string_view separator);

/// A user's text in quotes for a one-line message: cut if long, without control characters.
std::string inQuotes(std::string_view text);

/// `did you mean "x"?` if a choice is close to the word, and otherwise the list of choices.
std::string suggestion(std::string_view word, const std::vector<std::string>& choices);

} // namespace dimerlab
