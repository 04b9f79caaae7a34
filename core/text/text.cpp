#include "core/text/text.h"

#include "core/text/input_error.h"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <numeric>

namespace dimerlab {
namespace {

std::from_chars_result readStart(std::string_view text, std::uint64_t& value) {
    return std::from_chars(text.data(), text.data() + text.size(), value);
}

/// libc++ reads no doubles before version 20.
std::from_chars_result readStart(std::string_view text, double& value) {
    const auto read = fast_float::from_chars(text.data(), text.data() + text.size(), value);
    // An older fast_float turns a number that is too small into 0 without a word.
    const std::string_view number(text.data(), read.ptr);
    const bool lost = value == 0 && number.find_first_of("123456789") < number.find_first_of("eE");
    return {read.ptr, lost ? std::errc::result_out_of_range : read.ec};
}

template <class Number>
std::optional<Number> parseAll(std::string_view text) {
    if (text.starts_with('+') && !text.starts_with("+-"))
        text.remove_prefix(1);
    Number value{};
    const auto [end, error] = readStart(text, value);
    if (error != std::errc{} || end != text.data() + text.size())
        return std::nullopt;
    return value;
}

/// "2e4" for "2 × 10⁴".
std::string withPlainPower(std::string text) {
    constexpr std::array raised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹", "⁻"};
    if (std::ranges::none_of(raised,
                             [&](std::string_view sign) { return trimmed(text).ends_with(sign); }))
        return text;
    text = replaced(replaced(std::string(trimmed(text)), " ×", "×"), "× ", "×");
    const std::size_t times = text.find("×10");
    std::string power = times != std::string::npos ? text.substr(times + std::strlen("×10"))
                        : text.starts_with("10")   ? text.substr(2)
                                                   : "0";
    if (power.find_first_of("0123456789") != std::string::npos)
        return text;
    for (std::size_t sign = 0; sign < raised.size(); ++sign)
        power = replaced(power, raised.at(sign), {&"0123456789-"[sign], 1});
    return (times == std::string::npos ? "1" : text.substr(0, times)) + 'e' + power;
}

template <class... Format>
std::string toText(double value, Format... format) {
    std::array<char, 40> buffer{};
    return {buffer.data(),
            std::to_chars(buffer.data(), buffer.data() + buffer.size(), value, format...).ptr};
}

std::size_t editDistance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t substitute = diagonal + (letter == to[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({substitute, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

} // namespace

std::string withPlainSigns(std::string text) {
    if (std::ranges::all_of(text, [](char byte) { return (byte & 0x80) == 0; }))
        return text;
    for (const std::string_view space : {"\u00a0", "\u202f", "\u2009"})
        text = replaced(text, space, " ");
    for (const std::string_view dash : {"−", "–"})
        text = replaced(text, dash, "-");
    return text;
}

bool mayBeGrouped(std::string_view text) {
    text = trimmed(text);
    return text.size() > 4 && text.find_last_not_of("0123456789") == text.size() - 4 &&
           text.find_last_of(".,") == text.size() - 4;
}

/// The digits of "1,234,567", "1 234" and the like. Other text comes back as it is.
std::string withoutThousandsMarks(const std::string& text) {
    const std::size_t first = text.find_first_not_of("0123456789");
    if (first == 0 || first > 3 || text.starts_with('0') || (text.size() - first) % 4 != 0 ||
        std::string_view(",. '").find(text[first]) == std::string_view::npos)
        return text;
    for (std::size_t at = first; at < text.size(); at += 4)
        if (text[at] != text[first])
            return text;
    return replaced(text, text.substr(first, 1), "");
}

void refuseGrouped(const std::string& text) {
    const auto small = parseNumber(text);
    const std::string decimal = small ? formatNumber(*small) : "";
    throw InputError(inQuotes(text) + " could mean two things; write " +
                     withoutThousandsMarks(text) +
                     (small ? " or " + decimal + (mayBeGrouped(decimal) ? "0" : "") : ""));
}

std::optional<double> parseNumber(std::string_view text) {
    std::string plain(trimmed(withPlainPower(withPlainSigns(std::string(text)))));
    if (plain.find(' ') != std::string::npos) {
        const std::size_t from = plain.find_first_not_of("+-");
        const std::size_t length = plain.find_first_of(".,", from) - from;
        plain.replace(from, length, withoutThousandsMarks(plain.substr(from, length)));
    }
    std::ranges::replace(plain, ',', '.');
    const auto value = parseAll<double>(trimmed(plain));
    return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<double> leadingNumber(std::string_view text) {
    double value = 0;
    const bool read = readStart(text, value).ec == std::errc{};
    return read && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<std::uint64_t> parseWholeNumber(std::string_view text) {
    if (const auto exact = parseAll<std::uint64_t>(trimmed(text)))
        return exact;
    // "1e6" and "100.0" are whole. "1,000" and "1.000" may mean one or a thousand, so they fail.
    const auto value = parseNumber(text);
    if (mayBeGrouped(text) || !value || *value < 0 || *value > 0x1p53 ||
        *value != std::floor(*value))
        return std::nullopt;
    return static_cast<std::uint64_t>(*value);
}

std::string formatNumber(double value) {
    const bool whole = value == std::floor(value) && std::abs(value) < 1e15;
    return whole ? toText(value, std::chars_format::fixed) : toText(value);
}

std::string formatSignificant(double value, int digits) {
    return toText(value, std::chars_format::general, digits);
}

std::string formatFixed(double value, int decimals) {
    return toText(value, std::chars_format::fixed, decimals);
}

std::string formatGrouped(double value, int decimals) {
    constexpr std::string_view narrowSpace = "\u202f";
    if (!(std::abs(value) < 1e15))
        return formatSignificant(value, 3);
    std::string text = formatFixed(std::abs(value), decimals);
    const bool isZero = text.find_first_not_of("0.") == std::string::npos;
    for (std::size_t end = std::min(text.find('.'), text.size()); end > 3; end -= 3)
        text.insert(end - 3, narrowSpace);
    return value < 0 && !isZero ? "−" + text : text;
}

std::string formatDuration(double seconds) {
    if (seconds < 100)
        return std::to_string(std::llround(std::ceil(seconds))) + " s";
    if (seconds < 6000)
        return std::to_string(std::llround(seconds / 60)) + " min";
    return std::to_string(std::llround(seconds / 3600)) + " h";
}

std::string_view trimmed(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string lowerCase(std::string_view text) {
    std::string result(text);
    for (char& letter : result)
        if (letter >= 'A' && letter <= 'Z')
            letter = static_cast<char>(letter - 'A' + 'a');
    return result;
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    std::string result;
    std::size_t done = 0;
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, done)) {
        result.append(text, done, at - done).append(to);
        done = at + from.size();
    }
    return done == 0 ? std::move(text) : std::move(result.append(text, done));
}

std::string joined(const std::vector<std::string>& parts, std::string_view separator) {
    std::string result;
    for (std::size_t i = 0; i < parts.size(); ++i)
        result.append(i == 0 ? "" : separator).append(parts[i]);
    return result;
}

std::string inQuotes(std::string_view text) {
    constexpr std::size_t longest = 200;
    std::size_t length = std::min(text.size(), longest);
    while (length < text.size() && (text[length] & 0xC0) == 0x80) // Never cut a UTF-8 sequence.
        ++length;
    std::string shown(text.substr(0, length));
    std::ranges::replace_if(
        shown, [](unsigned char byte) { return byte < ' '; }, ' ');
    return '"' + shown + (length < text.size() ? "…\"" : "\"");
}

std::string suggestion(std::string_view word, const std::vector<std::string>& choices) {
    const std::string typed = lowerCase(word.substr(0, 100));
    const auto distance = [&typed](const std::string& choice) {
        return editDistance(typed, lowerCase(choice));
    };
    const auto nearest = std::ranges::min_element(choices, {}, distance);
    if (nearest != choices.end() &&
        distance(*nearest) <= std::min<std::size_t>(3, typed.size() / 2))
        return "did you mean " + inQuotes(*nearest) + "?";
    return "allowed: " + joined(choices, ", ");
}

} // namespace dimerlab
