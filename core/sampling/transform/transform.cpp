#include "core/sampling/transform.h"

#include "core/sampling/options.h"
#include "core/sampling/stepping.h"
#include "core/sampling/transform/avrami_inputs.h"

namespace dimerlab {
namespace {

constexpr int transformIntervals = 100;

/// One species in one run, at each time.
struct TransformTrace {
    std::vector<double> coverage;
    std::vector<double> crystallites;

    void serialize(auto& archive) { archive(coverage, crystallites); }
};

using TransformRun = PerSpecies<TransformTrace>;

struct RunInHand {
    EngineState state;
    TransformRun traces;

    void serialize(auto& archive) { archive(state, traces); }
};

std::vector<double> evenTimesUpTo(double end) {
    std::vector<double> times;
    for (int index = 0; index <= transformIntervals; ++index)
        times.push_back(end * index / transformIntervals);
    return times;
}

std::optional<double> timeOfCover(double cover, const PerSpecies<std::vector<double>>& coverage,
                                  const std::vector<double>& times) {
    const auto bothAt = [&coverage](std::size_t index) {
        return coverage[Species::A][index] + coverage[Species::B][index];
    };
    for (std::size_t index = 1; index < coverage[Species::A].size(); ++index)
        if (bothAt(index) >= cover && bothAt(index - 1) < cover)
            return std::lerp(times[index - 1], times[index],
                             (cover - bothAt(index - 1)) / (bothAt(index) - bothAt(index - 1)));
    return std::nullopt;
}

/// With the jackknife's error, since it is a time of the mean curve and not a mean of times.
std::optional<Estimate> halfTimeOf(const std::vector<TransformRun>& runs,
                                   const std::vector<double>& times) {
    PerSpecies<std::vector<double>> sums{
        {std::vector<double>(times.size()), std::vector<double>(times.size())}};
    const auto add = [](PerSpecies<std::vector<double>> to, const TransformRun& run, double sign) {
        for (const Species species : bothSpecies)
            for (std::size_t index = 0; index < to[species].size(); ++index)
                to[species][index] += sign * run[species].coverage[index];
        return to;
    };
    for (const TransformRun& run : runs)
        sums = add(std::move(sums), run, 1);
    const auto count = static_cast<double>(runs.size());
    const std::optional<double> whole = timeOfCover(count / 2, sums, times);
    if (!whole)
        return std::nullopt;
    std::vector<double> without;
    for (const TransformRun& run : runs)
        if (const auto time = timeOfCover((count - 1) / 2, add(sums, run, -1), times))
            without.push_back(*time);
    if (runs.size() < 2 || without.size() < runs.size())
        return Estimate{*whole, std::nullopt};
    return Estimate{*whole, spreadOf(without) * (count - 1) / std::sqrt(count)};
}

class TransformMethod {
public:
    struct State {
        std::optional<MeasuredInputs> inputs;
        std::vector<double> times;
        PerSpecies<std::vector<double>> independent;
        PerSpecies<std::vector<double>> coupled;
        std::vector<TransformRun> runs;
        InputsInHand measuring;
        std::vector<RunInHand> running;

        void serialize(auto& archive) {
            archive(inputs, times, independent, coupled, runs, measuring, running);
        }
    };

    /// Formats 1 to 3 saved nothing of the work in hand.
    static State readOld(Bytes bytes) {
        std::istringstream stream(std::move(bytes));
        State state;
        cereal::PortableBinaryInputArchive{stream}(state.inputs, state.times, state.independent,
                                                   state.coupled, state.runs);
        return state;
    }

    TransformMethod(const Parameters& parameters, const TransformOptions& options, const Job& job)
        : parameters_(parameters), options_(options), job_(job), survey_(parameters, job.stop) {}

    [[nodiscard]] static State start() { return {}; }

    void step(State& state) const {
        if (!state.inputs)
            return predict(state);
        const std::size_t done = state.runs.size();
        // Batches grow, so that early results come soon and later ones fill many cores.
        const std::size_t more =
            std::min(options_.runs - done, std::clamp<std::size_t>(done / 2, 4, 256));
        const StreamKey key = streamKey(parameters_.seed, "transform").child("runs");
        if (state.running.empty())
            for (std::size_t index = done; index < done + more; ++index)
                state.running.push_back({{{parameters_.size, {}}, key.child(index), 0}, {}});
        state.running = runTasks(job_, state.running.size(), [&](std::size_t index) {
            return runStretch(state.running[index], state.times);
        });
        if (state.running.front().traces[Species::A].coverage.size() == state.times.size())
            for (RunInHand& run : std::exchange(state.running, {}))
                state.runs.push_back(std::move(run.traces));
    }

