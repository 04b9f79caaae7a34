#include "core/model/arguments.h"

#include "core/text/input_error.h"
#include "core/text/text.h"

namespace dimerlab {

std::optional<std::string> Arguments::text(const std::string& flag) const {
    const auto found = values_.find(flag);
    return found == values_.end() ? std::nullopt : std::optional(found->second.back());
}

std::vector<std::string> Arguments::texts(const std::string& flag) const {
    return has(flag) ? values_.at(flag) : std::vector<std::string>();
}

std::optional<double> Arguments::number(const std::string& flag, Range allowed) const {
    const auto given = text(flag);
    if (!given)
        return std::nullopt;
    const auto value = parseNumber(*given);
    if (!value || *value < allowed.low || *value > allowed.high)
        reject(flag,
               "a number from " + formatNumber(allowed.low) + " to " + formatNumber(allowed.high));
    // "10,000" would otherwise run for ten time units without a word.
    if (*value >= 1 && allowed.high > 1000 && mayBeGrouped(*given)) {
        if (given->find(',') != std::string::npos)
            reject(flag, "written without a thousands separator, or with a decimal point");
        warn(flag + " " + *given + " is read as " + formatNumber(*value) + ", not as thousands");
    }
    return value;
}

std::optional<int> Arguments::whole(const std::string& flag, int low, int high) const {
    const auto given = text(flag);
    if (!given)
        return std::nullopt;
    const auto value = parseWholeNumber(*given);
    if (!value || std::cmp_less(*value, low) || std::cmp_greater(*value, high))
        reject(flag, "a whole number from " + std::to_string(low) + " to " + std::to_string(high));
    return static_cast<int>(*value);
}

std::size_t Arguments::choiceIndex(const std::string& flag,
                                   const std::vector<std::string>& names) const {
    const std::string given = lowerCase(text(flag).value_or(names.front()));
    for (std::size_t i = 0; i < names.size(); ++i)
        if (lowerCase(names[i]) == given)
            return i;
    reject(flag, "one of " + joined(names, ", "));
}

void Arguments::reject(const std::string& flag, const std::string& expected) const {
    throw InputError(flag + " is " + inQuotes(text(flag).value_or("")) + ", but must be " +
                     expected);
}

} // namespace dimerlab
