#include "core/live/boxes.h"

#include "core/run/replay.h"
#include "core/text/input_error.h"

#include <algorithm>

namespace dimerlab {
namespace {

/// The score is settled, and a lesson's stop is looked for, at the multiples of this time.
constexpr std::uint64_t timeBetweenCounts = 200;

} // namespace

struct Boxes::DecidedRun {
    double start = 0; ///< On the clock that all boxes share.
    RecordRow row;
    GrowthPtr growth;

    [[nodiscard]] double bornAt() const { return start + row.birthTime; }
};

struct Boxes::Box {
    explicit Box(const Parameters& first) { begin(first); }

    void begin(const Parameters& next) {
        start += time;
        time = 0;
        parameters = next;
        engine = makeEngine(parameters);
        watch = BirthWatch(parameters);
        growth = {{}};
        looksToASample = 1;
    }

    /// `seedStep` is 0 for a box that plays on once it is decided.
    void advance(std::uint64_t timeUnits, std::uint64_t seedStep) {
        const std::uint64_t apart = BirthWatch::timeBetweenLooks(parameters.size);
        while (timeUnits > 0 && !isFilled) {
            const std::uint64_t stride = std::min(timeUnits, apart - time % apart);
            engine->advance(stride * parameters.size.movesPerTimeUnit());
            time += stride;
            timeUnits -= stride;
            if (time % apart != 0)
                continue;
            if (time / apart % looksToASample == 0)
                sampleGrowth();
            if (watch.winner) {
                isFilled = isFull(parameters, *engine);
                continue;
            }
            watch.look(static_cast<double>(time), *engine);
            if (watch.winner)
                decide(*watch.winner, seedStep);
        }
    }

    void decide(const Birth& winner, std::uint64_t seedStep) {
        decided.push_back({static_cast<double>(start),
                           rowOf(RowKind::Box, parameters, winner, watch.decidedAt),
                           seedStep > 0 ? std::make_shared<GrowthCurves>(growthSoFar()) : nullptr});
        if (seedStep == 0)
            return;
        lastDecided = shown();
        begin({parameters.conditions, parameters.size, parameters.seed + seedStep});
    }

    void sampleGrowth() {
        constexpr std::size_t mostSamples = 120;
        growth.push_back(growthSampleOf(*engine, parameters.size));
        if (growth.size() < mostSamples)
            return;
        looksToASample *= 2;
        std::erase_if(growth,
                      [drops = true](const GrowthSample&) mutable { return drops = !drops; });
    }

    [[nodiscard]] GrowthCurves growthSoFar() const {
        GrowthCurves curves{growth, {}};
        curves.samples.push_back(growthSampleOf(*engine, parameters.size));
        return curves;
    }

    [[nodiscard]] BoxRun shown() const {
        return {
            parameters.seed, static_cast<double>(time),
            std::make_shared<LatticeFrame>(engine->state().configuration, parameters.conditions),
            watch.winner};
    }

