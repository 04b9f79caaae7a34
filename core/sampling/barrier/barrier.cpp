#include "core/sampling/barrier.h"

#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/barrier/ladder.h"
#include "core/sampling/barrier/placement_average.h"
#include "core/sampling/old_checkpoints.h"
#include "core/sampling/options.h"
#include "core/sampling/solution.h"
#include "core/sampling/survey.h"

namespace dimerlab {
namespace {

struct SurveyedOptions : BarrierOptions {
    const Survey* survey = nullptr;
};

void addBarrierCurve(BarrierResult& result, Species species, BarrierCurve curve,
                     const Survey& survey) {
    const Verdict verdict = survey.verdictBeside(curve, species);
    if (verdict == Verdict::Nucleates || curve.end == CurveEnd::ClosedSystem)
        result.status.add(species, explainEnd(curve));
    else
        survey.addNote(result.status, verdict, species);
    if (verdict != Verdict::Displaced)
        result.status.add(species, explainRival(curve, species));
    // A top is then no way to a crystal, or a flaw of the samples.
    if (neverNucleates(verdict) || verdict == Verdict::TooCold)
        curve.barrier = curve.criticalSize = std::nullopt;
    result.curves[species] = std::move(curve);
}

class BarrierMethod {
public:
    using State = std::vector<Ladder>;

    BarrierMethod(const Parameters& parameters, const SurveyedOptions& options, const Job& job)
        : options_(options), sampler_(parameters, options, job) {}

    [[nodiscard]] State start() const {
        State state;
        for (const Species species : options_.species)
            state.push_back(sampler_.start(species));
        return state;
    }

    void step(State& state) const {
        // Every curve reaches its top before any is refined, so that a rough picture comes first.
        const auto isGrowing = [](const Ladder& ladder) {
            return ladder.curve.end == CurveEnd::StillGrowing;
        };
        const bool anyGrowing = std::ranges::any_of(state, isGrowing);
        for (Ladder& ladder : state)
            if (progressOf(ladder) < 1 && isGrowing(ladder) == anyGrowing)
                sampler_.step(ladder, progressOf(ladder));
    }

    [[nodiscard]] BarrierResult result(const State& state) const {
        BarrierResult result;
        result.status.progress = 1;
        for (const Ladder& ladder : state) {
            result.status.progress = std::min(result.status.progress, progressOf(ladder));
            addBarrierCurve(result, ladder.species, ladder.curve, *options_.survey);
            if (isOutOfEffort(ladder))
                result.status.add(ladder.species,
                                  "sampling is too slow here to reach the precision asked for.");
        }
        result.status.finished = result.status.progress >= 1 && !options_.survey->wasStopped();
        return result;
    }

private:
    [[nodiscard]] bool isOutOfEffort(const Ladder& ladder) const {
        return options_.precision > 0 && ladder.effort() > 1e8;
    }

    [[nodiscard]] double progressOf(const Ladder& ladder) const {
        const BarrierCurve& curve = ladder.curve;
        if (isOutOfEffort(ladder))
            return 1;
        if (curve.end == CurveEnd::StillGrowing)
            return 0;
        if (curve.end == CurveEnd::EmptyBin || ladder.windows.empty())
            return 1;
        if (ladder.hasEmptyBin())
            return 0;
        if (curve.barrier)
            return progressToward(options_.precision, curve.barrier->errorOrInfinity());
        if (curve.end == CurveEnd::PastTheTop)
            return 0; // The drop is not yet clear of the noise.
        // Without a top, the precision counts for each 20 kT that the curve climbs.
        const Estimate& last = curve.freeEnergy.back();
        return progressToward(options_.precision * std::max(1.0, last.value / 20),
                              last.errorOrInfinity());
    }

    SurveyedOptions options_;
    LadderSampler sampler_;
};

struct BarriersOverPlacements {
    using Options = SurveyedOptions;
    using Result = BarrierResult;
    using State = BarrierState;
    static constexpr const char* meanIs = "This is the mean";

    static double precisionOf(const Options& options) { return options.precision; }

    /// The spread between placements soon outweighs the noise within one.
    static Options optionsFor(Options options, const Conditions& /*conditions*/) {
        options.precision = 0.5;
        return options;
    }

    static void keep(const BarrierMethod& /*method*/, State& state) {
        for (const Ladder& ladder : state.current)
            state.finished[ladder.species].push_back(ladder.curve);
    }

    static Result join(const State& state, const Parameters& /*parameters*/,
                       const Options& options) {
        Result result;
        double& progress = result.status.progress = 1;
        for (const Species species : options.species) {
            const BarrierCurve mean = meanCurve(state.finished[species]);
            addBarrierCurve(result, species, mean, *options.survey);
            if (mean.barrier)
                progress = std::min(
                    progress, progressToward(options.precision, mean.barrier->errorOrInfinity()));
        }
        return result;
    }
};

} // namespace

std::vector<Option> optionsOf(BarrierOptions& options) {
    return {speciesOption(options.species),
            recipeOption(options.recipe,
                         "The paper's is windows of 20 with the true dynamics, and far slower."),
            precisionOption(options.precision, "KT", "Stop at this error of the barrier."),
            numberOption({"max_size", "Sample up to this size. Default: until past the top."},
                         &options.maxSize, {2, 5000})};
}

BarrierResult sampleBarrier(const Parameters& parameters, const BarrierOptions& options,
                            const Job& job, const OnProgress<BarrierResult>& onProgress) {
    validate(parameters, options);
    const auto readOld = [&](Bytes bytes) {
        return readOldBarrier(std::move(bytes), parameters.conditions, options.recipe);
    };
    const Survey survey({withEvenMoves(parameters.conditions), parameters.size}, job.stop);
    return runStepsFrom(loadState<BarrierState>(job.checkpoints, readOld),
                        PlacementAverage<BarrierMethod, BarriersOverPlacements>(
                            parameters, {options, &survey}, job),
                        job, onProgress);
}

} // namespace dimerlab
