#include "core/sweep/plan.h"

#include "core/dynamics/random.h"
#include "core/io/settings_text.h"
#include "core/sampling/density.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>
#include <set>

namespace dimerlab {
namespace {

std::string keyOfAxis(Parameter parameter) {
    return std::string(spec(parameter).key);
}

std::vector<std::string> piecesBetween(std::string_view text, std::string_view separators) {
    std::vector<std::string> pieces;
    while (!text.empty()) {
        const std::size_t end = std::min(text.find_first_of(separators), text.size());
        if (const std::string_view piece = trimmed(text.substr(0, end)); !piece.empty())
            pieces.emplace_back(piece);
        text.remove_prefix(std::min(end + 1, text.size()));
    }
    return pieces;
}

/// The values of a range, or else the item itself.
std::vector<std::string> expandedItem(Parameter parameter, const std::string& item) {
    if (parameter == Parameter::WallSites)
        return {item};
    std::vector<double> numbers;
    for (const std::string& piece : piecesBetween(item, ":"))
        if (const auto number = parseNumber(piece))
            numbers.push_back(*number);
        else
            return {item};
    if (numbers.size() < 2)
        return {item};
    if (numbers.size() == 2 && !spec(parameter).real)
        numbers.push_back(1);
    const std::string range = "the range " + inQuotes(item) + " of " + keyOfAxis(parameter);
    if (numbers.size() != 3 || numbers[2] == 0)
        throw InputError(range + " must be FROM:TO:STEP, with a step other than 0");
    const double steps = std::abs((numbers[1] - numbers[0]) / numbers[2]);
    if (steps >= mostSweepPoints)
        throw InputError(range + " has over " + std::to_string(mostSweepPoints) + " values");
    // Other programs put the step in the middle, which would give one value without a word.
    if (steps > 0 && steps < 1 - 1e-9)
        throw InputError(range + " is shorter than its step; the order is FROM:TO:STEP");
    std::vector<std::string> values;
    for (const double value : evenSteps(numbers[0], numbers[1], numbers[2]))
        values.push_back(formatNumber(value == 0 ? 0 : value)); // Never "-0".
    return values;
}

SweepAxis axisOfItems(Parameter parameter, const std::vector<std::string>& items) {
    SweepAxis axis{parameter, {}};
    std::set<std::string> seen;
    for (const std::string& item : items)
        for (const std::string& text : expandedItem(parameter, item))
            if (std::string value = canonicalValue(parameter, text); seen.insert(value).second)
                axis.values.push_back(std::move(value));
    if (axis.values.empty())
        throw InputError(keyOfAxis(parameter) + " has no values; give a list or FROM:TO:STEP");
    return axis;
}

/// "-2,7" is two values or one. It is taken as two only if the second is of a usual size.
void refuseDecimalCommas(Parameter parameter, const std::string& text) {
    const std::optional<RealSpec>& real = spec(parameter).real;
    if (!real || text.find_first_of(".:") != std::string::npos)
        return;
    for (auto comma = text.find(','); comma != std::string::npos;
         comma = text.find(',', comma + 1)) {
        const std::size_t end = text.find_first_not_of("0123456789", comma + 1);
        const auto next = parseNumber(text.substr(comma + 1, end - comma - 1));
        if (next && (*next < real->slider.low || *next > real->slider.high))
            throw InputError(keyOfAxis(parameter) + "=" + text + " is ambiguous; write " +
                             inQuotes(replaced(text, ",", ".")) +
                             " if a comma marks decimals, or " +
                             inQuotes(replaced(text, ",", ";")) + " if it parts values");
    }
}

void checkAxesHaveEffect(const SweepPlan& plan, const std::vector<Setting>& first) {
    for (std::size_t i = 0; i < plan.axes.size(); ++i) {
        const Parameter parameter = plan.axes[i].parameter;
        if (!plan.feels(parameter))
            throw InputError("varying " + keyOfAxis(parameter) + " has no effect " +
                             whatIsLacking(parameter));
        std::vector<Setting> last = first;
        last[i].text = plan.axes[i].values.back();
        if (last != first && plan.pointAt(last).parameters == plan.pointAt(first).parameters)
            throw InputError("varying " + keyOfAxis(parameter) +
                             " has no effect, because the other settings override it");
    }
}

} // namespace

/// Each value was checked as it was read, so the search can end at the first point that tells.
bool SweepPlan::feels(Parameter parameter) const {
    for (std::size_t index = 0; index < gridSize(); ++index)
        if (hasEffect(gridPoint(index).parameters.conditions, parameter))
            return true;
    return false;
}

std::string whatIsLacking(Parameter parameter) {
    // In the order of Needs. Of those that need nothing, only ε can be without effect.
    constexpr std::array lacks{"once each of its bonds has a face energy of its own",
                               "in a closed system",
                               "unless system is closed",
                               "without walls",
                               "unless walls is pore",
                               "while impurity_density is 0",
                               "unless transport is local and system is open",
                               "in a closed system without conversion"};
    return lacks.at(static_cast<std::size_t>(spec(parameter).effect.needs));
}

SweepAxis parseAxis(Parameter parameter, std::string_view values) {
    std::string text(trimmed(values));
    if (spec(parameter).real || spec(parameter).whole) {
        // Spaces separate numbers too, unless they stand by the colon of a range.
        text = joined(piecesBetween(text, ":"), ":");
        if (text.find(';') != std::string::npos)
            return axisOfItems(parameter, piecesBetween(text, "; "));
        refuseDecimalCommas(parameter, text);
        try {
            return axisOfItems(parameter, piecesBetween(text, ", "));
        } catch (const InputError&) {
            const std::vector<std::string> ends = piecesBetween(text, ":");
            if (ends.size() != 3 || !std::ranges::all_of(ends, [](const std::string& end) {
                    return parseNumber(end).has_value();
                }))
                throw;
            return axisOfItems(parameter, {text}); // One range, with decimal commas.
        }
    }
    // Sites have commas of their own.
    const bool semicolons =
        parameter == Parameter::WallSites || text.find(';') != std::string::npos;
    return axisOfItems(parameter, piecesBetween(text, semicolons ? ";" : ","));
}

SweepAxis parseAxis(std::string_view assignment) {
    const std::size_t equals = assignment.find('=');
    if (equals == std::string_view::npos)
        throw InputError(inQuotes(assignment) +
                         " must be NAME=VALUES, such as alpha=0.1:0.9:0.1 or mu=-2.9,-2.88");
    return parseAxis(parameterCalled(assignment.substr(0, equals)), assignment.substr(equals + 1));
}

std::uint64_t SweepPoint::seed() const {
    constexpr std::uint64_t keptBySpreadsheets = 1'000'000'000;
    return streamKey(parameters.seed, "sweep")
               .child(settingsText(settingsLeadingTo(parameters)))
               .child(static_cast<std::uint64_t>(repeat))
               .bits %
           keptBySpreadsheets;
}

SweepPoint SweepPlan::pointAt(std::vector<Setting> varied, int repeat) const {
    std::vector<Setting> all = fixed;
    all.insert(all.end(), varied.begin(), varied.end());
    return {std::move(varied), withSettings({}, all), repeat};
}

std::size_t SweepPlan::gridSize() const {
    std::size_t size = 1;
    for (const SweepAxis& axis : axes)
        size *= axis.values.size();
    return size;
}

SweepPoint SweepPlan::gridPoint(std::size_t index) const {
    std::vector<Setting> varied;
    std::size_t stride = gridSize();
    for (const SweepAxis& axis : axes) {
        stride /= axis.values.size();
        varied.push_back({axis.parameter, axis.values[index / stride % axis.values.size()]});
    }
    return pointAt(std::move(varied));
}

SweepPoint SweepPlan::point(std::size_t index) const {
    SweepPoint point = gridPoint(index % gridSize());
    point.repeat = static_cast<int>(index / gridSize()) + 1;
    return point;
}

SweepPlan planSweep(const Parameters& base, std::vector<SweepAxis> axes, int repeats,
                    const std::vector<Setting>& pinned) {
    std::vector<Setting> first;
    double points = repeats;
    for (const SweepAxis& axis : axes) {
        if (findSetting(first, axis.parameter) != nullptr)
            throw InputError(keyOfAxis(axis.parameter) +
                             " is varied twice; give all its values in one list");
        if (findSetting(pinned, axis.parameter) != nullptr)
            throw InputError(keyOfAxis(axis.parameter) + " is both varied and set to one value");
        first.push_back({axis.parameter, axis.values.at(0)});
        points *= static_cast<double>(axis.values.size());
    }
    if (points > mostSweepPoints)
        throw InputError("the sweep has " + formatNumber(points) +
                         " points with its repeats, but may have " +
                         std::to_string(mostSweepPoints));

    SweepPlan plan{settingsLeadingTo(withSettings(base, first), first), std::move(axes), repeats};
    plan.fixed.insert(plan.fixed.end(), pinned.begin(), pinned.end());
    checkAxesHaveEffect(plan, first);
    return plan;
}

} // namespace dimerlab