    [[nodiscard]] TransformResult result(const State& state) const {
        TransformResult result;
        result.times = state.times;
        result.runs = static_cast<int>(state.runs.size());
        result.status.finished = result.runs >= options_.runs;
        result.status.progress = std::min(1.0, 1.0 * result.runs / options_.runs);
        for (const Species species : bothSpecies)
            survey_.addNote(result.status, survey_.verdict(species), species);
        result.status.finished = result.status.finished && !survey_.wasStopped();
        if (state.inputs)
            result.status.add(state.inputs->whyNone);
        for (const Species species : bothSpecies) {
            Transformation& own = result.species[species] = meansOf(state.runs, species);
            own.independent = state.independent[species];
            own.coupled = state.coupled[species];
            if (!own.coupled.empty())
                own.inputs = state.inputs.value().of[species];
        }
        result.halfTime = halfTimeOf(state.runs, state.times);
        result.coupledHalfTime = timeOfCover(0.5, state.coupled, state.times);
        return result;
    }

private:
    void predict(State& state) const {
        stepAvramiInputs(state.measuring, survey_, job_);
        if (state.measuring.stage != InputsInHand::Stage::Done)
            return;
        const MeasuredInputs& inputs =
            state.inputs.emplace(std::exchange(state.measuring, {}).inputs);
        state.times = evenTimesUpTo(options_.time.value_or(usualTime(inputs)));
        if (!inputs.whyNone.empty())
            return;
        state.independent = predictCoverage(inputs.of, Coupling::Independent, state.times);
        state.coupled = predictCoverage(inputs.of, Coupling::SharedArea, state.times);
    }

    [[nodiscard]] double usualTime(const MeasuredInputs& inputs) const {
        const double withoutPrediction = 2000.0 * parameters_.size.width;
        const std::vector<double> times = evenTimesUpTo(5 * withoutPrediction);
        const std::optional<double> nearlyFull =
            inputs.whyNone.empty()
                ? timeOfCover(0.9, predictCoverage(inputs.of, Coupling::SharedArea, times), times)
                : std::nullopt;
        if (!nearlyFull)
            return withoutPrediction;
        const double unit = std::pow(10.0, std::floor(std::log10(1.5 * *nearlyFull)) - 1);
        return unit * std::ceil(1.5 * *nearlyFull / unit);
    }

    /// Short enough for a checkpoint or a budget to fall in the middle of a run.
    [[nodiscard]] RunInHand runStretch(RunInHand inHand, const std::vector<double>& times) const {
        const LatticeSize size = parameters_.size;
        const auto engine = makeEngine(parameters_, job_.engine);
        engine->restore(inHand.state);
        const std::uint64_t pause = engine->moves() + 20000000;
        TransformRun& run = inHand.traces;
        for (std::size_t next = run[Species::A].coverage.size(); next < times.size(); ++next) {
            const auto due = static_cast<std::uint64_t>(
                times[next] * static_cast<double>(size.movesPerTimeUnit()));
            advanceUnlessStopped(*engine, std::min(due, pause) - engine->moves(), job_.stop);
            if (due > pause)
                break;
            for (const Species species : bothSpecies) {
                run[species].coverage.push_back(size.density(engine->count(species)));
                run[species].crystallites.push_back(static_cast<double>(
                    std::ranges::count_if(engine->clusterSizes(species).bonded, [](int dimers) {
                        return dimers >= ClusterSizes::crystallite;
                    })));
            }
        }
        inHand.state = engine->state();
        return inHand;
    }

    static Transformation meansOf(const std::vector<TransformRun>& runs, Species species) {
        Transformation means;
        if (runs.empty())
            return means;
        const auto meanOver = [&](const auto& valueOf) {
            std::vector<double> values;
            values.reserve(runs.size());
            for (const TransformRun& run : runs)
                values.push_back(valueOf(run[species]));
            return meanOf(values);
        };
        for (int index = 0; index <= transformIntervals; ++index) {
            means.coverage.push_back(
                meanOver([index](const TransformTrace& one) { return one.coverage[index]; }));
            means.crystallites.push_back(
                meanOver([index](const TransformTrace& one) { return one.crystallites[index]; }));
        }
        means.mostCrystallites =
            meanOver([](const TransformTrace& one) { return std::ranges::max(one.crystallites); });
        return means;
    }

    const Parameters& parameters_;
    const TransformOptions& options_;
    const Job& job_;
    Survey survey_;
};

} // namespace

std::vector<Option> optionsOf(TransformOptions& options) {
    return {numberOption({"runs", "How many runs to average.", "Runs", OptionRole::Extending},
                         &options.runs, {1, 1e5}),
            numberOption({"time", "How long each run lasts. Default: until the box should be full.",
                          "Time", OptionRole::Sampling, "T"},
                         &options.time, {1, 1e14})};
}

TransformResult sampleTransform(const Parameters& parameters, const TransformOptions& options,
                                const Job& job, const OnProgress<TransformResult>& onProgress) {
    validate(parameters, options);
    return runStepsFrom(
        loadState<TransformMethod::State>(job.checkpoints, TransformMethod::readOld),
        TransformMethod(parameters, options, job), job, onProgress);
}

} // namespace dimerlab
