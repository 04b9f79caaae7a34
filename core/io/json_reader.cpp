#include "core/io/json_reader.h"

#include "core/text/encoding.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <set>

namespace dimerlab {
namespace {

std::string canonicalKey(std::string_view key) {
    return replaced(lowerCase(trimmed(key)), "-", "_");
}

std::string placeOf(const std::string& parent, std::string_view key) {
    return parent + (parent.empty() ? "" : ".") + std::string(key);
}

std::string within(const std::string& place) {
    return place.empty() ? "" : " in " + inQuotes(place);
}

/// The last character of the string or comment that starts at `at`, or `at` if none does.
std::size_t endOfLiteral(std::string_view text, std::size_t at) {
    if (text[at] == '"') {
        for (++at; at < text.size() && text[at] != '"'; ++at)
            at += text[at] == '\\' ? 1 : 0;
        return at;
    }
    if (text.substr(at, 2) == "//")
        return std::min(text.find_first_of("\r\n", at), text.size());
    if (text.substr(at, 2) == "/*")
        return std::min(text.find("*/", at + 2), text.size()) + 1;
    return at;
}

/// Undoes what word processors and typists do to JSON, outside its strings and comments.
std::string withPlainTokens(std::string_view text) {
    constexpr std::array<std::string_view, 3> smartQuotes{"“", "”", "„"};
    constexpr std::size_t quoteBytes = 3;
    const auto isSmartQuote = [&](std::size_t at) {
        return std::ranges::count(smartQuotes, text.substr(at, quoteBytes)) > 0;
    };
    std::string plain;
    for (std::size_t at = 0, end = 0; at < text.size(); at = end) {
        end = std::min(endOfLiteral(text, at) + 1, text.size());
        if (end > at + 1) {
            plain += text.substr(at, end - at);
        } else if (isSmartQuote(at)) {
            for (at = end = at + quoteBytes;
                 end < text.size() && text[end] != '"' && !isSmartQuote(end);)
                end = std::min(end + (text[end] == '\\' ? 2 : 1), text.size());
            plain.append("\"").append(text.substr(at, end - at)).append("\"");
            end += isSmartQuote(end) ? quoteBytes : 1;
        } else {
            while (end < text.size() && (text[end] & 0xC0) == 0x80)
                ++end;
            const char last = plain.empty() ? ' ' : plain.back();
            const bool afterDigit = last >= '0' && last <= '9';
            const bool beforeDigit = end < text.size() && text[end] >= '0' && text[end] <= '9';
            if (text[at] == '.' && afterDigit != beforeDigit)
                plain += afterDigit ? ".0" : "0.";
            else if (text[at] != '+' || last == 'e' || last == 'E')
                plain += withPlainSigns(std::string(text.substr(at, end - at)));
        }
    }
    return plain;
}

/// The parser skips comments but not trailing commas. Blanks keep its line and column numbers.
void blankTrailingCommas(std::string& text) {
    std::size_t comma = std::string::npos;
    for (std::size_t at = 0; at < text.size(); at = endOfLiteral(text, at) + 1) {
        const char letter = text[at];
        if ((letter == '}' || letter == ']') && comma != std::string::npos)
            text[comma] = ' ';
        if (std::string_view(" \t\r\n/").find(letter) == std::string_view::npos)
            comma = letter == ',' ? at : std::string::npos;
    }
}

/// Watches the parser for what it would let through: duplicate keys and endless nesting.
class StructureGuard {
public:
    bool operator()(int depth, Json::parse_event_t event, const Json& parsed) {
        if (depth > JsonDocument::deepestNesting)
            throw InputError("the JSON is nested deeper than the limit of " +
                             std::to_string(JsonDocument::deepestNesting) + " levels");
        if (event == Json::parse_event_t::object_start)
            open_.push_back({open_.empty() ? "" : placeOf(open_.back().place, lastKey()), {}, {}});
        else if (event == Json::parse_event_t::object_end)
            open_.pop_back();
        else if (event == Json::parse_event_t::key)
            addKey(parsed.get<std::string>());
        return true;
    }

private:
    struct OpenObject {
        std::string place;
        std::set<std::string> keys;
        std::string lastKey;
    };

    [[nodiscard]] const std::string& lastKey() const { return open_.back().lastKey; }

    void addKey(const std::string& key) {
        constexpr std::size_t mostKeys = 1000; // Ordered objects take quadratic time to build.
        OpenObject& object = open_.back();
        if (!object.keys.insert(canonicalKey(key)).second)
            throw InputError("the key " + inQuotes(key) + " appears twice" + within(object.place));
        if (object.keys.size() > mostKeys)
            throw InputError("there are more keys than the limit of " + std::to_string(mostKeys) +
                             within(object.place));
        object.lastKey = key;
    }

