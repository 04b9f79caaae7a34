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
        if (rates && rates->model && rates->model->verdict != Verdict::Nucleates) {
            result.status.add(species, explainEnd(*rates->model));
        } else {
            result.status.add(species, explainEnd(curve));
            result.status.add(species, explainRival(curve, species));
        }
        result.status.progress = std::min(
            result.status.progress, std::pow(Estimator::barrierPrecision / errorOf(curve), 2));
    }
    result.status.finished = shots.status.finished || result.status.progress >= 1;
    return result;
}

/// A forecast needs the paper's model with both species, and a classical fit. One that has no rate
/// yet must not take the place of one that has.
bool canForecastFrom(const RateCurve& curve, const NucleationModel* basis) {
    return curve.model && curve.model->barrier.classical &&
           !curve.model->parameters.conditions.extensions.any() &&
           !absentSpecies(curve.model->parameters.conditions) &&
           (curve.factors || basis == nullptr || !basis->diffusion);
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
    watched_.clear();
    watched_.push_back({std::move(meanwhile)});
    for (const EstimatesPtr& pinned : std::exchange(watched_.front().meanwhile.pinned, {}))
        watched_.push_back({*pinned});
    std::vector<Parameters> ofRates;
    std::vector<Parameters> ofBarriers;
    for (const Watched& one : watched_) {
        ofRates.push_back(one.meanwhile.parameters);
        ofBarriers.push_back(equilibriumParameters(one.meanwhile.parameters));
    }
    const Parameters ofMarks = solubilityParameters(ofRates.front());
    rates_.use(ofRates);
    barriers_.use(ofBarriers);
    solubility_.use({ofMarks});
    marks_ = &solubility_.at(ofMarks);

    for (Watched& one : watched_) {
        const Parameters& parameters = one.meanwhile.parameters;
        one.rates = &rates_.at(parameters);
        one.barriers = &barriers_.at(equilibriumParameters(parameters));
        if (one.barriers->parameters.size.sites() > mostSitesSampledWhole)
            refuse(*one.barriers, Source::TooLarge,
                   "With walls, live barriers need a lattice of at most 256 × 256 sites.");
        if (parameters.size.sites() > mostSitesSampledWhole &&
            (hasSpecialPlaces(parameters.conditions) || !canShoot(parameters.conditions)))
            refuse(*one.rates, Source::TooLarge,
                   "With this extension, live rates need a lattice of at most 256 × 256 sites.");
    }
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
bool Estimator::Watched::shotsGiveTheBarriers() const {
    const Conditions& conditions = rates->parameters.conditions;
    if (!canShoot(conditions) || conditions.extensions.energies.any() || absentSpecies(conditions))
        return false;
    const auto hasRate = [](const std::optional<RateCurve>& curve) {
        return curve && curve->factors;
    };
    const RateResult& result = rates->result;
    return !rates->hasResult ||
           (result.method == RateMethod::Shooting &&
            (!result.status.finished || std::ranges::all_of(result.curves.values, hasRate)));
}

/// A rough look at everything comes before any is made precise. Forward flux takes minutes even for
/// that, so it comes last.
std::optional<Estimator::Need> Estimator::mostNeeded() const {
    constexpr double roughShare = 0.1; // Of the work, and so about three times the final error.
    const auto firstShortOf = [this](double share) -> std::optional<Need> {
        const auto isShort = [share](const StudyStatus& status) {
            return !status.finished && status.progress <= share;
        };
        for (std::size_t index = 0; index < watched_.size(); ++index) {
            const Watched& one = watched_[index];
            const bool shoots = one.rates->hasResult
                                    ? one.rates->result.method == RateMethod::Shooting
                                    : canShoot(one.rates->parameters.conditions);
            if (!one.shotsGiveTheBarriers() && isShort(one.barriers->result.status))
                return Need{Kind::Barriers, index};
            if ((shoots || share >= 1) && isShort(one.rates->result.status))
                return Need{Kind::Rates, index};
        }
        return std::nullopt;
    };
    if (const std::optional<Need> rough = firstShortOf(roughShare))
        return rough;
    return marks_->result.status.finished ? firstShortOf(1) : Need{Kind::Solubility};
}

void Estimator::sample(Need need, const Job& job, const std::function<void()>& afterStep) {
    const Watched& one = watched_.at(need.conditions);
    if (need.kind == Kind::Barriers) {
        resume(*one.barriers, sampleBarrier, BarrierOptions{.precision = barrierPrecision}, job,
               afterStep);
    } else if (need.kind == Kind::Rates) {
        const auto& [conditions, size, seed] = one.rates->parameters;
        const Parameters anyAlpha{withEvenMoves(withoutAbsentSpecies(conditions)), size};
        if (std::exchange(sharedBarriersAt_, anyAlpha) != anyAlpha)
            sharedBarriers_.save({});
        RateOptions options;
        options.barriers = &sharedBarriers_;
        options.flux.precision =
            conditions.extensions.any() ? extendedRatePrecision : ratePrecision;
        resume(*one.rates, sampleRate, options, job, afterStep);
    } else {
        resume(*marks_, sampleSolubilityMarks, roughCoexistence(), job, afterStep);
    }
}

Estimates Estimator::Watched::best() const {
    Estimates next = meanwhile;
    const Conditions& conditions = next.parameters.conditions;
    const RateResult& sampled = rates->result;
    if (rates->hasResult) {
        const PerSpecies<bool> taken =
            takeBetter(next.rates, sampled, rates->parameters, rates->refusal);
        RateResult shown; // Without the odds, which follow from the curves that are now shown.
        shown.curves = std::move(next.rates.result.curves);
        shown.status = std::move(next.rates.result.status);
        shown.method = sampled.method;
        shown.reason = sampled.reason;
        addOutcome(shown, conditions.alpha);
        next.rates.result = std::move(shown);
        for (const Species species : bothSpecies)
            if (const std::optional<RateCurve>& curve = sampled.curves[species];
                taken[species] && curve && canForecastFrom(*curve, next.basis[species].get()))
                next.basis[species] = curve->model;
    }

    if (rates->hasResult && sampled.method == RateMethod::Shooting && !absentSpecies(conditions))
        takeBetter(next.barriers, barriersOf(sampled), rates->parameters, {});
    if (!shotsGiveTheBarriers()) { // What they had found stays until there is better.
        next.barriers.result.status.finished = false;
        if (barriers->hasResult)
            takeBetter(next.barriers, barriers->result, barriers->parameters, barriers->refusal);
    }
    return next;
}

void Estimator::publish() {
    Estimates next = watched_.front().best();
    next.solubility = marks_->result;
    for (std::size_t index = 1; index < watched_.size(); ++index)
        next.pinned.push_back(std::make_shared<const Estimates>(watched_[index].best()));
    estimates_ = std::make_shared<const Estimates>(std::move(next));
}

} // namespace dimerlab
