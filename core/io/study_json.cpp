#include "core/io/study_json.h"

#include "core/analysis/outcome.h"

#include <nlohmann/json.hpp>

namespace dimerlab {
namespace {

Json orNull(const std::optional<double>& value) {
    return value ? Json(*value) : Json();
}

Json estimateJson(const std::optional<Estimate>& estimate) {
    return {{"value", estimate ? Json(estimate->value) : Json()},
            {"error", estimate ? orNull(estimate->error) : Json()}};
}

/// An object of empty lists, so that the keys are there even without points.
Json listsFor(std::initializer_list<const char*> keys) {
    Json json = Json::object();
    for (const char* key : keys)
        json[key] = Json::array();
    return json;
}

void append(Json& json, const char* valueKey, const char* errorKey,
            const std::optional<Estimate>& estimate) {
    const Json pair = estimateJson(estimate);
    json[valueKey].push_back(pair["value"]);
    json[errorKey].push_back(pair["error"]);
}

template <class Data>
Json bySpecies(const PerSpecies<std::optional<Data>>& both, Json (*convert)(const Data&)) {
    Json json = Json::object();
    for (const Species species : bothSpecies)
        if (both[species])
            json[std::string(name(species))] = convert(*both[species]);
    return json;
}

Json withStatus(Json json, const StudyStatus& status) {
    json["finished"] = status.finished;
    json["notes"] = status.notes;
    return json;
}

Json barrierJson(const BarrierCurve& curve) {
    Json json = listsFor({"size", "free_energy", "error"});
    for (const Estimate& point : curve.freeEnergy) {
        json["size"].push_back(json["size"].size() + 1);
        append(json, "free_energy", "error", point);
    }
    json["barrier"] = estimateJson(curve.barrier);
    json["critical_size"] = estimateJson(curve.criticalSize);
    const auto& fit = curve.classical;
    json["driving_force"] = estimateJson(fit ? std::optional(fit->drive) : std::nullopt);
    json["line_tension"] = estimateJson(fit ? std::optional(fit->lineTension) : std::nullopt);
    json["zeldovich_factor"] = estimateJson(fit ? fit->zeldovichFactor : std::nullopt);
    return json;
}

Json rateJson(const RateCurve& curve) {
    Json json = listsFor({"size", "rate", "error"});
    for (const RatePoint& point : curve.points) {
        json["size"].push_back(point.size);
        append(json, "rate", "error", point.rate);
    }
    json["nucleation_rate"] = estimateJson(curve.nucleationRate);
    json["upper_bound"] = orNull(curve.upperBound);
    json["rounds"] = curve.rounds;
    const auto& factors = curve.factors;
    json["critical_nuclei"] =
        estimateJson(factors ? std::optional(factors->criticalNuclei) : std::nullopt);
    json["crossing_rate"] =
        estimateJson(factors ? std::optional(factors->crossingRate) : std::nullopt);
    return json;
}

Json solubilityJson(const Solubility& solubility) {
    Json json = listsFor({"mu", "fraction", "error"});
    for (const SlabPoint& point : solubility.points) {
        json["mu"].push_back(point.mu);
        append(json, "fraction", "error", point.fraction);
    }
    json["mu_coexistence"] = estimateJson(solubility.mu);
    json["density"] = estimateJson(solubility.density);
    json["supersaturation"] = estimateJson(solubility.supersaturation);
    return json;
}

} // namespace

Json toJson(const BarrierResult& result) {
    return withStatus(bySpecies(result.curves, barrierJson), result.status);
}

Json toJson(const RateResult& result, int crystallites) {
    Json json = bySpecies(result.curves, rateJson);
    json["method"] = name(result.method);
    if (result.either) {
        Json either = rateJson(*result.either);
        either.update(listsFor({"fraction_a", "fraction_a_error"}));
        for (const RatePoint& point : result.either->points)
            append(either, "fraction_a", "fraction_a_error", point.fractionA);
        json["any"] = either;
    }
    Json outcome = listsFor({"size", "probability_a", "error"});
    for (const OutcomePoint& point : result.outcome) {
        outcome["size"].push_back(point.size);
        append(outcome, "probability_a", "error", point.probabilityA);
    }
    json["outcome"] = outcome;
    json["probability_a_first"] = estimateJson(result.probabilityAFirst);
    json["alpha_equal_rates"] = estimateJson(result.equalRatesAlpha);
    json["population_a"] = result.probabilityAFirst
                               ? Json(populationOfA(crystallites, result.probabilityAFirst->value))
                               : Json();
    return withStatus(json, result.status);
}

Json toJson(const CoexistenceResult& result) {
    Json json = bySpecies(result.species, solubilityJson);
    json["box"] = {{"width", result.box.width}, {"height", result.box.height}};
    return withStatus(json, result.status);
}

Json toJson(const DensityResult& result) {
    Json json =
        listsFor({"mu", "density", "error", "density_a", "error_a", "density_b", "error_b"});
    for (const auto& [mu, density] : result.points) {
        json["mu"].push_back(mu);
        append(json, "density", "error", density ? std::optional(density->total) : std::nullopt);
        append(json, "density_a", "error_a",
               density ? std::optional(density->of[Species::A]) : std::nullopt);
        append(json, "density_b", "error_b",
               density ? std::optional(density->of[Species::B]) : std::nullopt);
    }
    return withStatus(json, result.status);
}

Json toJson(const RaceResult& result) {
    Json json{{"target_size", result.targetSize}};
    for (const Species species : bothSpecies) {
        const std::string key(name(species));
        json["first"][key] = result.first[species];
        json["nucleation_rate"][key] =
            estimateJson(result.rates ? std::optional((*result.rates)[species]) : std::nullopt);
    }
    if (result.rateAfterRival)
        for (const Species species : bothSpecies)
            json["rate_after_rival"][std::string(name(species))] =
                estimateJson((*result.rateAfterRival)[species]);
    json["unfinished"] = result.unfinished;
    json["mean_time"] = estimateJson(result.meanTime);
    json["probability_a_first"] = estimateJson(result.probabilityAFirst);
    return withStatus(json, result.status);
}

} // namespace dimerlab
