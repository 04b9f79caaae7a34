#include "core/sampling/rate.h"

#include "core/sampling/old_checkpoints.h"
#include "core/sampling/options.h"
#include "core/sampling/rate/forward_flux.h"
#include "core/sampling/rate/rate_state.h"
#include "core/sampling/solution.h"
#include "core/text/input_error.h"

namespace dimerlab {
namespace {

/// Forward flux for each species that is asked for, and for either.
class FluxMethod {
public:
    using State = std::vector<FluxState>;

    FluxMethod(const Parameters& parameters, const RateOptions& options, const Survey& survey,
               const Job& job)
        : survey_(survey), followed_(options.species.begin(), options.species.end()) {
        if (options.eitherSpecies)
            followed_.emplace_back();
        for (const std::optional<Species> followed : followed_)
            samplers_.emplace_back(
                latticeDynamics(parameters, followed, job, Rivals::Removed), options.flux,
                streamKey(parameters.seed, "rate").child(followed ? name(*followed) : "any"), job);
    }

    [[nodiscard]] State start() const {
        State state(samplers_.size());
        for (std::size_t i = 0; i < state.size(); ++i)
            state[i] = samplers_[i].start();
        return state;
    }

    /// Takes turns by rounds done and then by work, so that all the curves come up together.
    void step(State& state) const {
        const auto rank = [&](std::size_t i) {
            return std::tuple(!survey_.obstaclesTo(followed_[i]).empty() ||
                                  samplers_[i].progress(state[i]) >= 1,
                              state[i].rounds.size(), state[i].work);
        };
        std::size_t next = 0;
        for (std::size_t i = 1; i < state.size(); ++i)
            next = rank(i) < rank(next) ? i : next;
        samplers_[next].step(state[next]);
    }

    [[nodiscard]] RateResult result(const State& state) const {
        RateResult result;
        result.status.finished = true;
        for (std::size_t i = 0; i < state.size(); ++i) {
            RateCurve curve = samplers_[i].curve(state[i]);
            double progress = 1;
            if (const std::vector<Species> obstacles = survey_.obstaclesTo(followed_[i]);
                obstacles.empty()) {
                progress = samplers_[i].progress(state[i]);
                for (const std::string& note : explainFlux(state[i], curve))
                    result.status.add({followed_[i] ? about(*followed_[i]) : About::Either, note});
            } else {
                curve = ruledOutBy(obstacles, result.status);
            }
            result.status.finished =
                result.status.finished && progress >= 1 && !survey_.wasStopped();
            result.status.progress += progress / static_cast<double>(state.size());
            (followed_[i] ? result.curves[*followed_[i]] : result.either) = curve;
        }
        return result;
    }

private:
    RateCurve ruledOutBy(const std::vector<Species>& obstacles, StudyStatus& status) const {
        RateCurve curve;
        curve.end = FluxEnd::Absent;
        for (const Species species : obstacles) {
            survey_.addNote(status, survey_.verdict(species), species);
            if (curve.end == FluxEnd::Absent || curve.end == FluxEnd::NoCrystal)
                if (const FluxEnd end = endForVerdict(survey_.verdict(species));
                    end != FluxEnd::Absent)
                    curve.end = end;
        }
        if (curve.end == FluxEnd::Absent)
            curve.nucleationRate = {0, 0.0};
        return curve;
    }

    const Survey& survey_;
    std::vector<std::optional<Species>> followed_;
    std::vector<ForwardFlux> samplers_;
};

/// Forward flux is quick over a low barrier, if the largest cluster is often below λ_S.
bool suitsFluxBetter(const RateResult& shots) {
    bool isLow = false;
    for (const std::optional<RateCurve>& curve : shots.curves.values)
        if (curve && curve->model->verdict == Verdict::Nucleates) {
            if (isCrowded(*curve->model))
                return false;
            isLow = isLow || isLowForShots(*curve->model);
        }
    return isLow;
}

/// Follows the plan in its state.
class PlannedRate {
public:
    using State = RateState;

    PlannedRate(const Parameters& parameters, const RateOptions& options, const Job& job)
        : parameters_(withoutLateSpecies(parameters)), survey_(parameters, job.stop),
          plan_(planRate(parameters.conditions, options)),
          shooting_(parameters_, {options, &survey_}, job),
          flux_(parameters_, options, survey_, job) {}

    [[nodiscard]] State start() const {
        if (plan_.method == RateMethod::Flux)
            return {plan_, {}, flux_.start()};
        return {plan_, shooting_.start(), {}};
    }

