#include "core/run/replay.h"

#include "core/text/input_error.h"
#include "core/text/text.h"

#include <algorithm>
#include <cmath>

namespace dimerlab {
namespace {

/// A few milliseconds of work.
constexpr std::uint64_t movesBetweenChecks = 500000;

} // namespace

std::vector<Conditions> conditionsIn(const RunRecord& record) {
    std::vector all{record.start.conditions};
    for (const TimedEdit& timed : record.edits)
        if (const auto* conditions = std::get_if<Conditions>(&timed.edit))
            all.push_back(*conditions);
    return all;
}

std::vector<EditMark> marksUpTo(const RunRecord& record, double until, const EditNamer& nameOf) {
    std::vector<EditMark> marks;
    Parameters current = record.start;
    Parameters beforeMark = current;
    for (std::size_t index = 0; index < record.edits.size(); ++index) {
        const TimedEdit& timed = record.edits[index];
        const double time = current.size.timeAt(timed.moves);
        if (time > until)
            break;
        const bool stitched = std::holds_alternative<Configuration>(timed.edit);
        if (time == 0 && std::holds_alternative<edit::Plant>(timed.edit))
            continue;
        if (marks.empty() || (!stitched && time - marks.back().to > until / 100) ||
            timed.edit.index() != record.edits[index - 1].edit.index()) {
            marks.push_back({time, time, {}, stitched ? MarkKind::StitchedPath : MarkKind::Change});
            beforeMark = current;
        }
        marks.back().to = time;
        marks.back().label = nameOf(timed.edit, beforeMark);
        if (const auto* conditions = std::get_if<Conditions>(&timed.edit))
            current.conditions = *conditions;
    }
    return marks;
}

GrowthSample growthSampleOf(Engine& engine, LatticeSize size) {
    GrowthSample sample{size.timeAt(engine.moves()), {}, {}};
    for (const Species species : bothSpecies) {
        sample.largest[species] = engine.largestCluster(species);
        sample.coverage[species] = size.density(engine.count(species));
    }
    return sample;
}

Replay::Replay(const RunRecord& record, double from, double to, Watcher watcher,
               std::optional<Species> depletion)
    // However far it goes, a replay stores no more than the record did.
    : run_(record, record.keyframeBytes()), span_{from, to}, watcher_(std::move(watcher)),
      depletion_(depletion) {}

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
        const double length = span_.high - span_.low;
        watcher_.reach(length > 0 ? std::clamp((this->time() - span_.low) / length, 0.0, 1.0) : 0);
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

RunRecord Replay::recordSoFar() {
    run_.cutHere();
    return run_.record();
}

} // namespace dimerlab
