#include "core/sampling/rate.h"

#include "core/analysis/outcome.h"
#include "core/model/input_error.h"
#include "core/model/parameter_specs.h"
#include "core/sampling/forward_flux.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"

namespace dimerlab {
namespace {

/// I(λ) at the interface of this rank, which is K once the curve has levelled off.
std::optional<Estimate> rateAtInterface(const RateCurve& curve, std::size_t rank) {
    return rank < curve.points.size() ? curve.points[rank].rate : curve.nucleationRate;
}

void addOutcome(RateResult& result, const RateCurve& red, const RateCurve& green, double alpha) {
    const RateCurve& longer = red.points.size() > green.points.size() ? red : green;
    for (std::size_t rank = 0; rank < longer.points.size(); ++rank) {
        const auto rateA = rateAtInterface(red, rank);
        const auto rateB = rateAtInterface(green, rank);
        if (rateA && rateB)
            result.outcome.push_back({longer.points[rank].size, probabilityAFirst(*rateA, *rateB)});
    }
    if (!red.nucleationRate || !green.nucleationRate)
        return;
    const Estimate& rateA = *red.nucleationRate;
    const Estimate& rateB = *green.nucleationRate;
    if (rateA.value > 0 || rateB.value > 0)
        result.probabilityAFirst = probabilityAFirst(rateA, rateB);
    if (rateA.value > 0 && rateB.value > 0)
        result.equalRatesAlpha = equalRatesAlpha(rateA, rateB, alpha);
}

class RateMethod {
public:
    using State = std::vector<FluxState>;

    RateMethod(const Parameters& parameters, const RateOptions& options, const Job& job)
        : conditions_(parameters.conditions),
          followed_(options.species.begin(), options.species.end()) {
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
            return std::tuple(samplers_[i].progress(state[i]) >= 1, state[i].rounds.size(),
                              state[i].work);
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
            const RateCurve curve = samplers_[i].curve(state[i]);
            const double progress = samplers_[i].progress(state[i]);
            result.status.finished = result.status.finished && progress >= 1;
            result.status.progress += progress / static_cast<double>(state.size());
            for (const std::string& note : explainFlux(state[i], curve))
                result.status.notes.push_back(followed_[i] ? noteOn(*followed_[i], note)
                                                           : "Either species: " + note);
            (followed_[i] ? result.curves[*followed_[i]] : result.either) = curve;
        }
        if (result.curves[Species::A] && result.curves[Species::B])
            addOutcome(result, *result.curves[Species::A], *result.curves[Species::B],
                       conditions_.alpha);
        return result;
    }

private:
    [[nodiscard]] bool canGrow(Species species) const {
        return formsClusters(conditions_, species) && !isAbsent(conditions_, species);
    }

    Conditions conditions_;
    std::vector<std::optional<Species>> followed_;
    std::vector<ForwardFlux> samplers_;
};

} // namespace

RateResult sampleRate(const Parameters& parameters, const RateOptions& options, const Job& job,
                      const OnProgress<RateResult>& onProgress) {
    validate(parameters);
    const FluxOptions& flux = options.flux;
    if (flux.firstInterface < flux.solutionSize ||
        flux.maxSize.value_or(flux.firstInterface) < flux.firstInterface)
        throw InputError("λ_0 is " + std::to_string(flux.firstInterface) +
                         ", but must be at least λ_S, " + std::to_string(flux.solutionSize) +
                         ", and at most the largest size");
    return runSteps(RateMethod(parameters, options, job), job, onProgress);
}

} // namespace dimerlab
