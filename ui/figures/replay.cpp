#include "ui/figures/replay.h"

#include "core/model/input_error.h"
#include "core/model/text.h"
#include "ui/figures/captions.h"
#include "ui/style/labels.h"

#include <QRegularExpression>

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

/// A few milliseconds of work.
constexpr std::uint64_t movesBetweenChecks = 500000;
constexpr int growthSteps = 400;

/// A replay may store no more than the record did, however far it goes.
std::size_t storedBytes(const RunRecord& record) {
    std::size_t bytes = 0;
    for (const Keyframe& keyframe : record.keyframes)
        bytes += keyframe.configuration->dimers.capacity() * sizeof(Dimer) +
                 keyframe.configuration->impurities.capacity() * sizeof(Site);
    return bytes;
}

QString editLabel(const RunRecord& record, std::size_t index, const Parameters& before) {
    const Edit& made = record.edits[index].edit;
    if (const auto* conditions = std::get_if<Conditions>(&made))
        return changesLabel(before, {*conditions, before.size, before.seed});
    if (const auto* planted = std::get_if<edit::Plant>(&made))
        return toQString(name(planted->species)) + " planted";
    return std::holds_alternative<edit::Erase>(made) ? "erased" : "stitched path";
}

/// Edits that follow each other closely, as in a drag of a slider, make one mark.
std::vector<EditMark> marksOf(const RunRecord& record, double until) {
    std::vector<EditMark> marks;
    Parameters current = record.start;
    Parameters beforeMark = current;
    for (std::size_t index = 0; index < record.edits.size(); ++index) {
        const TimedEdit& timed = record.edits[index];
        const double time = timeAt(current.size, timed.moves);
        if (time > until)
            break;
        if (marks.empty() || time - marks.back().to > until / 100 ||
            timed.edit.index() != record.edits[index - 1].edit.index()) {
            marks.push_back({time, time, {}});
            beforeMark = current;
        }
        marks.back().to = time;
        marks.back().label = editLabel(record, index, beforeMark).toStdString();
        if (const auto* conditions = std::get_if<Conditions>(&timed.edit))
            current.conditions = *conditions;
    }
    return marks;
}

std::vector<double> growthTimes(const RunRecord& record, double until) {
    std::vector<double> times;
    if (record.streamVersion == currentStreamVersion) {
        const double step = std::max(1.0, std::ceil(until / growthSteps));
        for (int index = 0; index * step < until; ++index)
            times.push_back(index * step);
    } else {
        for (const Keyframe& keyframe : record.keyframes)
            if (const double time = timeAt(record.start.size, keyframe.moves); time < until)
                times.push_back(time);
    }
    times.push_back(until);
    return times;
}

} // namespace

double timeAt(LatticeSize size, std::uint64_t moves) {
    return static_cast<double>(moves) / static_cast<double>(size.movesPerTimeUnit());
}

double endTime(const RunRecord& record) {
    return timeAt(record.start.size, record.endMoves());
}

std::vector<Conditions> conditionsIn(const RunRecord& record) {
    std::vector all{record.start.conditions};
    for (const TimedEdit& timed : record.edits)
        if (const auto* conditions = std::get_if<Conditions>(&timed.edit))
            all.push_back(*conditions);
    return all;
}

Replay::Replay(const SavedRun& run, double from, double to, ExportControl control,
               std::optional<Species> depletion)
    : run_(run.record, storedBytes(run.record)), preset_(run.preset), span_{from, to},
      control_(std::move(control)), depletion_(depletion) {}

void Replay::goTo(double time) {
    if (depletion_ && run_.canReplay())
        readSolutionUpTo(time, *depletion_);
    moveTo(time);
}

std::uint64_t Replay::movesAt(double time) const {
    const auto unit = static_cast<double>(run_.parameters().size.movesPerTimeUnit());
    return static_cast<std::uint64_t>(std::llround(time * unit));
}

LatticeFrame Replay::lattice() const {
    return {run_.engine().state().configuration, run_.parameters().conditions};
}