    std::vector<OpenObject> open_;
};

/// The parser's message without its exception code and without an echo of raw input.
std::string describe(const Json::exception& error) {
    std::string message = error.what();
    message.erase(0, message.find("] ") + 2);
    const std::size_t echo = message.find("; last read:");
    if (echo != std::string::npos) {
        const std::size_t expected = message.rfind("'; expected");
        message.erase(echo, expected == std::string::npos ? expected : expected + 1 - echo);
    }
    return message.starts_with("parse error at")
               ? replaced(message, "parse error at", "broken JSON at")
               : "broken JSON: " + message.substr(0, 200);
}

/// Up to twenty bytes of the same line on either side, in whole characters.
std::string_view surroundings(std::string_view text, std::size_t byte) {
    const auto continues = [text](std::size_t at) { return (text[at] & 0xC0) == 0x80; };
    const std::size_t centre = std::min(std::max<std::size_t>(byte, 1), text.size()) - 1;
    std::size_t first = centre;
    std::size_t end = centre + 1;
    while (first > 0 && text[first - 1] != '\n' && (centre - first < 20 || continues(first)))
        --first;
    while (end < text.size() && text[end] != '\n' && (end - centre < 20 || continues(end)))
        ++end;
    return trimmed(text.substr(first, end - first));
}

} // namespace

JsonDocument::JsonDocument(std::string_view bytes) {
    std::string text = withPlainTokens(decodeText(bytes));
    if (trimmed(text).empty())
        throw InputError("the file is empty");
    blankTrailingCommas(text);
    try {
        json_ = std::make_shared<Json>(Json::parse(text, StructureGuard{}, true, true));
    } catch (const Json::parse_error& error) {
        throw InputError(describe(error) + ", near " + inQuotes(surroundings(text, error.byte)));
    } catch (const Json::exception& error) {
        throw InputError(describe(error));
    }
}

const Json& JsonValue::object() const {
    if (!json_->is_object())
        reject("an object in { }");
    return *json_;
}

std::optional<JsonValue> JsonValue::find(std::string_view key) const {
    for (const auto& member : object().items())
        if (canonicalKey(member.key()) == key && !member.value().is_null())
            return JsonValue(member.value(), placeOf(place_, key));
    return std::nullopt;
}

JsonValue JsonValue::at(std::string_view key) const {
    if (const auto value = find(key))
        return *value;
    throw InputError("the key " + inQuotes(key) + " is missing" + within(place_));
}

void JsonValue::allowOnly(const std::vector<std::string>& keys) const {
    for (const auto& member : object().items())
        if (std::ranges::find(keys, canonicalKey(member.key())) == keys.end())
            throw InputError("unknown key " + inQuotes(member.key()) + within(place_) + "; " +
                             suggestion(member.key(), keys));
}

void JsonValue::checkFormat(std::uint64_t newestKnown) const {
    const auto format = find("format");
    if (format && format->wholeNumber() > newestKnown)
        throw InputError("the file has format " + format->scalarText() +
                         ", but this Dimerlab reads up to format " + std::to_string(newestKnown) +
                         "; update the program");
}

bool JsonValue::isObject() const {
    return json_->is_object();
}

std::vector<JsonValue> JsonValue::items() const {
    if (!json_->is_array())
        reject("a list in [ ]");
    std::vector<JsonValue> result;
    for (const Json& item : *json_)
        result.emplace_back(item, place_ + "[" + std::to_string(result.size()) + "]");
    return result;
}

std::string JsonValue::text() const {
    if (!json_->is_string())
        reject("text in quotes");
    return json_->get<std::string>();
}

std::string JsonValue::scalarText() const {
    return json_->is_string() ? json_->get<std::string>() : json_->dump();
}

double JsonValue::number(Range allowed) const {
    const auto value = parseNumber(scalarText());
    if (!value || *value < allowed.low || *value > allowed.high)
        reject("a number from " + formatNumber(allowed.low) + " to " + formatNumber(allowed.high));
    return *value;
}

std::uint64_t JsonValue::wholeNumber(std::uint64_t low, std::uint64_t high) const {
    const auto value = parseWholeNumber(scalarText());
    if (!value || *value < low || *value > high)
        reject("a whole number from " + std::to_string(low) + " to " + std::to_string(high));
    return *value;
}

std::size_t JsonValue::choice(const std::vector<std::string>& choices) const {
    const auto found = std::ranges::find(choices, lowerCase(trimmed(text())), lowerCase);
    if (found == choices.end())
        reject(joined(choices, " or "));
    return found - choices.begin();
}

void JsonValue::check(const std::function<void()>& test) const {
    try {
        test();
    } catch (const InputError& error) {
        throw InputError(place_ + ": " + error.what());
    }
}

void JsonValue::reject(std::string_view expected) const {
    throw InputError((place_.empty() ? "the content" : place_) + " is " + inQuotes(scalarText()) +
                     ", but must be " + std::string(expected));
}

} // namespace dimerlab
