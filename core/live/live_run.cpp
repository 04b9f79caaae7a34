#include "core/live/live_run.h"

#include "core/model/crystal.h"
#include "core/model/favoured_crystal.h"
#include "core/run/replay.h"

#include <algorithm>
#include <cmath>

namespace dimerlab {
namespace {

/// A saved run holds no chart. A short one is run again for it, and of a long one only the stored
/// lattices are read: the rest fills in when it is replayed.
Bookmark endOfRecord(const RunRecord& record, PresetPtr preset) {
    constexpr std::uint64_t affordableMoves = 150'000'000;
    constexpr std::size_t mostLattices = 40;
    const LatticeSize size = record.start.size;
    Bookmark end{record, record.endMoves(), GrowthHistory(size), std::move(preset)};
    if (record.streamVersion == currentStreamVersion && record.endMoves() <= affordableMoves) {
        LiveRun replay(Bookmark{record, 0, GrowthHistory(size), {}});
        replay.setPace(CensusPace::InStretches);
        replay.advance(record.endMoves());
        Bookmark replayed = replay.bookmark();
        end.growth = std::move(replayed.growth);
        end.births = replayed.births;
        return end;
    }
    end.growth.add({});
    const std::size_t count = record.keyframes.size();
    const std::size_t stride = 1 + count / mostLattices;
    for (std::size_t index = (count - 1) % stride; index < count; index += stride) {
        const Keyframe& stored = record.keyframes[index];
        const LatticeFrame lattice(*stored.configuration,
                                   record.parametersAfter(stored.editsDone).conditions);
        end.growth.add({size.timeAt(stored.moves), lattice.largest, lattice.coverage});
    }
    return end;
}

/// The user may have edited a species' crystal away since the preset was loaded.
RunRecord startOf(Preset preset, const Parameters& parameters) {
    std::erase_if(preset.nuclei, [&parameters](const edit::Plant& planted) {
        return whyNoCrystal(parameters.conditions, planted.species).has_value();
    });
    return startRun(preset, parameters).record();
}

} // namespace

LiveRun::LiveRun(const Parameters& parameters, PresetPtr preset)
    : run_(startOf(preset ? *preset : Preset{}, parameters), memoryBytes),
      preset_(std::move(preset)), growth_(parameters.size), births_(parameters) {
    restartCensus();
    takeDueReadings();
}

LiveRun::LiveRun(Bookmark bookmark)
    : run_(std::move(bookmark.record), memoryBytes), preset_(std::move(bookmark.preset)),
      growth_(std::move(bookmark.growth)), watch_(std::move(bookmark.watch)),
      ending_(std::move(bookmark.ending)),
      births_(bookmark.births.value_or(BirthWatch(run_.parameters()))) {
    run_.seek(bookmark.moves);
    restartCensus();
    takeDueReadings();
}

LiveRun::LiveRun(const RunRecord& record, const std::vector<EditMark>& marks, PresetPtr preset)
    : LiveRun(endOfRecord(record, std::move(preset))) {
    for (const EditMark& mark : marks)
        growth_.mark(mark, Gesture::Begins);
}

void LiveRun::advance(std::uint64_t moves) {
    if (!run_.canReplay() && moves > 0)
        growth_.cut(time());
    const std::uint64_t end = run_.moves() + moves;
    while (run_.moves() < end) {
        const std::uint64_t stride = movesAt(growth_.stride());
        const std::uint64_t stop =
            std::min({end, (run_.moves() / stride + 1) * stride, nextBirthLook(),
                      census_ ? movesAt(census_->due()) : end});
        const bool looksForBirths = stop == nextBirthLook();
        run_.advance(stop - run_.moves());
        if (looksForBirths)
            births_.look(time(), run_.engine());
        if (editsDone() != editsBeforeCensus_)
            restartCensus();
        takeDueReadings();
    }
}

bool LiveRun::play(std::uint64_t moves) {
    for (const std::uint64_t end = run_.moves() + moves; run_.moves() < end;) {
        if (!watch_)
            watch_ = endWatchOf(preset_ ? *preset_ : Preset{}, run_);
        advance(std::min(end, watch_->dueAfter(run_.moves())) - run_.moves());
        if (std::optional<Ending> reached = watch_->look(run_)) {
            ending_ = std::move(reached);
            return true;
        }
    }
    return false;
}

void LiveRun::edit(const Edit& change, std::string label, Gesture gesture) {
    run_.apply(change);
    forgetTheFuture();
    growth_.mark({time(), time(), std::move(label)}, gesture);
    restartCensus();
    takeDueReadings();
}

void LiveRun::stitch(const PathResult& path) {
    constexpr std::size_t framesPerKeyframe = 8;
    run_.cutHere();
    forgetTheFuture();
    const std::uint64_t start = run_.moves();
    RunRecord record = run_.record();
    for (std::size_t index = 0; index < path.frames.size(); ++index) {
        const PathFrame& frame = path.frames[index];
        const std::uint64_t moves = start + movesAt(std::llround(frame.time - path.frames[0].time));
        record.edits.push_back({moves, frame.configuration});
        if (moves > record.endMoves() && (path.frames.size() - 1 - index) % framesPerKeyframe == 0)
            record.keyframes.push_back(
                {moves, record.edits.size(), std::make_shared<Configuration>(frame.configuration)});
    }
    run_ = RecordedRun(std::move(record), memoryBytes);
    const double end = time();
    run_.seek(start);
    growth_.mark({time(), end, "stitched path", MarkKind::StitchedPath, path.meanWait},
                 Gesture::Begins);
    restartCensus();
}

std::uint64_t LiveRun::seekNear(std::uint64_t moves) {
    moves = std::min(moves, run_.endMoves());
    run_.seekKeyframe(moves);
    if (ending_) // Whether it is awaited again depends on the moment that is sought.
        watch_.reset();
    restartCensus();
    return run_.canReplay() ? moves - run_.moves() : 0;
}

void LiveRun::setPace(CensusPace pace) {
    pace_ = pace;
    if (census_)
        census_->setPace(pace);
}

Snapshot LiveRun::snapshot() const {
    RunRecord record = run_.record();
    const Keyframe& now = *std::ranges::find(record.keyframes, run_.moves(), &Keyframe::moves);
    LatticeFrame lattice(*now.configuration, run_.parameters().conditions);
    CensusResult census;
    if (census_)
        census = census_->result();
    else if (std::ranges::max(lattice.largest.values) >= Census::crystalSize(size()))
        census.phase = CensusPhase::Crystallised;
    return {run_.parameters(),
            run_.moves(),
            std::move(lattice),
            growth_,
            std::move(census),
            std::move(record),
            preset_,
            ending_ && ending_->seen.time <= time() ? ending_ : std::nullopt,
            births_};
}

Bookmark LiveRun::bookmark() const {
    return {run_.record(), run_.moves(), growth_, preset_, watch_, ending_, births_};
}

std::uint64_t LiveRun::movesAt(std::uint64_t time) const {
    return time * size().movesPerTimeUnit();
}

double LiveRun::time() const {
    return static_cast<double>(run_.moves()) / static_cast<double>(movesAt(1));
}

std::size_t LiveRun::editsDone() const {
    const std::vector<TimedEdit>& edits = run_.edits();
    return std::ranges::upper_bound(edits, run_.moves(), {}, &TimedEdit::moves) - edits.begin();
}

void LiveRun::forgetTheFuture() {
    growth_.cut(time());
    births_.rewind(time());
    if (watch_)
        watch_->rearm(run_);
    if (ending_ && ending_->seen.time > time())
        ending_.reset();
}

/// Births are looked for only in an unbroken row from the start. That of a long saved run goes on
/// once the timeline is played from before it.
std::uint64_t LiveRun::nextBirthLook() const {
    const std::uint64_t apart = BirthWatch::timeBetweenLooks(size());
    const std::uint64_t next =
        movesAt((static_cast<std::uint64_t>(births_.lastLook) / apart + 1) * apart);
    return next > run_.moves() ? next : std::numeric_limits<std::uint64_t>::max();
}

void LiveRun::takeDueReadings() {
    if (run_.moves() % movesAt(growth_.stride()) == 0)
        readGrowth();
    if (census_ && run_.moves() == movesAt(census_->due()))
        census_->observe([this](Species species) -> const ClusterSizes& {
            return run_.engine().clusterSizes(species);
        });
}

void LiveRun::readGrowth() {
    const GrowthSample sample = growthSampleOf(run_);
    growth_.add(sample);
    const auto isAhead = [this](const EditMark& mark) {
        return mark.kind == MarkKind::StitchedPath && mark.from <= time() && time() <= mark.to;
    };
    if (!census_ && std::ranges::max(sample.largest.values) < Census::basinSize &&
        std::ranges::none_of(growth_.marks(), isAhead))
        startCounting();
}

void LiveRun::restartCensus() {
    editsBeforeCensus_ = editsDone();
    census_.reset();
    const auto addsDimers = [](const TimedEdit& timed) {
        return std::holds_alternative<edit::Plant>(timed.edit) ||
               std::holds_alternative<Configuration>(timed.edit);
    };
    if (std::ranges::none_of(std::span(run_.edits()).first(editsBeforeCensus_), addsDimers))
        startCounting();
}

void LiveRun::startCounting() {
    const std::uint64_t nextTimeUnit = (run_.moves() + movesAt(1) - 1) / movesAt(1);
    census_.emplace(size(), run_.parameters().conditions, nextTimeUnit);
    census_->setPace(pace_);
}

std::optional<std::string> whyNotPlanted(const edit::Plant& planted, const Parameters& parameters) {
    const Conditions& conditions = parameters.conditions;
    if (auto reason = whyNoCrystal(conditions, planted.species))
        return reason;
    const Transport& transport = conditions.extensions.transport;
    if (transport.isClosed() && !transport.converts() && transport.dimers[planted.species] == 0)
        return "the closed system holds no dimers of that colour";
    if (const Walls& walls = conditions.extensions.walls;
        walls.any() && parameters.size.contains(planted.centre) &&
        nucleus(Lattice({parameters.size, {}}, walls), conditions, planted.species, planted.centre,
                1)
            .empty())
        return "that place is deep inside a wall";
    return std::nullopt;
}

CensusResult censusUpTo(const RunRecord& record, double until, const Watcher& watcher) {
    if (record.streamVersion != currentStreamVersion)
        return {};
    const std::uint64_t unit = record.start.size.movesPerTimeUnit();
    const std::uint64_t end = static_cast<std::uint64_t>(until) * unit;
    const auto later = std::ranges::upper_bound(record.edits, end, {}, &TimedEdit::moves);
    const std::uint64_t start = later == record.edits.begin() ? 0 : std::prev(later)->moves;
    LiveRun run(Bookmark{record, start, GrowthHistory(record.start.size), {}});
    constexpr std::uint64_t movesBetweenChecks = 500'000;
    for (std::uint64_t moves = start; moves < end; moves += movesBetweenChecks) {
        watcher.reach(static_cast<double>(moves - start) / static_cast<double>(end - start));
        run.advance(std::min(movesBetweenChecks, end - moves));
    }
    return run.snapshot().census;
}

} // namespace dimerlab
