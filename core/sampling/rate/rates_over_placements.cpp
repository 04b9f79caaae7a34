#include "core/sampling/rate/rates_over_placements.h"

#include "core/sampling/rate/nucleation_model.h"
#include "core/sampling/rate/volleys.h"
#include "core/sampling/stepping.h"

namespace dimerlab {
namespace {

using PlacedRates = std::vector<RatesOverPlacements::Kept>;

/// The reverse of withLogError.
Estimate logarithmOf(const Estimate& rate) {
    return {std::log(rate.value), std::log1p(rate.error.value_or(rate.value) / rate.value)};
}

template <class Pick>
Estimate meanLogarithm(const PlacedRates& placements, Pick pick) {
    std::vector<Estimate> values;
    for (const auto& one : placements)
        values.push_back(pick(one));
    return meanOverPlacements(values);
}

double sharedLagBias(const PlacedRates& placements) {
    return meanLogarithm(placements,
                         [](const auto& one) {
                             return Estimate{one.lagBias, {}};
                         })
        .value;
}

/// Returns the error of ln K that more placements can lower. There is a K only if each has one.
double joinRates(const PlacedRates& placements, Species species, RateCurve& curve) {
    const auto lacking =
        std::ranges::find_if(placements, [](const auto& one) { return !one.rate; });
    if (lacking != placements.end()) {
        curve.end = lacking->end;
        if (curve.end == FluxEnd::Absent)
            curve.nucleationRate = {0, 0.0};
        if (std::ranges::all_of(placements,
                                [](const auto& one) { return one.upperBound.has_value(); }))
            curve.upperBound =
                std::ranges::max(placements, {}, &PlacedRates::value_type::upperBound).upperBound;
        return 0;
    }
    curve.end = FluxEnd::LevelledOff;
    const double shared = sharedLagBias(placements);
    const auto rateOfLogarithm = [shared](const Estimate& logarithm) {
        return withLogError(std::exp(logarithm.value),
                            std::hypot(logarithm.errorOrInfinity(), shared));
    };
    const Estimate rate =
        meanLogarithm(placements, [](const auto& one) { return one.rate.value(); });
    const Estimate nuclei =
        meanLogarithm(placements, [](const auto& one) { return one.criticalNuclei; });
    curve.nucleationRate = rateOfLogarithm(rate);
    curve.factors = {withLogError(std::exp(nuclei.value), nuclei.errorOrInfinity()),
                     rateOfLogarithm(meanLogarithm(placements, [](const auto& one) {
                         return Estimate{one.rate.value().value - one.criticalNuclei.value, {}};
                     }))};
    if (placements.size() == 1) // Its own error is then all that there is.
        curve.factors->crossingRate.error.reset();

    const std::vector<int> sizes =
        std::ranges::max(placements, {}, [](const auto& one) { return one.sizes.size(); }).sizes;
    const bool allHaveCurves =
        std::ranges::none_of(placements, [](const auto& one) { return one.sizes.empty(); });
    for (std::size_t rank = 0; allHaveCurves && rank < sizes.size(); ++rank) {
        const Estimate point = meanLogarithm(placements, [rank](const auto& one) {
            return rank < one.points.size() ? one.points[rank] : one.rate.value();
        });
        // Short of the top no arrivals were counted, so all share the error of a walk's guess.
        const double walk = 0.4 * -std::expm1(std::min(0.0, rate.value - point.value));
        const double value = std::exp(point.value);
        curve.points.push_back(
            {sizes[rank],
             {value, value * std::expm1(std::hypot(point.errorOrInfinity(), walk, shared))},
             {species == Species::A ? 1.0 : 0.0, 0.0}});
    }
    return rate.errorOrInfinity();
}

} // namespace

ShotOptions RatesOverPlacements::roughly(ShotOptions options, const Conditions& conditions) {
    // The lag must suit the precision of the mean, not that of one placement.
    constexpr double finest = 0.05;
    while (usualLagBias(conditions, options.firstLevel) >
           0.6 * std::max(options.flux.precision, finest))
        ++options.firstLevel;
    options.flux.precision = 0.3;
    options.barriers = nullptr;
    return options;
}

RatesOverPlacements::Kept RatesOverPlacements::keep(const RateResult& one, Species species) {
    const RateCurve& curve = one.curves[species].value();
    Kept kept;
    kept.end = curve.end;
    kept.barrier = curve.model->barrier;
    if (curve.factors) {
        kept.rate = logarithmOf(curve.nucleationRate.value());
        kept.lagBias = curve.model->lagBias;
        kept.rate->error = std::sqrt(
            std::max(0.0, std::pow(kept.rate->errorOrInfinity(), 2) - std::pow(kept.lagBias, 2)));
        kept.criticalNuclei = logarithmOf(curve.factors->criticalNuclei);
    }
    for (const RatePoint& point : curve.points) {
        kept.sizes.push_back(point.size);
        kept.points.push_back(logarithmOf(point.rate));
    }
    kept.upperBound = curve.upperBound;
    kept.volleys = curve.rounds;
    for (const Note& note : one.status.typedNotes)
        if (note.about == about(species))
            kept.notes.push_back(note.sentence);
    return kept;
}

RateResult RatesOverPlacements::join(const PerSpecies<PlacedRates>& kept,
                                     const Parameters& parameters, const ShotOptions& options) {
    RateResult result;
    result.method = RateMethod::Shooting;
    result.status.progress = 1;
    for (const Species species : options.species) {
        const PlacedRates& placements = kept[species];
        RateCurve& curve = result.curves[species].emplace();
        const double error = joinRates(placements, species, curve);
        const double wanted = std::log1p(options.flux.precision);
        // No number of placements gets below the shared part.
        const double own = std::sqrt(std::max(
            wanted * wanted - std::pow(sharedLagBias(placements), 2), wanted * wanted / 4));
        result.status.progress = std::min(result.status.progress, progressToward(own, error));

        std::vector<BarrierCurve> barriers;
        for (const Kept& one : placements) {
            barriers.push_back(one.barrier);
            curve.rounds += one.volleys;
            // What holds of a placement or two is no news of the mean, unless it cost the rate.
            for (const std::string& note : one.notes)
                if (one.rate.has_value() == curve.factors.has_value() &&
                    (!one.rate || 2 * std::ranges::count_if(placements,
                                                            [&](const Kept& another) {
                                                                return std::ranges::count(
                                                                           another.notes, note) > 0;
                                                            }) >=
                                      std::ssize(placements)))
                    result.status.add(species, note);
        }
        curve.model = std::make_shared<NucleationModel>(
            NucleationModel{parameters, species, curve.end, meanCurve(barriers), {}, {}});
    }
    addOutcome(result, parameters.conditions.alpha);
    return result;
}

} // namespace dimerlab
