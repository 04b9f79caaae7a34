#include "ui/figures/comparison.h"

#include "core/live/estimates.h"
#include "core/sweep/plan.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/style/labels.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

/// Stricter than a sweep, which drops a repeated value, and takes "0,1" for two.
SweepAxis parseCompared(std::string_view assignment) {
    const QString text = toQString(assignment);
    if (!text.contains('='))
        throw InputError("the comparison " + inQuotes(assignment) +
                         " must be KEY=V1,V2, such as alpha=0.1,0.5");
    SweepAxis axis = parseAxis(assignment);
    const QString values = text.section('=', 1);
    const ParameterSpec& declared = spec(axis.parameter);
    if (declared.real && !values.contains(QRegularExpression("[.;]")) &&
        values.contains(QRegularExpression(R"(\d,\d)")))
        throw InputError("in " + inQuotes(assignment) +
                         " a comma could mark decimals or part values; write decimals with a "
                         "point, as in 0.0,1.0, or part the values with semicolons");
    QString separators = values.contains(';') || axis.parameter == Parameter::WallSites ? ";" : ",";
    if (declared.real || declared.whole)
        separators += ' ';
    const QStringList given =
        values.split(QRegularExpression('[' + separators + ']'), Qt::SkipEmptyParts);
    if (given.size() > std::ssize(axis.values) && !values.contains(':'))
        throw InputError(inQuotes(assignment) + " gives a value twice");
    return axis;
}

RunRecord heldAt(const RunRecord& record, const std::vector<Setting>& settings) {
    RunRecord held{
        withSettings(record.start, settings), record.engine, currentStreamVersion, {}, {}};
    validate(held.start);
    const LatticeSize size = held.start.size;
    Parameters now = held.start;
    for (TimedEdit timed : record.edits) {
        if (std::holds_alternative<Configuration>(timed.edit))
            throw InputError("a run with a stitched path cannot be compared, since the path "
                             "belongs to the conditions at which it was sampled");
        if (auto* conditions = std::get_if<Conditions>(&timed.edit)) {
            *conditions = withSettings({*conditions, size}, settings).conditions;
            if (std::exchange(now.conditions, *conditions) == *conditions)
                continue;
        } else if (size != record.start.size) {
            throw InputError("sizes cannot be compared in a run that plants or erases, since that "
                             "was done at sites of its own lattice");
        }
        validateUnder(timed.edit, now);
        if (size != record.start.size)
            timed.moves = std::llround(record.start.size.timeAt(timed.moves) *
                                       static_cast<double>(size.movesPerTimeUnit()));
        held.edits.push_back(std::move(timed));
    }
    return RecordedRun(held).record(); // Which refuses an engine that cannot run it.
}

std::vector<RunRecord> runsHeldAt(const RunRecord& record,
                                  const std::vector<std::vector<Setting>>& settings,
                                  const std::string& what) {
    if (settings.size() < 2 || settings.size() > mostCompared)
        throw InputError("a comparison takes from 2 to " + std::to_string(mostCompared) +
                         " values, but " + what + " has " + std::to_string(settings.size()));
    std::vector<RunRecord> runs;
    std::vector<Parameters> ends;
    for (const std::vector<Setting>& own : settings) {
        const RunRecord& run = runs.emplace_back(heldAt(record, own));
        ends.push_back(run.parametersAfter(run.edits.size()));
    }
    if (QStringList labels = comparisonLabels(ends);
        labels.contains("") || labels.removeDuplicates() > 0)
        throw InputError(what + " would give the same run twice, since the setting has no effect "
                                "under the other conditions");
    return runs;
}

} // namespace

std::vector<RunRecord> comparedRuns(const RunRecord& record, std::string_view assignment) {
    const SweepAxis axis = parseCompared(assignment);
    std::vector<std::vector<Setting>> settings;
    settings.reserve(axis.values.size());
    for (const std::string& value : axis.values)
        settings.push_back({{axis.parameter, value}});
    return runsHeldAt(record, settings, inQuotes(assignment));
}

std::vector<RunRecord> comparedRuns(const RunRecord& record, const std::vector<Parameters>& all) {
    std::vector<std::vector<Setting>> settings(all.size());
    for (const ParameterSpec& declared : parameterSpecs()) {
        const auto textAt = [&declared](const Parameters& one) {
            return valueText(one, declared.id);
        };
        // μ is no setting of its own, but the mean of the two reservoirs.
        if (declared.id != Parameter::Mu &&
            std::ranges::count(all, textAt(all.front()), textAt) < std::ssize(all))
            for (std::size_t index = 0; index < all.size(); ++index)
                settings[index].push_back({declared.id, textAt(all[index])});
    }
    return runsHeldAt(record, settings, "this one");
}

QStringList comparisonLabels(const std::vector<Parameters>& compared) {
    if (compared.empty() || compared.front().seed == compared.back().seed)
        return labelsApart(compared);
    QStringList labels;
    for (const Parameters& one : compared)
        labels << "seed " + valueLabel(one, Parameter::Seed);
    return labels;
}

Parameters decisiveFor(Subject subject, const Parameters& parameters) {
    if (subject == Subject::FreeEnergy)
        return equilibriumParameters(parameters);
    return subject == Subject::Rate ? Parameters{parameters.conditions, parameters.size}
                                    : parameters;
}

ChartFigure sharedChart(Subject subject, const std::vector<ChartFigure>& charts,
                        const std::vector<Parameters>& compared) {
    const QStringList labels = comparisonLabels(compared);
    ChartFigure shared = charts.back(); // Of the window's, this is the best known.
    shared.compared = compared;
    const bool allAlike =
        subject >= Subject::FreeEnergy && std::ranges::all_of(charts, [&](const ChartFigure& one) {
            return decisiveFor(subject, one.parameters) == decisiveFor(subject, shared.parameters);
        });
    PlotData& plot = shared.plot;
    std::erase_if(plot.curves, [=](const Curve& own) { return !allAlike || own.countedInRun; });
    plot.answers.clear();
    if (allAlike) {
        const QStringList others =
            labels.sliced(1).replaceInStrings(QRegularExpression("^[^,]* = (?!.* = )"), "");
        plot.answers = {{{}, "the same for " + labels.front() + " and " + others.join(" and ")}};
    } else {
        plot.markers.clear();
        // A lattice is sampled whole up to some size, so the largest tells of them all.
        shared.sampledWith = std::ranges::max(charts, {}, [](const ChartFigure& one) {
                                 return one.sampledWith ? one.sampledWith->size.sites() : 0;
                             }).sampledWith;
    }
    for (int index = 0; index < std::ssize(charts); ++index) {
        const PlotData& own = charts[index].plot;
        const ComparedAs member{index, labels[index]};
        plot.y.low = std::min(plot.y.low, own.y.low);
        plot.y.high = std::max(plot.y.high, own.y.high);
        for (const Curve& curve : own.curves)
            if (!allAlike || curve.countedInRun)
                plot.curves.emplace_back(curve).comparedAs = member;
        for (const PlotMarker& marker : own.markers)
            if (!allAlike &&
                std::ranges::count(plot.markers, marker.place, &PlotMarker::place) == 0)
                plot.markers.emplace_back(marker).runLabel = member.label;
    }
    return shared;
}

} // namespace dimerlab::ui
