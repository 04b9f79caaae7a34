#pragma once

#include "core/model/parameter_specs.h"

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace dimerlab {

/// The flags that were given. A value that is not allowed throws InputError when it is asked for.
class Arguments {
public:
    /// Hears of a value that was taken, but may have been meant otherwise.
    std::function<void(const std::string&)> warn = [](const std::string&) {};

    void add(const std::string& flag, std::string value) {
        values_[flag].push_back(std::move(value));
    }

    void remove(const std::string& flag) { values_.erase(flag); }

    [[nodiscard]] bool has(const std::string& flag) const { return values_.contains(flag); }
    /// The last value, if a flag was repeated.
    [[nodiscard]] std::optional<std::string> text(const std::string& flag) const;
    /// Every value of a flag that may be repeated.
    [[nodiscard]] std::vector<std::string> texts(const std::string& flag) const;
    [[nodiscard]] std::optional<double> number(const std::string& flag, Range allowed) const;
    [[nodiscard]] std::optional<int> whole(const std::string& flag, int low, int high) const;

    template <class Value>
    using Choices = std::vector<std::pair<std::string, Value>>;

    /// The first choice is the default.
    template <class Value>
    [[nodiscard]] Value choice(const std::string& flag, const Choices<Value>& choices) const {
        std::vector<std::string> names;
        for (const auto& [name, value] : choices)
            names.push_back(name);
        return choices[choiceIndex(flag, names)].second;
    }

    [[nodiscard]] std::size_t choiceIndex(const std::string& flag,
                                          const std::vector<std::string>& names) const;

    [[noreturn]] void reject(const std::string& flag, const std::string& expected) const;

private:
    std::map<std::string, std::vector<std::string>> values_;
};

} // namespace dimerlab
