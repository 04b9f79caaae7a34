#include "ui/figures/figure_plan.h"

#include "core/live/live_run.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/figures/figure_file.h"
#include "ui/figures/layout.h"
#include "ui/plots/study_plots.h"
#include "ui/style/conditions_in_words.h"
#include "ui/style/labels.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

constexpr int growthSteps = 400;
/// In the order of Subject.
constexpr std::array subjectWords{"lattice", "growth", "coverage", "free-energy", "rate", "chart"};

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

GrowthCurves replayedGrowth(const RunRecord& record, double until, const Watcher& watcher) {
    Replay replay(record, 0, until, watcher);
    GrowthCurves growth{{}, marksUpTo(record, until, editLabel)};
    for (const double time : growthTimes(record, until)) {
        replay.goTo(time);
        growth.samples.push_back(growthSampleOf(replay.run()));
    }
    return growth;
}

/// Nuclei and conditions that were there before the first move are how the run was set up.
bool wasEdited(const RunRecord& record) {
    return std::ranges::any_of(record.edits, [](const TimedEdit& timed) {
        return timed.moves > 0 || std::holds_alternative<Configuration>(timed.edit);
    });
}

} // namespace

QString subjectName(Subject subject) {
    return subjectWords.at(static_cast<std::size_t>(subject));
}

std::vector<Subject> parseSubjects(std::string_view text) {
    const std::vector<std::string> names(subjectWords.begin(), subjectWords.end() - 1);
    std::vector<Subject> subjects;
    for (const QString& word : toQString(text).toLower().split(QRegularExpression("[,;]"))) {
        const std::string name =
            word.simplified().replace(QRegularExpression("[_ ]"), "-").toStdString();
        const auto found = std::ranges::find(names, name);
        if (found == names.end())
            throw InputError("a figure cannot show " + inQuotes(name) + "; " +
                             suggestion(name, names));
        const auto subject = static_cast<Subject>(found - names.begin());
        if (std::ranges::count(subjects, subject) > 0)
            throw InputError(inQuotes(text) + " names " + name + " twice");
        subjects.push_back(subject);
    }
    return subjects;
}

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

bool FigurePlan::shows(Subject subject) const {
    return std::ranges::count(subjects, subject) > 0;
}

std::size_t FigurePlan::panelCount() const {
    return shows(Subject::Lattice) ? subjects.size() + times.size() - 1 : subjects.size();
}

std::vector<std::filesystem::path>
FigurePlan::tablesBeside(const std::filesystem::path& figure) const {
    std::vector<std::filesystem::path> paths;
    std::size_t panel = 0;
    for (const Subject subject : subjects) {
        if (subject != Subject::Lattice)
            paths.push_back(
                csvPathOf(figure, subjects.size() > 1 ? std::optional(panel) : std::nullopt));
        panel += subject == Subject::Lattice ? times.size() : 1;
    }
    return paths;
}

std::map<Subject, ChartFigure> chartsOf(const RunRecord& record, const FigurePlan& plan,
                                        double until, const Watcher& watcher) {
    std::map<Subject, ChartFigure> charts;
    std::optional<GrowthCurves> growth;
    for (const Subject subject : plan.subjects) {
        if (subject == Subject::Lattice)
            continue;
        ChartFigure& chart = charts[subject];
        if (plan.charts.contains(subject) || subject > Subject::Coverage) {
            chart = plan.charts.at(subject);
        } else {
            if (!growth)
                growth = replayedGrowth(record, until, watcher);
            chart = growthChart(*growth,
                                subject == Subject::Growth ? GrowthMeasure::LargestCluster
                                                           : GrowthMeasure::Coverage,
                                record.start);
        }
        if (!plan.countedPoints)
            std::erase_if(chart.plot.curves, std::mem_fn(&Curve::countedInRun));
        if (const auto axes = plan.axes.find(subject); axes != plan.axes.end()) {
            chart.plot.x.obey(axes->second.x);
            chart.plot.y.obey(axes->second.y);
        }
    }
    return charts;
}