/// Readings lie at fixed times, so a moment looks the same in a figure, a strip and a movie.
void Replay::readSolutionUpTo(double time, Species species) {
    const std::vector<TimedEdit>& edits = run_.edits();
    const auto later = std::ranges::upper_bound(edits, movesAt(time), {}, &TimedEdit::moves);
    const Parameters then = run_.record().parametersAfter(later - edits.begin());
    if (!then.conditions.extensions.transport.isLocal())
        return;
    const DepletionMemory memory(then, species);
    solution_.forgetBefore(time - memory.span);
    const double after = std::max(solution_.lastTime().value_or(0), time - memory.span);
    for (auto index = static_cast<std::int64_t>(after / memory.step) + 1;; ++index) {
        const double due = static_cast<double>(index) * memory.step;
        if (due > time)
            return;
        moveTo(due);
        solution_.read(lattice(), due);
    }
}

void Replay::moveTo(double time) {
    const std::uint64_t target = movesAt(time);
    if (target < run_.moves() || run_.moves() < run_.endMoves())
        run_.seekKeyframe(target);
    if (!run_.canReplay() && run_.moves() != target)
        throw InputError("another version of the engine made this run, so only its stored "
                         "lattices can be drawn; the last before time " +
                         formatNumber(time) + " is at " + formatNumber(this->time()));
    for (;;) {
        if (control_.stop.stop_requested())
            throw ExportCancelled();
        if (control_.onProgress && span_.high > span_.low)
            control_.onProgress(
                std::clamp((this->time() - span_.low) / (span_.high - span_.low), 0.0, 1.0));
        if (run_.moves() == target)
            return;
        run_.advance(std::min(target - run_.moves(), movesBetweenChecks));
    }
}

Moment Replay::moment() const {
    Moment now{run_.parameters(), time(), lattice()};
    if (depletion_ && now.parameters.conditions.extensions.transport.isLocal()) {
        const DepletionMap map =
            solution_.map(now.lattice, now.time, *depletion_, {now.parameters, *depletion_});
        map.shade(now.lattice);
        now.depletion = {*depletion_, !map.shades.empty()};
    }
    return now;
}

GrowthSample Replay::sample() const {
    GrowthSample sample{time(), {}, {}};
    for (const Species species : bothSpecies) {
        sample.largest[species] = run_.engine().largestCluster(species);
        sample.coverage[species] = run_.parameters().size.density(run_.engine().count(species));
    }
    return sample;
}

SavedRun Replay::runSoFar() {
    run_.cutHere();
    return {run_.record(), preset_};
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

Figure latticeFigure(const SavedRun& run, std::vector<double> times, const ExportControl& control,
                     std::optional<Species> depletion) {
    if (times.empty() || times.size() > LatticeFigure::mostPanels)
        throw InputError("a strip has from 1 to " + std::to_string(LatticeFigure::mostPanels) +
                         " panels, but there are " + std::to_string(times.size()) + " times");
    std::ranges::sort(times);
    Replay replay(run, 0, times.back(), control, depletion);
    LatticeFigure lattices;
    for (const double time : times) {
        replay.goTo(time);
        lattices.panels.push_back(replay.moment());
    }
    SavedRun shown = replay.runSoFar();
    lattices.editedEarlier = std::ranges::any_of(shown.record.edits, [](const TimedEdit& timed) {
        return timed.moves > 0 || !std::holds_alternative<Conditions>(timed.edit);
    });
    return {std::move(lattices), std::move(shown)};
}

Figure growthFigure(const SavedRun& run, double until, GrowthMeasure measure,
                    const ExportControl& control) {
    Replay replay(run, 0, until, control);
    GrowthCurves growth{{}, marksOf(run.record, until)};
    for (const double time : growthTimes(run.record, until)) {
        replay.goTo(time);
        growth.samples.push_back(replay.sample());
    }
    return {growthChart(growth, measure, run.record.start), replay.runSoFar()};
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
