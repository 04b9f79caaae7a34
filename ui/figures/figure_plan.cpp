#include "ui/figures/figure_plan.h"

#include "core/sampling/density.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/figures/comparison.h"
#include "ui/figures/figure_file.h"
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

/// For one of several equal parts of the work.
Watcher partOf(const Watcher& whole, std::size_t part, std::size_t parts) {
    return {whole.stop, [&whole, part, parts](double share) {
                whole.reach((static_cast<double>(part) + share) / static_cast<double>(parts));
            }};
}

std::map<Subject, ChartFigure> chartsOfOneRun(const RunRecord& record,
                                              const std::map<Subject, ChartFigure>& given,
                                              const FigurePlan& plan, double until,
                                              const Watcher& watcher) {
    std::map<Subject, ChartFigure> charts;
    std::optional<GrowthCurves> growth;
    for (const Subject subject : plan.subjects) {
        if (subject == Subject::Lattice)
            continue;
        ChartFigure& chart = charts[subject];
        if (given.contains(subject) || subject > Subject::Coverage) {
            chart = given.at(subject);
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
    }
    return charts;
}

/// A line for each time, named by the letters of the panels that show it.
void markSnapshots(PlotData& plot, const FigurePlan& plan) {
    const auto first = static_cast<std::size_t>(std::ranges::find(plan.subjects, Subject::Lattice) -
                                                plan.subjects.begin());
    const std::size_t times = plan.times.size();
    for (std::size_t time = 0; time < times; ++time) {
        QStringList letters;
        for (std::size_t panel = time; panel < plan.snapshotCount(); panel += times)
            letters << panelLetter(first + panel);
        const double place = plan.times[time] / plot.x.unit;
        plot.marks.push_back({place, place,
                              (times == 1 ? "time of " : "") + letters.join("").replace(")(", ", "),
                              true});
    }
}

/// One time, or those of FROM:TO:STEP. None for anything else.
std::vector<double> timesOfItem(const QString& item) {
    constexpr double mostSteps = 100'000;
    std::vector<double> numbers;
    for (const QString& word : item.split(':')) {
        const std::string number = word.trimmed().toStdString();
        const std::optional<double> time = parseNumber(number);
        // "10,000" would otherwise be the two times 10 and 0.
        const bool grouped = number.size() == 3 && number[0] == '0' && number[1] != '.';
        if (!time || grouped || *time < figureTimes.low || *time > figureTimes.high)
            return {};
        numbers.push_back(*time);
    }
    if (numbers.size() == 1)
        return numbers;
    const double span = numbers[1] - numbers[0];
    if (numbers.size() != 3 || span <= 0 || numbers[2] > span || span > mostSteps * numbers[2])
        throw InputError("the times " + inQuotes(item.toStdString()) +
                         " must be FROM:TO:STEP, with from 1 to 100000 steps, such as 0:9000:3000");
    return evenSteps(numbers[0], numbers[1], numbers[2]);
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
        if (word.trimmed().isEmpty())
            continue;
        const std::vector<double> more = timesOfItem(word);
        if (more.empty())
            throw InputError("the times " + inQuotes(text) +
                             " must be numbers from 0 to 1e14 with commas only between them, "
                             "such as 0,10000,45000");
        times.insert(times.end(), more.begin(), more.end());
    }
    if (times.empty())
        throw InputError("give at least one time, such as 0,10000,45000");
    return times;
}

bool FigurePlan::shows(Subject subject) const {
    return std::ranges::count(subjects, subject) > 0;
}

void FigurePlan::compare(const std::vector<RunRecord>& runs) {
    for (const RunRecord& run : runs) {
        if (crop && run.start.size != runs.front().start.size)
            throw InputError("lattices of different sizes cannot share a crop; leave it out");
        compared.push_back({run});
    }
}

std::vector<Parameters> FigurePlan::comparedParameters() const {
    std::vector<Parameters> all(compared.size());
    std::ranges::transform(compared, all.begin(), [](const ComparedRun& run) {
        return run.record.parametersAfter(run.record.edits.size());
    });
    return all;
}

std::size_t FigurePlan::snapshotCount() const {
    return shows(Subject::Lattice) ? times.size() * std::max<std::size_t>(1, compared.size()) : 0;
}

std::size_t FigurePlan::panelCount() const {
    return subjects.size() + snapshotCount() - (shows(Subject::Lattice) ? 1 : 0);
}