Composite composed(const FigurePlan& plan, const LatticeFigure& lattices,
                   std::map<Subject, ChartFigure> charts) {
    const auto firstLattice =
        std::ranges::find(plan.subjects, Subject::Lattice) - plan.subjects.begin();
    Composite figure{{}, plan.columns};
    for (const Subject subject : plan.subjects) {
        if (subject == Subject::Lattice) {
            for (const Moment& moment : lattices.panels)
                figure.panels.emplace_back(
                    LatticeFigure{{moment}, lattices.crop, 0, lattices.editedEarlier});
            continue;
        }
        ChartFigure& chart = charts.at(subject);
        for (std::size_t index = 0; index < lattices.panels.size() && subject <= Subject::Coverage;
             ++index) {
            const double place = lattices.panels[index].time / chart.plot.x.unit;
            chart.plot.marks.push_back({place, place,
                                        (lattices.panels.size() == 1 ? "time of " : "") +
                                            panelLetter(firstLattice + index),
                                        true});
        }
        // A ball says which nucleus of the picture it is, so there must be just one picture.
        if (subject == Subject::FreeEnergy && !lattices.panels.empty()) {
            const Moment& moment = lattices.panels.front();
            const bool matches = lattices.panels.size() == 1 &&
                                 moment.parameters.conditions == chart.parameters.conditions;
            markNuclei(chart.plot, matches ? moment.lattice.nuclei : std::vector<Nucleus>());
        }
        figure.panels.emplace_back(std::move(chart));
    }
    return figure;
}

Figure figureOf(const SavedRun& run, FigurePlan plan, const Watcher& watcher) {
    if (plan.times.empty() || plan.panelCount() == 0 ||
        plan.panelCount() > LatticeFigure::mostPanels)
        throw InputError("a figure has from 1 to " + std::to_string(LatticeFigure::mostPanels) +
                         " panels, but this would have " + std::to_string(plan.panelCount()));
    std::ranges::sort(plan.times);
    const bool hasLattice = plan.shows(Subject::Lattice);
    if (plan.subjects == std::vector{Subject::OtherChart})
        return {chartsOf(run.record, plan, 0, watcher).at(Subject::OtherChart)};

    Replay replay(run.record, 0, plan.times.back(), watcher, plan.depletion);
    LatticeFigure lattices{{}, plan.crop, plan.columns};
    for (const double time : plan.times) {
        replay.goTo(time);
        if (hasLattice)
            lattices.panels.push_back(replay.moment());
    }
    SavedRun shown{replay.recordSoFar(), run.preset};
    lattices.editedEarlier = wasEdited(shown.record);
    std::map<Subject, ChartFigure> charts = chartsOf(
        run.record, plan, std::max(plan.times.back(), hasLattice ? plan.until : 0), watcher);
    if (plan.subjects.size() > 1)
        return {composed(plan, lattices, std::move(charts)), std::move(shown)};
    if (hasLattice)
        return {std::move(lattices), std::move(shown)};
    return {std::move(charts.begin()->second), std::move(shown)};
}

void sampleCharts(FigurePlan& plan, const RunRecord& record, double time, Executor& executor,
                  const Watcher& watcher) {
    const auto later =
        std::ranges::upper_bound(record.edits, time, {}, [&record](const TimedEdit& timed) {
            return record.start.size.timeAt(timed.moves);
        });
    const Parameters parameters = record.parametersAfter(later - record.edits.begin());
    const Job job{executor, watcher.stop, record.engine};
    const auto report = [&watcher](const auto& result) {
        if (watcher.onProgress)
            watcher.onProgress(result.status.progress);
    };
    std::optional<CensusResult> census;
    for (const Subject subject : plan.subjects) {
        if (subject != Subject::FreeEnergy && subject != Subject::Rate)
            continue;
        const bool isRate = subject == Subject::Rate;
        PlotData plot = isRate ? fluxPlot(sampleRate(parameters, {}, job, report))
                               : barrierPlot(sampleBarrier(parameters, {}, job, report));
        watcher.reach(1);
        if (!hasPointsToPrint(plot))
            throw InputError("there is no " + subjectName(subject).toStdString() + " to draw. " +
                             plot.whenEmpty.toStdString());
        if (plan.countedPoints) {
            if (!census)
                census = censusUpTo(record, time, watcher);
            addCounts(plot, (isRate ? ratePlot : freeEnergyPlot)(*census, parameters.size, plot));
        }
        plan.charts[subject] = {std::move(plot), parameters};
    }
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