    /// A checkpoint keeps its plan. Throws InputError if the options rule that out.
    void resume(State& state) const {
        if (state.plan.method != plan_.method && plan_.reason != RateReason::ShotsApply)
            throw InputError("the checkpoint was made by the method " +
                             std::string(name(state.plan.method)) +
                             ", and only that can go on with it");
        checkBarriers(state);
    }

    void step(State& state) const {
        if (state.plan.method == RateMethod::Flux)
            return flux_.step(state.flux);
        shooting_.step(state.shooting);
        checkBarriers(state);
    }

    [[nodiscard]] RateResult result(const State& state) const {
        RateResult result = state.plan.method == RateMethod::Flux
                                ? flux_.result(state.flux)
                                : shooting_.result(state.shooting);
        result.method = state.plan.method;
        result.reason = state.plan.reason;
        addOutcome(result, parameters_.conditions.alpha);
        for (const Species species : bothSpecies) {
            if (survey_.quickVerdict(species) == Verdict::NeverArrives)
                survey_.addNote(result.status, Verdict::NeverArrives, species);
            else if (const auto& rival = result.curves[other(species)];
                     rival && rival->nucleationRate)
                result.status.add(species, explainSlowArrival(parameters_, species));
        }
        return result;
    }

private:
    /// The one part of the plan that needs samples. Shooting finds a barrier too low only before
    /// its first shot, so no shot is wasted.
    void checkBarriers(State& state) const {
        if (state.plan.method == RateMethod::Shooting && plan_.reason == RateReason::ShotsApply &&
            state.shooting.placements == 0 && !state.shooting.current.hasShots() &&
            suitsFluxBetter(shooting_.result(state.shooting)))
            state = {{RateMethod::Flux, RateReason::LowBarrier}, {}, flux_.start()};
    }

    Parameters parameters_;
    Survey survey_;
    RatePlan plan_;
    PlacementAverage<ShootingMethod, RatesOverPlacements> shooting_;
    FluxMethod flux_;
};

} // namespace

std::vector<Option> optionsOf(RateOptions& options) {
    using List = std::vector<Species>;
    const List both{Species::A, Species::B};
    constexpr Range sizes{2, 1e6};
    FluxOptions& flux = options.flux;
    return {
        choiceOption({"species", "any follows the largest cluster of either; all is both and any."},
                     std::tie(options.species, options.eitherSpecies),
                     {{"both", {both, false}},
                      {"A", {List{Species::A}, false}},
                      {"B", {List{Species::B}, false}},
                      {"any", {List{}, true}},
                      {"all", {both, true}}}),
        recipeOption(
            flux.recipe,
            "The paper's is forward flux with gap 10, 19,200 configurations and no pruning."),
        // A checkpoint holds its own plan.
        choiceOption({"method",
                      "Auto shoots where that is sound. The flags from --rounds to --max-size ask "
                      "for forward flux.",
                      "", OptionRole::Resumable},
                     std::tie(options.method),
                     {{"auto", RateMethod::Auto},
                      {"shooting", RateMethod::Shooting},
                      {"flux", RateMethod::Flux}}),
        precisionOption(flux.precision, "SHARE", "Stop at this relative error of each rate."),
        numberOption({"rounds", "Do exactly this many independent rounds instead.", "",
                      OptionRole::Extending},
                     &flux.rounds, {1, 1e6}),
        numberOption({"configs", "Store about N configurations at each interface of each round."},
                     &flux.configurations, {1, 2e5}),
        numberOption({"lambda_s", "Below this size the lattice is a solution."}, &flux.solutionSize,
                     sizes),
        numberOption({"lambda_0", "The first interface."}, &flux.firstInterface, sizes),
        numberOption({"gap", "Between interfaces. Default: about a fifth of the size."}, &flux.gap,
                     {1, 1e6}),
        numberOption({"max_size", "The last interface. Default: where I(λ) levels off."},
                     &flux.maxSize, sizes)};
}

RateResult sampleRate(const Parameters& parameters, const RateOptions& options, const Job& job,
                      const OnProgress<RateResult>& onProgress) {
    validate(parameters, options);
    const FluxOptions& flux = options.flux;
    if (flux.firstInterface < flux.solutionSize ||
        flux.maxSize.value_or(flux.firstInterface) < flux.firstInterface)
        throw InputError("λ_0 is " + std::to_string(flux.firstInterface) +
                         ", but must be at least λ_S, " + std::to_string(flux.solutionSize) +
                         ", and at most the largest size");
    const PlannedRate method(parameters, options, job);
    std::optional<RateState> saved = loadState<RateState>(
        job.checkpoints, [&](Bytes bytes) { return readOldRate(std::move(bytes), parameters); });
    if (saved)
        method.resume(*saved);
    return runStepsFrom(std::move(saved), method, job, onProgress);
}

} // namespace dimerlab