    Parameters parameters;
    std::unique_ptr<Engine> engine;
    BirthWatch watch;
    std::uint64_t start = 0;
    std::uint64_t time = 0;
    bool isFilled = false;
    std::vector<GrowthSample> growth;
    std::uint64_t looksToASample = 1;
    std::vector<DecidedRun> decided; ///< Not yet handed to the group.
    std::optional<BoxRun> lastDecided;
};

struct Boxes::Group {
    Parameters parameters;
    std::vector<std::unique_ptr<Box>> boxes;
    BirthTally counted;              ///< The births up to the horizon.
    BirthTally score;                ///< The same, with the runs that were waiting there.
    std::vector<DecidedRun> pending; ///< Born beyond it.
    std::vector<GrowthPtr> earlierGrowth;
};

int boxesInGroup(BoxLayout layout, std::size_t groups) {
    const int side = layout == BoxLayout::Sixteen ? 4
                     : layout == BoxLayout::Nine  ? 3
                     : layout == BoxLayout::Four  ? 2
                                                  : 1;
    return side * std::max(1, side / static_cast<int>(groups));
}

void checkRoomFor(const BoxesPlan& plan) {
    constexpr int mostSites = 16 * 256 * 256;
    int sites = 0;
    for (const Parameters& group : plan.groups)
        sites += plan.boxesInGroup * group.size.sites();
    if (sites > mostSites)
        throw InputError("the boxes together may have no more sites than 16 of 256 × 256");
}

Boxes::Boxes(BoxesPlan plan) : plan_(std::move(plan)) {
    checkRoomFor(plan_);
    for (Parameters parameters : plan_.groups) {
        groups_.push_back({parameters, {}, BirthTally(parameters), BirthTally(parameters), {}, {}});
        for (int index = 0; index < plan_.boxesInGroup; ++index) {
            parameters.seed = plan_.firstSeed + index;
            groups_.back().boxes.push_back(std::make_unique<Box>(parameters));
        }
    }
}

Boxes::~Boxes() = default;

void Boxes::forEachBox(Executor& executor,
                       const std::function<void(std::size_t, std::size_t)>& work) const {
    const auto each = static_cast<std::size_t>(plan_.boxesInGroup);
    executor.run(groups_.size() * each, [&](std::size_t index) {
        work(index / each, index % each);
        return Bytes();
    });
}

bool Boxes::advance(std::uint64_t timeUnits, Executor& executor) {
    const std::uint64_t seedStep = plan_.boxesInGroup > 1 ? plan_.boxesInGroup : 0;
    for (const std::uint64_t end = time_ + timeUnits; time_ < end;) {
        const std::uint64_t stride =
            std::min(end - time_, timeBetweenCounts - time_ % timeBetweenCounts);
        forEachBox(executor, [&](std::size_t group, std::size_t box) {
            groups_[group].boxes[box]->advance(stride, seedStep);
        });
        time_ += stride;
        if (time_ % timeBetweenCounts != 0)
            continue;
        for (Group& group : groups_)
            settle(group);
        if (std::ranges::all_of(groups_,
                                [](const Group& group) { return group.boxes[0]->isFilled; }))
            return true;
        if (ending_ || plan_.stop.empty())
            continue;
        const Observation seen{.time = static_cast<double>(time_),
                               .wins = groups_.back().score.bornFirst(),
                               .pinnedWins = groups_.front().score.bornFirst()};
        if (holds(plan_.stop, seen)) {
            ending_ = {EndCause::LessonStop, seen};
            return true;
        }
    }
    return false;
}

void Boxes::settle(Group& group) {
    auto horizon = static_cast<double>(time_);
    for (const std::unique_ptr<Box>& box : group.boxes) {
        for (DecidedRun& run : std::exchange(box->decided, {})) {
            if (run.growth)
                keepLatest(group.earlierGrowth, std::move(run.growth));
            group.pending.push_back(std::move(run));
        }
        if (!box->watch.winner)
            horizon =
                std::min(horizon, static_cast<double>(box->start) + box->watch.earliestBirth());
    }

    std::ranges::stable_sort(group.pending, {}, &DecidedRun::bornAt);
    const auto beyond = std::ranges::upper_bound(group.pending, horizon, {}, &DecidedRun::bornAt);
    for (auto run = group.pending.begin(); run != beyond; ++run) {
        group.counted.add({run->row.winner.value(), run->row.birthTime});
        rows_.push_back(std::move(run->row));
    }
    group.pending.erase(group.pending.begin(), beyond);

    group.score = group.counted;
    for (const DecidedRun& run : group.pending)
        if (run.start < horizon)
            group.score.addWaiting(horizon - run.start);
    for (const std::unique_ptr<Box>& box : group.boxes)
        if (const auto start = static_cast<double>(box->start);
            !box->watch.winner && start < horizon)
            group.score.addWaiting(horizon - start);
}

BoxesSnapshotPtr Boxes::snapshot(Executor& executor) const {
    BoxesSnapshot now{static_cast<double>(time_), {}, ending_};
    for (const Group& group : groups_)
        now.groups.push_back({group.parameters, std::vector<BoxRun>(group.boxes.size()),
                              std::vector<std::optional<BoxRun>>(group.boxes.size()), group.score,
                              static_cast<int>(group.pending.size()),
                              group.boxes.front()->growthSoFar(), group.earlierGrowth});
    for (const Group& group : groups_)
        for (const std::unique_ptr<Box>& box : group.boxes)
            now.moves += (box->start + box->time) * group.parameters.size.movesPerTimeUnit();
    forEachBox(executor, [&](std::size_t group, std::size_t index) {
        const Box& box = *groups_[group].boxes[index];
        now.groups[group].boxes[index] = box.shown();
        now.groups[group].lastDecided[index] = box.lastDecided;
    });
    return std::make_shared<const BoxesSnapshot>(std::move(now));
}

std::vector<RecordRow> Boxes::unscoredRows() const {
    std::vector<RecordRow> rows;
    const auto take = [&rows](const std::vector<DecidedRun>& runs) {
        for (const DecidedRun& run : runs)
            rows.emplace_back(run.row).kind = RowKind::UnscoredBox;
    };
    for (const Group& group : groups_) {
        take(group.pending);
        for (const std::unique_ptr<Box>& box : group.boxes)
            take(box->decided);
    }
    return rows;
}

} // namespace dimerlab