double FigurePlan::usualWidthMm() const {
    // Several rows of only two snapshots would outgrow a page at twice the width.
    const bool rowsOfTwo = !compared.empty() && times.size() == 2;
    return panelCount() > 1 && !rowsOfTwo ? doubleColumnMm : singleColumnMm;
}

std::vector<std::filesystem::path>
FigurePlan::tablesBeside(const std::filesystem::path& figure) const {
    std::vector<std::filesystem::path> paths;
    std::size_t panel = 0;
    for (const Subject subject : subjects) {
        if (subject != Subject::Lattice)
            paths.push_back(
                csvPathOf(figure, subjects.size() > 1 ? std::optional(panel) : std::nullopt));
        panel += subject == Subject::Lattice ? snapshotCount() : 1;
    }
    return paths;
}

std::map<Subject, ChartFigure> chartsOf(const RunRecord& record, const FigurePlan& plan,
                                        double until, const Watcher& watcher) {
    std::map<Subject, ChartFigure> charts;
    if (plan.compared.empty())
        charts = chartsOfOneRun(record, plan.charts, plan, until, watcher);
    std::map<Subject, std::vector<ChartFigure>> ofEachRun;
    for (std::size_t index = 0; const ComparedRun& run : plan.compared)
        for (auto& [subject, chart] :
             chartsOfOneRun(run.record, run.charts, plan, until,
                            partOf(watcher, index++, plan.compared.size())))
            ofEachRun[subject].push_back(std::move(chart));
    for (const auto& [subject, several] : ofEachRun)
        charts[subject] = sharedChart(subject, several, plan.comparedParameters());
    for (auto& [subject, chart] : charts) {
        if (const auto axes = plan.axes.find(subject); axes != plan.axes.end()) {
            chart.plot.x.obey(axes->second.x);
            chart.plot.y.obey(axes->second.y);
        }
    }
    return charts;
}

Composite composed(const FigurePlan& plan, const LatticeFigure& lattices,
                   std::map<Subject, ChartFigure> charts) {
    Composite figure{.panels = {}, .columns = plan.columns, .compared = plan.comparedParameters()};
    for (const Subject subject : plan.subjects) {
        if (subject == Subject::Lattice) {
            for (const Moment& moment : lattices.panels)
                figure.panels.emplace_back(
                    LatticeFigure{{moment}, lattices.crop, 0, lattices.editedEarlier});
            continue;
        }
        ChartFigure& chart = charts.at(subject);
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

    LatticeFigure lattices{{}, plan.crop, plan.columns};
    const auto replayed = [&](const RunRecord& record, const Watcher& own) {
        Replay replay(record, 0, plan.times.back(), own, plan.depletion);
        for (const double time : plan.times) {
            replay.goTo(time);
            if (hasLattice)
                lattices.panels.push_back(replay.moment());
        }
        RunRecord soFar = replay.recordSoFar();
        lattices.editedEarlier = lattices.editedEarlier || wasEdited(soFar);
        return soFar;
    };
    std::optional<SavedRun> shown; // A comparison is not one run that could be opened again.
    if (plan.compared.empty())
        shown = {replayed(run.record, watcher), run.preset};
    for (std::size_t index = 0; index < plan.compared.size() && hasLattice; ++index)
        replayed(plan.compared[index].record, partOf(watcher, index, plan.compared.size()));

    std::map<Subject, ChartFigure> charts = chartsOf(
        run.record, plan, std::max(plan.times.back(), hasLattice ? plan.until : 0), watcher);
    for (auto& [subject, chart] : charts)
        if (hasLattice && subject <= Subject::Coverage)
            markSnapshots(chart.plot, plan);
    if (plan.subjects.size() > 1 || (hasLattice && !plan.compared.empty()))
        return {composed(plan, lattices, std::move(charts)), std::move(shown)};
    if (hasLattice)
        return {std::move(lattices), std::move(shown)};
    return {std::move(charts.begin()->second), std::move(shown)};
}

Parameters parametersAtTime(const RunRecord& record, double time) {
    const auto later =
        std::ranges::upper_bound(record.edits, time, {}, [&record](const TimedEdit& timed) {
            return record.start.size.timeAt(timed.moves);
        });
    return record.parametersAfter(later - record.edits.begin());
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
