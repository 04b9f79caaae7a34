#include "core/live/estimates.h"

#include "core/model/parameter_specs.h"
#include "core/sampling/barrier/barrier_curve.h"
#include "core/sampling/rate/nucleation_model.h"
#include "core/sampling/rate/shooting.h"
#include "core/sampling/solution.h"

namespace dimerlab {
namespace {

/// In kT or in ln K. An edit that changes a result by less leaves it good, with a wider error.
constexpr double slightChange = 0.1;

void forecastBarrier(Estimated<BarrierResult>& barriers, const NucleationModel& basis,
                     Parameters parameters) {
    parameters.conditions = withEvenMoves(parameters.conditions); // F is that with both species.
    BarrierCurve curve = forecast(basis, parameters).barrier;
    const std::optional<Estimate>& before = basis.barrier.barrier;
    const bool stands =
        before && curve.barrier && std::abs(before->value - curve.barrier->value) < slightChange;
    if (!stands) {
        for (Estimate& point : curve.freeEnergy)
            point.error.reset();
        for (std::optional<Estimate>* estimate : {&curve.barrier, &curve.criticalSize})
            if (*estimate)
                (*estimate)->error.reset();
    }
    barriers.source[basis.species] = stands ? Source::Measured : Source::Previewed;
    barriers.result.curves[basis.species] = std::move(curve);
}

void forecastRate(Estimated<RateResult>& rates, const NucleationModel& basis,
                  const Parameters& parameters) {
    const NucleationModel model = forecast(basis, parameters);
    RateCurve curve = rateCurveOf(model);
    if (curve.end == FluxEnd::StillGrowing)
        return;
    const std::optional<Estimate> before = rateCurveOf(basis).nucleationRate;
    const bool stands =
        before && curve.factors &&
        std::abs(std::log(curve.nucleationRate.value().value / before->value)) < slightChange;
    if (!stands) {
        for (RatePoint& point : curve.points)
            point.rate.error.reset();
        if (curve.nucleationRate && curve.nucleationRate->value > 0)
            curve.nucleationRate->error.reset();
        rates.result.status.add(basis.species, explainEnd(model));
    }
    rates.source[basis.species] = stands ? Source::Measured : Source::Previewed;
    rates.result.curves[basis.species] = std::move(curve);
}

} // namespace

std::vector<const Estimates*> Estimates::compared() const {
    std::vector<const Estimates*> all;
    for (const EstimatesPtr& other : pinned)
        if (other->parameters != parameters)
            all.push_back(other.get());
    all.push_back(this);
    return all;
}

Estimates noEstimatesAt(const Parameters& parameters) {
    return {.parameters = {parameters.conditions, parameters.size}};
}

Estimates preview(const Estimates& known, const Parameters& parameters) {
    Estimates next = noEstimatesAt(parameters);
    if (next.parameters == known.parameters)
        return known;
    next.basis = known.basis;
    next.pinned = known.pinned;
    next.barriers.sampledWith = known.barriers.sampledWith;
    next.rates.sampledWith = known.rates.sampledWith;
    if (solubilityParameters(parameters) == solubilityParameters(known.parameters))
        next.solubility = known.solubility;

    const bool keepsBarriers =
        equilibriumParameters(parameters) == equilibriumParameters(known.parameters);
    if (keepsBarriers)
        next.barriers = known.barriers;
    for (const std::shared_ptr<const NucleationModel>& basis : known.basis.values) {
        if (!basis || parameters.conditions.extensions.any())
            continue;
        if (!keepsBarriers)
            forecastBarrier(next.barriers, *basis, next.parameters);
        forecastRate(next.rates, *basis, next.parameters);
    }
    addOutcome(next.rates.result, parameters.conditions.alpha);

    if (parameters.conditions.extensions.any()) {
        Estimates last = known;
        last.earlier.reset(); // Or a drag would leave a chain of them.
        const bool wasSampled = known.barriers.source.include(Source::Measured);
        next.earlier = wasSampled ? std::make_shared<Estimates>(last) : known.earlier;
    }
    return next;
}

Estimates withPinned(const Estimates& known, const std::vector<Parameters>& pinned) {
    Estimates next = known;
    next.pinned.clear();
    for (const Parameters& parameters : pinned) {
        const auto kept = std::ranges::find(known.pinned, noEstimatesAt(parameters).parameters,
                                            &Estimates::parameters);
        Estimates one = kept != known.pinned.end() ? **kept : preview(known, parameters);
        one.pinned.clear();
        one.earlier.reset();
        next.pinned.push_back(std::make_shared<Estimates>(std::move(one)));
    }
    return next;
}

Parameters equilibriumParameters(const Parameters& parameters) {
    constexpr int largeEnough = 100;
    Parameters plain{equilibriumPart(parameters.conditions), parameters.size};
    // The methods only say why they do not apply to a closed system, so its numbers need not fit.
    if (Transport& transport = plain.conditions.extensions.transport; transport.isClosed())
        transport.dimers = {};
    if (!plain.conditions.extensions.walls.any())
        plain.size = {std::min(plain.size.width, largeEnough),
                      std::min(plain.size.height, largeEnough)};
    return plain;
}

Parameters solubilityParameters(const Parameters& parameters) {
    Parameters box = equilibriumParameters(parameters);
    box.size = {32, 32};
    box.conditions.extensions.walls = {};
    PerSpecies<double>& mu = box.conditions.mu;
    const double half = (mu[Species::A] - mu[Species::B]) / 2;
    mu = {{half, -half}};
    return box;
}

} // namespace dimerlab
