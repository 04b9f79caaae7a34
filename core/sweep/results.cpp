#include "core/sweep/results.h"

#include "core/io/settings_text.h"
#include "core/sweep/measurement.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>
#include <set>

namespace dimerlab {
namespace {

std::string identityOfPoint(const SweepPoint& point) {
    return settingsText(settingsLeadingTo(point.parameters));
}

/// Sorts by the number that a value starts with, so that 48x48 comes before 100x100.
using RankedValue = std::pair<double, std::string>;

RankedValue rankedValue(const std::string& text) {
    return {leadingNumber(text).value_or(0), text};
}

void noteVaried(std::vector<Parameter>& varied, Parameter parameter) {
    if (std::ranges::count(varied, parameter) == 0)
        varied.push_back(parameter);
}

void requireSameConditions(const Parameters& stored, const Parameters& wanted) {
    if (stored == wanted)
        return;
    for (const ParameterSpec& declared : parameterSpecs())
        if (const std::string was = valueText(stored, declared.id);
            was != valueText(wanted, declared.id))
            throw InputError("it was made with " + std::string(declared.key) + " " + inQuotes(was) +
                             ", not " + inQuotes(valueText(wanted, declared.id)));
}

} // namespace

SweepTally tallyOf(const std::vector<SweepCell>& cells, const SweepPlan& plan) {
    SweepTally tally;
    for (const SweepCell& cell : cells) {
        tally.planned += plan.repeats;
        tally.finished += cell.finished;
        tally.failed += cell.failed;
    }
    return tally;
}

std::vector<SweepRow> SweepResults::rows() const {
    std::multimap<std::pair<std::vector<RankedValue>, int>, const SweepRow*> ordered;
    for (const auto& [identity, repeats] : rows_)
        for (const auto& [repeat, row] : repeats) {
            std::vector<RankedValue> place;
            for (const Setting& setting : placeOf(row.point))
                place.push_back(rankedValue(setting.text));
            ordered.emplace(std::pair(std::move(place), repeat), &row);
        }
    std::vector<SweepRow> rows;
    rows.reserve(ordered.size());
    for (const auto& [place, row] : ordered)
        rows.push_back(*row);
    return rows;
}

std::vector<SweepRow> SweepResults::rowsOf(const SweepPlan& plan) const {
    std::vector<SweepRow> rows;
    for (std::size_t index = 0; index < plan.gridSize(); ++index) {
        const SweepPoint point = plan.gridPoint(index);
        for (const auto& [repeat, row] : repeatsOf(point))
            if (repeat <= plan.repeats)
                rows.emplace_back(row).point.varied = point.varied;
    }
    return rows;
}

std::vector<Setting> SweepResults::placeOf(const SweepPoint& point) const {
    std::vector<Setting> place;
    for (const Parameter parameter : varied_) {
        const Setting* given = findSetting(point.varied, parameter);
        place.push_back(
            given != nullptr ? *given : Setting{parameter, valueText(point.parameters, parameter)});
    }
    return place;
}

void SweepResults::add(SweepRow row) {
    for (const Setting& setting : row.point.varied)
        noteVaried(varied_, setting.parameter);
    const auto [place, isNew] = rows_[identityOfPoint(row.point)].emplace(row.point.repeat, row);
    if (!isNew && (row.status == PointStatus::Finished || row.status == place->second.status))
        place->second = std::move(row);
}

void SweepResults::widenTo(const SweepPlan& plan) {
    SweepResults wider(*method_, options_);
    wider.varied_ = varied_;
    for (const SweepAxis& axis : plan.axes)
        noteVaried(wider.varied_, axis.parameter);
    for (const auto& [identity, repeats] : rows_) {
        const SweepPoint& stored = repeats.begin()->second.point;
        requireSameConditions(stored.parameters, plan.pointAt(wider.placeOf(stored)).parameters);
    }
    varied_ = wider.varied_;
}

const SweepResults::Repeats& SweepResults::repeatsOf(const SweepPoint& point) const {
    static const Repeats none;
    const auto found = empty() ? rows_.end() : rows_.find(identityOfPoint(point));
    return found == rows_.end() ? none : found->second;
}

bool SweepResults::hasFinished(const SweepPoint& point) const {
    const Repeats& repeats = repeatsOf(point);
    const auto found = repeats.find(point.repeat);
    return found != repeats.end() && found->second.status == PointStatus::Finished;
}

std::size_t SweepResults::pending(const SweepPlan& plan) const {
    std::size_t left = plan.points();
    for (std::size_t index = 0; !empty() && index < plan.gridSize(); ++index)
        for (const auto& [repeat, row] : repeatsOf(plan.gridPoint(index)))
            left -= repeat <= plan.repeats && row.status == PointStatus::Finished ? 1 : 0;
    return left;
}

std::vector<SweepCell> SweepResults::cells(const SweepPlan& plan) const {
    const Arguments flags = argumentsOf(*this);
    std::vector<SweepCell> cells;
    cells.reserve(plan.gridSize());
    for (std::size_t index = 0; index < plan.gridSize(); ++index) {
        const SweepPoint point = plan.gridPoint(index);
        SweepCell cell{point};
        std::vector<SweepValues> measured;
        for (const auto& [repeat, row] : repeatsOf(point)) {
            if (repeat > plan.repeats)
                break;
            ++(row.status == PointStatus::Finished ? cell.finished : cell.failed);
            measured.push_back(row.values);
            if (cell.notes.empty())
                cell.notes = row.notes;
        }
        cell.values = method_->pool != nullptr ? method_->pool(measured, flags, point.parameters)
                                               : averageRepeats(method_->quantities, measured, {});
        cells.push_back(std::move(cell));
    }
    return cells;
}

SweepPlan SweepResults::coveringPlan() const {
    const std::vector<SweepRow> all = rows();
    if (all.empty())
        throw InputError("the sweep has no points yet");
    std::map<Parameter, std::set<RankedValue>> values;
    int repeats = 1;
    for (const SweepRow& row : all) {
        for (const Setting& setting : placeOf(row.point))
            values[setting.parameter].insert(rankedValue(setting.text));
        repeats = std::max(repeats, row.point.repeat);
    }
    std::vector<SweepAxis> axes;
    for (const Parameter parameter : varied_) {
        axes.push_back({parameter, {}});
        for (const auto& [rank, text] : values[parameter])
            axes.back().values.push_back(text);
    }
    const SweepPoint& first = all.front().point;
    return planSweep({}, axes, repeats, settingsLeadingTo(first.parameters, placeOf(first)));
}

} // namespace dimerlab
