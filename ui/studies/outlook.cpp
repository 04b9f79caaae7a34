#include "ui/studies/outlook.h"

#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/rate/shooting.h"
#include "core/sampling/solution.h"

namespace dimerlab::ui {
namespace {

/// In kT or in ln K. An edit that changes a result by less leaves it good, with a wider error.
constexpr double slightChange = 0.1;
/// Fresh samples take over from a preview once their error is below this.
constexpr double goodEnough = 0.35;

double errorOf(const BarrierCurve& curve) {
    if (curve.end == CurveEnd::StillGrowing)
        return HUGE_VAL;
    if (curve.barrier)
        return curve.barrier->errorOrInfinity();
    // That there is no top is an answer too.
    return curve.end == CurveEnd::PastTheTop ? HUGE_VAL : goodEnough;
}

double errorOf(const RateCurve& curve) {
    if (curve.end == FluxEnd::StillGrowing)
        return HUGE_VAL;
    const std::optional<Estimate>& rate = curve.nucleationRate;
    return rate && rate->value > 0 ? rate->errorOrInfinity() / rate->value : 0;
}

bool isBarelyTouched(const BarrierCurve& before, const BarrierCurve& after) {
    return before.barrier && after.barrier &&
           std::abs(before.barrier->value - after.barrier->value) < slightChange;
}

BarrierCurve withoutErrors(BarrierCurve curve) {
    for (Estimate& point : curve.freeEnergy)
        point.error.reset();
    for (std::optional<Estimate>* estimate : {&curve.barrier, &curve.criticalSize})
        if (*estimate)
            (*estimate)->error.reset();
    return curve;
}

RateCurve withoutErrors(RateCurve curve) {
    for (RatePoint& point : curve.points)
        point.rate.error.reset();
    if (curve.nucleationRate && curve.nucleationRate->value > 0)
        curve.nucleationRate->error.reset();
    return curve;
}

} // namespace

void Outlook::update(const Parameters& parameters, const BarrierResult* barrier,
                     const RateResult* rate) {
    barrier_ = {{}, barrier != nullptr ? barrier->status : StudyStatus{}};
    rate_ = {};
    if (rate != nullptr) {
        rate_.status = rate->status;
        rate_.method = rate->method;
    }
    // Shots see the solution as it is, which at α = 0 or 1 lacks a species. F is that with both.
    const bool hasBoth = !absentSpecies(parameters.conditions);
    Parameters evenly = parameters;
    evenly.conditions.alpha = 0.5;

    for (const Species species : bothSpecies) {
        const RateCurve* sampled =
            rate != nullptr && rate->curves[species] ? &*rate->curves[species] : nullptr;
        const std::shared_ptr<const NucleationModel> shot =
            sampled != nullptr ? sampled->model : nullptr;
        std::optional<NucleationModel> ahead;
        if (basis_[species] && !parameters.conditions.extensions.any() &&
            !basis_[species]->parameters.conditions.extensions.any() &&
            !(shot && basis_[species]->parameters == parameters))
            ahead = forecast(*basis_[species], parameters);

        std::vector<const BarrierCurve*> curves;
        if (barrier != nullptr && barrier->curves[species])
            curves.push_back(&*barrier->curves[species]);
        if (shot && hasBoth)
            curves.push_back(&shot->barrier);
        chooseBarrier(species, curves,
                      ahead && !hasBoth ? forecast(*basis_[species], evenly) : ahead);
        chooseRate(species, sampled, ahead);

        const bool isShown = shot && rate_.curves[species] && rate_.curves[species]->model == shot;
        const bool keepsRates = basis_[species] && basis_[species]->diffusion;
        if (isShown && hasBoth && shot->barrier.classical && (shot->diffusion || !keepsRates))
            basis_[species] = shot;
        if (barrier == nullptr && barrier_.curves[species] && !previewsBarrier_[species])
            barrier_.status.add(species, explainEnd(*barrier_.curves[species], species));
    }
    addOutcome(rate_, parameters.conditions.alpha);
}

void Outlook::chooseBarrier(Species species, std::vector<const BarrierCurve*> sampled,
                            const std::optional<NucleationModel>& forecast) {
    if (forecast && isBarelyTouched(basis_[species]->barrier, forecast->barrier))
        sampled.push_back(&forecast->barrier);
    const auto best = std::ranges::min_element(
        sampled, {}, [](const BarrierCurve* curve) { return errorOf(*curve); });
    const bool isGood = best != sampled.end() && (errorOf(**best) <= goodEnough ||
                                                  (forecast && *best == &forecast->barrier));
    previewsBarrier_[species] = forecast && !isGood;
    if (previewsBarrier_[species])
        barrier_.curves[species] = withoutErrors(forecast->barrier);
    else if (best != sampled.end())
        barrier_.curves[species] = **best;
}

void Outlook::chooseRate(Species species, const RateCurve* sampled,
                         const std::optional<NucleationModel>& forecast) {
    std::optional<RateCurve>& chosen = rate_.curves[species];
    if (sampled != nullptr)
        chosen = *sampled;
    previewsRate_[species] = false;
    if (!forecast || rate_.status.finished)
        return;
    const RateCurve ahead = rateCurveOf(*forecast);
    const std::optional<Estimate> before = rateCurveOf(*basis_[species]).nucleationRate;
    const double sampledError = chosen ? errorOf(*chosen) : HUGE_VAL;
    if (before && ahead.factors &&
        std::abs(std::log(ahead.nucleationRate.value().value / before->value)) < slightChange) {
        if (errorOf(ahead) < sampledError)
            chosen = ahead;
    } else if (sampledError > goodEnough && ahead.end != FluxEnd::StillGrowing) {
        chosen = withoutErrors(ahead);
        previewsRate_[species] = true;
        rate_.status.add(species, explainEnd(*forecast));
    }
}

} // namespace dimerlab::ui
