#pragma once

#include "core/model/parameter_specs.h"

#include <nlohmann/json_fwd.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace dimerlab {

using Json = nlohmann::ordered_json;

/// A value in a document. A wrong type or range throws an InputError that names its place.
class JsonValue {
public:
    JsonValue(const Json& json, std::string place) : json_(&json), place_(std::move(place)) {}

    /// Keys match in any letter case, and with `-` for `_`. A null counts as absent.
    [[nodiscard]] std::optional<JsonValue> find(std::string_view key) const;
    [[nodiscard]] JsonValue at(std::string_view key) const;
    void allowOnly(const std::vector<std::string>& keys) const;
    /// Refuses an object whose "format" is newer than this program knows.
    void checkFormat(std::uint64_t newestKnown) const;

    [[nodiscard]] bool isObject() const;
    [[nodiscard]] std::vector<JsonValue> items() const;
    [[nodiscard]] std::string text() const;
    /// A number or a string as the user wrote it, for a parser that takes both.
    [[nodiscard]] std::string scalarText() const;
    [[nodiscard]] double number(Range allowed) const;
    [[nodiscard]] std::uint64_t wholeNumber(std::uint64_t low = 0,
                                            std::uint64_t high = UINT64_MAX) const;
    /// A whole number that fits an int.
    [[nodiscard]] int count() const { return static_cast<int>(wholeNumber(0, INT32_MAX)); }
    /// The place of the text among the choices, in any letter case.
    [[nodiscard]] std::size_t choice(const std::vector<std::string>& choices) const;
    /// Runs a check, and adds this value's place to the InputError that it may throw.
    void check(const std::function<void()>& test) const;

    [[nodiscard]] const std::string& place() const { return place_; }
    [[noreturn]] void reject(std::string_view expected) const;

private:
    [[nodiscard]] const Json& object() const;

    const Json* json_;
    std::string place_; ///< Such as "parameters.mu"; empty for the whole document.
};

/// JSON as people save it: any usual encoding, with comments and trailing commas.
class JsonDocument {
public:
    static constexpr int deepestNesting = 32;

    /// Throws InputError for broken syntax, a duplicate key or nesting beyond the limit.
    explicit JsonDocument(std::string_view bytes);

    [[nodiscard]] JsonValue root() const { return {*json_, ""}; }

private:
    std::shared_ptr<const Json> json_;
};

} // namespace dimerlab
