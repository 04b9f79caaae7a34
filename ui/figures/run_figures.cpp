#include "ui/figures/run_figures.h"

#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/figures/captions.h"
#include "ui/style/labels.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

constexpr int growthSteps = 400;

std::string printedEdit(const Edit& made, const Parameters& before) {
    if (const auto* conditions = std::get_if<Conditions>(&made))
        return changesLabel(before, {*conditions, before.size, before.seed}).toStdString();
    if (const auto* planted = std::get_if<edit::Plant>(&made))
        return std::string(name(planted->species)) + " planted";
    return std::holds_alternative<edit::Erase>(made) ? "erased" : "stitched path";
}

std::vector<double> growthTimes(const RunRecord& record, double until) {
    std::vector<double> times;
    if (record.streamVersion == currentStreamVersion) {
        const double step = std::max(1.0, std::ceil(until / growthSteps));
        for (int index = 0; index * step < until; ++index)
            times.push_back(index * step);
    } else {
        for (const Keyframe& keyframe : record.keyframes)
            if (const double time = record.start.size.timeAt(keyframe.moves); time < until)
                times.push_back(time);
    }
    times.push_back(until);
    return times;
}

} // namespace

std::vector<double> parseTimes(std::string_view text) {
    std::vector<double> times;
    for (const QString& word : toQString(text).split(QRegularExpression("[,;]"))) {
        const std::string number = word.trimmed().toStdString();
        if (number.empty())
            continue;
        const std::optional<double> time = parseNumber(number);
        // "10,000" would otherwise be the two times 10 and 0.
        const bool grouped = number.size() == 3 && number[0] == '0' && number[1] != '.';
        if (!time || grouped || *time < figureTimes.low || *time > figureTimes.high)
            throw InputError("the times " + inQuotes(text) +
                             " must be numbers from 0 to 1e14 with commas only between them, "
                             "such as 0,10000,45000");
        times.push_back(*time);
    }
    if (times.empty())
        throw InputError("give at least one time, such as 0,10000,45000");
    return times;
}

Figure latticeFigure(const SavedRun& run, std::vector<double> times, const ExportControl& control,
                     std::optional<Species> depletion) {
    if (times.empty() || times.size() > LatticeFigure::mostPanels)
        throw InputError("a strip has from 1 to " + std::to_string(LatticeFigure::mostPanels) +
                         " panels, but there are " + std::to_string(times.size()) + " times");
    std::ranges::sort(times);
    Replay replay(run.record, 0, times.back(), control, depletion);
    LatticeFigure lattices;
    for (const double time : times) {
        replay.goTo(time);
        lattices.panels.push_back(replay.moment());
    }
    SavedRun shown{replay.recordSoFar(), run.preset};
    lattices.editedEarlier = std::ranges::any_of(shown.record.edits, [](const TimedEdit& timed) {
        return timed.moves > 0 || !std::holds_alternative<Conditions>(timed.edit);
    });
    return {std::move(lattices), std::move(shown)};
}

Figure growthFigure(const SavedRun& run, double until, GrowthMeasure measure,
                    const ExportControl& control) {
    Replay replay(run.record, 0, until, control);
    GrowthCurves growth{{}, marksUpTo(run.record, until, printedEdit)};
    for (const double time : growthTimes(run.record, until)) {
        replay.goTo(time);
        growth.samples.push_back(replay.sample());
    }
    return {growthChart(growth, measure, run.record.start),
            SavedRun{replay.recordSoFar(), run.preset}};
}

ChartFigure growthChart(const GrowthCurves& growth, GrowthMeasure measure,
                        const Parameters& start) {
    PlotData plot = growthPlot(growth, measure);
    // On paper there is no dock's heading to say what is counted.
    const bool largest = measure == GrowthMeasure::LargestCluster;
    plot.title = largest ? "Growth of the largest cluster" : "Growth of the sites covered";
    if (largest)
        plot.y.title = "largest cluster (dimers)";
    return {std::move(plot), start};
}

} // namespace dimerlab::ui
