#include "core/sampling/rate.h"

#include "core/analysis/outcome.h"
#include "core/model/favoured_crystal.h"
#include "core/sampling/options.h"
#include "core/sampling/prospects.h"
#include "core/sampling/rate/forward_flux.h"
#include "core/sampling/rate/nucleation_model.h"
#include "core/sampling/rate/shooting.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"
#include "core/text/input_error.h"

namespace dimerlab {
namespace {

/// I(λ) at the interface of this rank, which is K once the curve has levelled off.
std::optional<Estimate> rateAtInterface(const RateCurve& curve, std::size_t rank) {
    return rank < curve.points.size() ? curve.points[rank].rate : curve.nucleationRate;
}

/// K, or 0 where it is negligible beside the rival's.
std::optional<Estimate> rateBeside(const RateCurve& curve, const RateCurve& rival) {
    if (curve.nucleationRate || !rival.nucleationRate)
        return curve.nucleationRate;
    if (curve.end == FluxEnd::NoCrystal)
        return Estimate{0, 0.0};
    if (curve.upperBound && *curve.upperBound < 1e-3 * rival.nucleationRate->value)
        return Estimate{0, curve.upperBound};
    return std::nullopt;
}

/// Hands out a state that was loaded before, to look at.
class LoadedCheckpoints final : public Checkpoints {
public:
    explicit LoadedCheckpoints(Checkpoints* kept)
        : kept_(kept), state_(kept != nullptr ? kept->load() : Bytes()) {}

    [[nodiscard]] const Bytes& state() const { return state_; }
    Bytes load() override { return std::exchange(state_, {}); }
    bool isDue() override { return kept_ != nullptr && kept_->isDue(); }
    void save(Bytes state) override {
        if (kept_ != nullptr)
            kept_->save(std::move(state));
    }

private:
    Checkpoints* kept_;
    Bytes state_;
};

/// What rules shooting out, before anything is sampled. Empty if nothing does.
std::string whyNoShots(const Conditions& conditions, const RateOptions& options) {
    FluxOptions usual;
    usual.precision = options.flux.precision;
    if (!canShoot(conditions))
        return "it needs an open system with the paper's transport";
    for (const Species species : options.species)
        if (formsClusters(conditions, species) && whyNoCrystal(conditions, species))
            return "the face energies favour no single crystal";
    if (options.eitherSpecies)
        return "it follows one species at a time";
    return options.flux == usual ? "" : "it has no rounds, interfaces or recipe to set";
}

/// Forward flux is quick over a low barrier, if the lattice is small enough to stay a solution.
bool isTooLowForShots(const RateResult& result) {
    bool tooLow = false;
    for (const std::optional<RateCurve>& curve : result.curves.values)
        if (curve && curve->end == FluxEnd::NoSolution) {
            if (curve->model->barrier.freeEnergy.empty() || isCrowded(*curve->model))
                return false;
            tooLow = true;
        }
    return tooLow;
}

class FluxMethod {
public:
    using State = std::vector<FluxState>;

    FluxMethod(const Parameters& parameters, const RateOptions& options, const Job& job)
        : conditions_(parameters.conditions),
          followed_(options.species.begin(), options.species.end()),
          prospects_(judgeProspects(
              parameters,
              options.eitherSpecies ? std::vector{Species::A, Species::B} : options.species, job)) {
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
            if (followed_[i] ? canGrow(*followed_[i]) : canGrow(Species::A) || canGrow(Species::B))
                state[i] = samplers_[i].start();
            else
                state[i].end = FluxEnd::Absent;
        return state;
    }

    /// Takes turns by rounds done and then by work, so that all the curves come up together.
    void step(State& state) const {
        const auto rank = [&](std::size_t i) {
            return std::tuple(whyHopeless(i) || samplers_[i].progress(state[i]) >= 1,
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
            const auto hopeless = state[i].end == FluxEnd::Absent ? std::nullopt : whyHopeless(i);
            curve.end = hopeless ? FluxEnd::NoCrystal : curve.end;
            const double progress = hopeless ? 1 : samplers_[i].progress(state[i]);
            result.status.finished = result.status.finished && progress >= 1;
            result.status.progress += progress / static_cast<double>(state.size());
            for (const std::string& note :
                 hopeless ? std::vector{*hopeless} : explainFlux(state[i], curve))
                result.status.add({followed_[i] ? about(*followed_[i]) : About::Either, note});
            (followed_[i] ? result.curves[*followed_[i]] : result.either) = curve;
        }
        addOutcome(result, conditions_.alpha);
        return result;
    }

private:
    [[nodiscard]] std::optional<std::string> whyHopeless(std::size_t index) const {
        if (const std::optional<Species> species = followed_[index])
            return prospects_[*species].whyNoCrystal;
        return prospects_[Species::B].whyNoCrystal ? prospects_[Species::A].whyNoCrystal
                                                   : std::nullopt;
    }

    [[nodiscard]] bool canGrow(Species species) const {
        return formsClusters(conditions_, species) && !isAbsent(conditions_, species);
    }

    Conditions conditions_;
    std::vector<std::optional<Species>> followed_;
    PerSpecies<Prospect> prospects_;
    std::vector<ForwardFlux> samplers_;
};

} // namespace

void addOutcome(RateResult& result, double alpha) {
    if (!result.curves[Species::A] || !result.curves[Species::B])
        return;
    const RateCurve& red = *result.curves[Species::A];
    const RateCurve& green = *result.curves[Species::B];
    const RateCurve& longer = red.points.size() > green.points.size() ? red : green;
    for (std::size_t rank = 0; rank < longer.points.size(); ++rank) {
        const auto rateA = rateAtInterface(red, rank);
        const auto rateB = rateAtInterface(green, rank);
        if (rateA && rateB)
            result.outcome.push_back({longer.points[rank].size, probabilityAFirst(*rateA, *rateB)});
    }
    const std::optional<Estimate> rateA = rateBeside(red, green);
    const std::optional<Estimate> rateB = rateBeside(green, red);
    if (!rateA || !rateB)
        return;
    if (rateA->value > 0 || rateB->value > 0)
        result.probabilityAFirst = probabilityAFirst(*rateA, *rateB);
    if (rateA->value > 0 && rateB->value > 0)
        result.equalRatesAlpha = equalRatesAlpha(*rateA, *rateB, alpha);
}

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
        // A state knows which method made it.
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
    const std::string obstacle = whyNoShots(parameters.conditions, options);
    if (options.method == RateMethod::Shooting && !obstacle.empty())
        throw InputError("shooting cannot be used here: " + obstacle + ". Use the method flux");

    LoadedCheckpoints checkpoints(job.checkpoints);
    const Job own{job.executor, job.stop, job.engine, &checkpoints};
    const bool mayShoot = options.method != RateMethod::Flux && obstacle.empty();
    const bool shoots = checkpoints.state().empty() ? mayShoot : holdsShots(checkpoints.state());
    if (shoots ? !mayShoot : options.method == RateMethod::Shooting)
        throw InputError(std::string("the checkpoint was made by the method ") +
                         (shoots ? "shooting" : "flux") + ", and only that can go on with it");
    if (shoots) {
        RateResult result = sampleByShooting(parameters, options, own, onProgress);
        if (options.method == RateMethod::Shooting || !result.status.finished ||
            !isTooLowForShots(result))
            return result;
    }
    return runSteps(FluxMethod(parameters, options, own), own, onProgress);
}

} // namespace dimerlab
