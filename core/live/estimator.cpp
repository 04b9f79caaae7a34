#include "core/live/estimator.h"

#include "core/live/solubility_marks.h"
#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/rate/nucleation_model.h"
#include "core/sampling/rate/rate_plan.h"
#include "core/sampling/rate/shooting.h"
#include "core/sampling/solution.h"

namespace dimerlab {
namespace {

/// In kT or in ln K. Samples take over from a preview once their error is below this.
constexpr double betterThanPreview = 0.35;

Source sourceOf(const BarrierCurve& curve) {
    if (curve.barrier)
        return Source::Measured;
    // Past the top but without a barrier, the drop is not yet clear of the noise.
    return curve.end == CurveEnd::StillGrowing || curve.end == CurveEnd::PastTheTop
               ? Source::Awaited
               : Source::NoAnswer;
}

Source sourceOf(const RateCurve& curve) {
    if (curve.nucleationRate)
        return Source::Measured;
    return curve.end == FluxEnd::StillGrowing ? Source::Awaited : Source::NoAnswer;
}

/// That there is no answer counts as exact.
double errorOf(const BarrierCurve& curve) {
    if (sourceOf(curve) == Source::Awaited || curve.end == CurveEnd::StillGrowing)
        return HUGE_VAL;
    return curve.barrier ? curve.barrier->errorOrInfinity() : 0;
}

double errorOf(const RateCurve& curve) {
    if (sourceOf(curve) == Source::Awaited)
        return HUGE_VAL;
    const std::optional<Estimate>& rate = curve.nucleationRate;
    return rate && rate->value > 0 ? rate->errorOrInfinity() / rate->value : 0;
}

/// Puts each sampled curve in the place of the one shown, if it is the better. Says which it took.
template <class Result>
PerSpecies<bool> takeBetter(Estimated<Result>& shown, const Result& sampled,
                            const Parameters& sampledWith, std::optional<Source> refusal) {
    const StudyStatus before = std::exchange(shown.result.status, sampled.status);
    PerSpecies<bool> taken;
    for (const Species species : bothSpecies) {
        auto& curve = shown.result.curves[species];
        const auto& fresh = sampled.curves[species];
        const double toBeat = !curve                                       ? HUGE_VAL
                              : shown.source[species] == Source::Previewed ? betterThanPreview
                                                                           : errorOf(*curve);
        taken[species] = sampled.status.finished || (fresh && errorOf(*fresh) <= toBeat);
        if (taken[species]) {
            curve = fresh;
            shown.source[species] = fresh ? sourceOf(*fresh) : refusal.value_or(Source::Failed);
            shown.sampledWith = sampledWith;
        }
    }
    for (const Note& note : before.typedNotes)
        for (const Species species : bothSpecies)
            if (!taken[species] && note.about == about(species))
                shown.result.status.add(note);
    return taken;
}

/// The barriers that shots have sampled on their way.
BarrierResult barriersOf(const RateResult& shots) {
    BarrierResult result;
    result.status.progress = 1;
    for (const Species species : bothSpecies) {
        const std::optional<RateCurve>& rates = shots.curves[species];
        const BarrierCurve& curve = result.curves[species].emplace(
            rates && rates->model ? rates->model->barrier : BarrierCurve{});
        result.status.add(species, explainEnd(curve, species));
        result.status.add(species, explainRival(curve, species));
        result.status.progress = std::min(
            result.status.progress, std::pow(Estimator::barrierPrecision / errorOf(curve), 2));
    }
    result.status.finished = shots.status.finished || result.status.progress >= 1;
    return result;
}

template <class Entry>
void refuse(Entry& entry, Source why, const std::string& sentence) {
    entry.result = {};
    entry.result.status = StudyStatus::refusal(sentence);
    entry.hasResult = true;
    entry.refusal = why;
}

/// Goes on with one entry's method, which is called as the sampling functions are.
template <class Entry, class Options, class Method>
void resume(Entry& entry, const Method& method, const Options& options, Job job,
            const std::function<void()>& afterStep) try {
    const auto take = [&](const auto& result) {
        entry.result = result;
        entry.hasResult = true;
        afterStep();
    };
    job.checkpoints = &entry.checkpoints;
    const auto last = method(entry.parameters, options, job, take);
    if (last.status.finished) {
        entry.checkpoints.save({});
        take(last);
    }
} catch (const std::exception& error) {
    refuse(entry, Source::Failed, error.what());
    afterStep();
}

} // namespace

void Estimator::turnTo(Estimates meanwhile) {
    meanwhile_ = std::move(meanwhile);
    const Parameters& parameters = meanwhile_.parameters;
    const Conditions& conditions = parameters.conditions;
    barriers_.select(equilibriumParameters(parameters));
    rates_.select(parameters);
    solubility_.select(solubilityParameters(parameters));

    if (barriers_.selected().parameters.size.sites() > mostSitesSampledWhole)
        refuse(barriers_.selected(), Source::TooLarge,
               "With walls, live barriers need a lattice of at most 256 × 256 sites.");
    if (parameters.size.sites() > mostSitesSampledWhole &&
        (hasSpecialPlaces(conditions) || !canShoot(conditions)))
        refuse(rates_.selected(), Source::TooLarge,
               "With this extension, live rates need a lattice of at most 256 × 256 sites.");

    const Parameters anyAlpha{withEvenMoves(withoutAbsentSpecies(conditions)), parameters.size};
    if (std::exchange(sharedBarriersAt_, anyAlpha) != anyAlpha)
        sharedBarriers_.save({});
    publish();
}

void Estimator::work(const Job& job, const std::function<bool()>& goOn) {
    bool goesOn = true;
    for (auto need = mostNeeded(); need && goesOn && !job.stop.stop_requested();
         need = mostNeeded()) {
        std::stop_source turn;
        const std::stop_callback passOn(job.stop, [&turn] { turn.request_stop(); });
        sample(*need, {job.executor, turn.get_token(), job.engine}, [&] {
            publish();
            goesOn = goesOn && goOn();
            if (!goesOn || mostNeeded() != need)
                turn.request_stop();
        });
    }
}

/// Shots see the solution as it is, which at α = 0 or 1 lacks a species, and they leave a curve
/// unfinished once they know that it gives no rate. Nor do they fit a theory to custom energies.
bool Estimator::shotsGiveTheBarriers() const {
    const auto& rates = rates_.selected();
    const Conditions& conditions = rates.parameters.conditions;
    if (!canShoot(conditions) || conditions.extensions.energies.any() || absentSpecies(conditions))
        return false;
    const auto hasRate = [](const std::optional<RateCurve>& curve) {
        return curve && curve->factors;
    };
    return !rates.hasResult || (rates.result.method == RateMethod::Shooting &&
                                (!rates.result.status.finished ||
                                 std::ranges::all_of(rates.result.curves.values, hasRate)));
}

/// A rough look at everything comes before any is made precise. Forward flux takes minutes even for
/// that, so it comes last.
std::optional<Estimator::Need> Estimator::mostNeeded() const {
    constexpr double roughShare = 0.1; // Of the work, and so about three times the final error.
    const auto isRough = [](const StudyStatus& status) {
        return !status.finished && status.progress < roughShare;
    };
    const StudyStatus barriers =
        shotsGiveTheBarriers() ? StudyStatus{true} : barriers_.selected().result.status;
    const auto& rates = rates_.selected();
    const bool shoots = rates.hasResult ? rates.result.method == RateMethod::Shooting
                                        : canShoot(rates.parameters.conditions);
    if (isRough(barriers))
        return Need::Barriers;
    if (shoots && isRough(rates.result.status))
        return Need::Rates;
    if (!solubility_.selected().result.status.finished)
        return Need::Solubility;
    if (!barriers.finished)
        return Need::Barriers;
    return rates.result.status.finished ? std::nullopt : std::optional(Need::Rates);
}

void Estimator::sample(Need need, const Job& job, const std::function<void()>& afterStep) {
    if (need == Need::Barriers) {
        resume(barriers_.selected(), sampleBarrier, BarrierOptions{.precision = barrierPrecision},
               job, afterStep);
    } else if (need == Need::Rates) {
        RateOptions options;
        options.barriers = &sharedBarriers_;
        options.flux.precision = meanwhile_.parameters.conditions.extensions.any()
                                     ? extendedRatePrecision
                                     : ratePrecision;
        resume(rates_.selected(), sampleRate, options, job, afterStep);
    } else {
        resume(solubility_.selected(), sampleSolubilityMarks, roughCoexistence(), job, afterStep);
    }
}

void Estimator::publish() {
    Estimates next = meanwhile_;
    const Conditions& conditions = next.parameters.conditions;
    const auto& rates = rates_.selected();
    if (rates.hasResult) {
        const PerSpecies<bool> taken =
            takeBetter(next.rates, rates.result, rates.parameters, rates.refusal);
        RateResult shown; // Without the odds, which follow from the curves that are now shown.
        shown.curves = std::move(next.rates.result.curves);
        shown.status = std::move(next.rates.result.status);
        shown.method = rates.result.method;
        shown.reason = rates.result.reason;
        next.rates.result = std::move(shown);
        addOutcome(next.rates.result, conditions.alpha);
        for (const Species species : bothSpecies)
            if (const auto& curve = rates.result.curves[species];
                taken[species] && curve && curve->model && curve->model->barrier.classical &&
                !conditions.extensions.any() && !absentSpecies(conditions) &&
                (curve->factors || !next.basis[species] || !next.basis[species]->diffusion))
                next.basis[species] = curve->model;
    }

    if (const auto& apart = barriers_.selected(); !shotsGiveTheBarriers()) {
        if (rates.hasResult && rates.result.method == RateMethod::Shooting &&
            !absentSpecies(conditions)) // What they had found stays until there is better.
            takeBetter(next.barriers, barriersOf(rates.result), rates.parameters, {});
        next.barriers.result.status.finished = false;
        if (apart.hasResult)
            takeBetter(next.barriers, apart.result, apart.parameters, apart.refusal);
    } else if (rates.hasResult) {
        takeBetter(next.barriers, barriersOf(rates.result), rates.parameters, {});
    }
    next.solubility = solubility_.selected().result;
    estimates_ = std::make_shared<const Estimates>(std::move(next));
}

} // namespace dimerlab
