#include "core/paper/snapshots.h"

#include "core/sampling/stepping.h"
#include "core/sampling/trajectory.h"
#include "core/text/input_error.h"

namespace dimerlab::paper {
namespace {

struct RunWithLattices {
    SnapshotRun run;
    std::vector<Bytes> lattices;

    void serialize(auto& archive) { archive(run, lattices); }
};

class SnapshotMethod {
public:
    struct State {
        std::vector<SnapshotRun> runs;
        std::uint64_t shown = 0;
        std::vector<Bytes> lattices;

        void serialize(auto& archive) { archive(runs, shown, lattices); }
    };

    SnapshotMethod(const Parameters& parameters, const SnapshotOptions& options, const Job& job)
        : parameters_(parameters), options_(options), job_(job) {}

    [[nodiscard]] static State start() { return {}; }

    void step(State& state) const {
        // Steps grow, so that progress shows soon and many cores still find work.
        const std::size_t done = state.runs.size();
        const std::size_t count = std::min(options_.runs - done, 4 + done / 2);
        const auto likeness = [](const SnapshotRun& run) {
            return std::pair(run.endsRed(), run.earlyGreen());
        };
        for (RunWithLattices& made :
             runTasks(job_, count, [&](std::size_t task) { return simulate(done + task); })) {
            if (state.runs.empty() || likeness(made.run) > likeness(state.runs[state.shown])) {
                state.shown = state.runs.size();
                state.lattices = std::move(made.lattices);
            }
            state.runs.push_back(std::move(made.run));
        }
    }

    [[nodiscard]] SnapshotResult result(const State& state) const {
        SnapshotResult result{state.runs, state.shown, {}, {}};
        for (const Bytes& lattice : state.lattices)
            result.lattices.push_back(expand(lattice, parameters_.size));
        result.status.finished = std::ssize(state.runs) >= options_.runs;
        result.status.progress = static_cast<double>(state.runs.size()) / options_.runs;
        return result;
    }

private:
    [[nodiscard]] RunWithLattices simulate(std::size_t index) const {
        constexpr std::uint64_t shortSeeds = 1'000'000'000; // Short enough to type.
        constexpr std::uint64_t movesPerStopCheck = 1'000'000;
        Parameters own = parameters_;
        own.seed = streamKey(parameters_.seed, "snapshots").child(index).bits % shortSeeds;
        const auto engine = makeEngine(own, job_.engine);

        RunWithLattices made{{own.seed, {}}, {}};
        for (const int time : options_.times) {
            const std::uint64_t until = time * own.size.movesPerTimeUnit();
            while (engine->moves() < until) {
                throwIfStopped(job_.stop);
                engine->advance(std::min(movesPerStopCheck, until - engine->moves()));
            }
            RunReading& reading = made.run.readings.emplace_back();
            for (const Species species : bothSpecies) {
                reading.coverage[species] = own.size.density(engine->count(species));
                reading.largest[species] = engine->largestCluster(species);
            }
            made.lattices.push_back(compact(engine->state().configuration));
        }
        return made;
    }

    const Parameters& parameters_;
    const SnapshotOptions& options_;
    const Job& job_;
};

} // namespace

SnapshotResult sampleSnapshots(const Parameters& parameters, const SnapshotOptions& options,
                               const Job& job, const OnProgress<SnapshotResult>& onProgress) {
    const std::vector<int>& times = options.times;
    if (options.runs < 1 || times.size() < 2 || times.front() < 0 || !std::ranges::is_sorted(times))
        throw InputError("snapshots need a run or more, and two or more rising times from 0 on");
    return runSteps(SnapshotMethod(parameters, options, job), job, onProgress);
}

} // namespace dimerlab::paper
