#include "core/sweep/measurement.h"

#include "core/model/text.h"
#include "core/sampling/density.h"

namespace dimerlab {
namespace {

/// Lists the options that differ from their defaults, under the names of their flags.
class OptionWords {
public:
    template <class Number>
    void add(const std::string& key, std::optional<Number> value) {
        if (value)
            words_.push_back(key + '=' + formatNumber(*value));
    }

    template <class Number>
    void add(const std::string& key, Number value, Number usual) {
        add(key, value == usual ? std::nullopt : std::optional(value));
    }

    void add(const std::vector<Species>& species, Recipe recipe, bool either = false) {
        if (either)
            words_.emplace_back(species.empty() ? "species=any" : "species=all");
        else if (species.size() == 1)
            words_.push_back("species=" + std::string(name(species.front())));
        if (recipe == Recipe::Paper)
            words_.emplace_back("recipe=paper");
    }

    void operator()(const RaceOptions& options) {
        add("runs", options.runs, RaceOptions{}.runs);
        add("target_size", options.targetSize);
        add("max_time", options.maxTime);
        if (options.until == RaceEnd::Both)
            words_.emplace_back("until=both");
    }

    void operator()(const RateOptions& options) {
        const FluxOptions& flux = options.flux;
        const FluxOptions usual;
        add(options.species, flux.recipe, options.eitherSpecies);
        // Any option of forward flux names that method already.
        FluxOptions onlyPrecision;
        onlyPrecision.precision = flux.precision;
        if (options.method != RateMethod::Auto && flux == onlyPrecision && !options.eitherSpecies)
            words_.push_back("method=" + std::string(name(options.method)));
        add("precision", flux.precision, usual.precision);
        add("rounds", flux.rounds);
        add("configs", flux.configurations);
        add("lambda_s", flux.solutionSize, usual.solutionSize);
        add("lambda_0", flux.firstInterface, usual.firstInterface);
        add("gap", flux.gap);
        add("max_size", flux.maxSize);
    }

    void operator()(const BarrierOptions& options) {
        add(options.species, options.recipe);
        add("precision", options.precision, BarrierOptions{}.precision);
        add("max_size", options.maxSize);
    }

    void operator()(const CoexistenceOptions& options) {
        add(options.species, options.recipe);
        add("runs", options.runs, CoexistenceOptions{}.runs);
        add("margin", options.margin, CoexistenceOptions{}.margin);
    }

    void operator()(DensityAtPoint /*options*/) {}

    [[nodiscard]] std::vector<std::string> words() const { return words_; }

private:
    std::vector<std::string> words_;
};

/// Runs a method, and puts its main results into the columns that quantitiesOf declares.
class PointSampler {
public:
    PointSampler(const Parameters& parameters, const Job& job,
                 const OnProgress<StudyStatus>& onProgress, SweepValues& values)
        : parameters_(parameters), job_(job), onProgress_(onProgress), values_(values) {}

    StudyStatus operator()(const RaceOptions& options) {
        const RaceResult result = sample(sampleRace, options);
        put("probability_a_first", result.probabilityAFirst);
        put("mean_time", result.meanTime);
        putExact("unfinished", result.unfinished);
        for (const Species species : bothSpecies) {
            putExact(columnOf("first", species), result.first[species]);
            if (result.rates)
                put(columnOf("nucleation_rate", species), (*result.rates)[species]);
            if (result.rateAfterRival)
                put(columnOf("rate_after_rival", species), (*result.rateAfterRival)[species]);
        }
        return result.status;
    }

    StudyStatus operator()(const RateOptions& options) {
        const RateResult result = sample(sampleRate, options);
        put("probability_a_first", result.probabilityAFirst);
        put("alpha_equal_rates", result.equalRatesAlpha);
        for (const Species species : bothSpecies)
            putRates(columnOf("", species), result.curves[species]);
        putRates("_any", result.either);
        return result.status;
    }

    StudyStatus operator()(const BarrierOptions& options) {
        const BarrierResult result = sample(sampleBarrier, options);
        for (const Species species : bothSpecies) {
            const BarrierCurve curve = result.curves[species].value_or(BarrierCurve{});
            put(columnOf("barrier", species), curve.barrier);
            put(columnOf("critical_size", species), curve.criticalSize);
            if (const auto& fit = curve.classical) {
                put(columnOf("driving_force", species), fit->drive);
                put(columnOf("line_tension", species), fit->lineTension);
                put(columnOf("zeldovich_factor", species), fit->zeldovichFactor);
            }
        }
        return result.status;
    }

    StudyStatus operator()(const CoexistenceOptions& options) {
        const CoexistenceResult result = sample(sampleCoexistence, options);
        for (const Species species : bothSpecies)
            if (const auto& solubility = result.species[species]) {
                put(columnOf("mu_coexistence", species), solubility->mu);
                put(columnOf("density", species), solubility->density);
                put(columnOf("supersaturation", species), solubility->supersaturation);
            }
        return result.status;
    }

    StudyStatus operator()(DensityAtPoint /*options*/) {
        const DensityResult result = sample(
            sampleDensity, DensityOptions{{realValue(parameters_.conditions, Parameter::Mu)}});
        if (!result.points.empty())
            if (const auto& density = result.points.front().density) {
                put("density", density->total);
                for (const Species species : bothSpecies)
                    put(columnOf("density", species), density->of[species]);
            }
        return result.status;
    }

private:
    template <class Result, class Options>
    Result sample(Result (*method)(const Parameters&, const Options&, const Job&,
                                   const OnProgress<Result>&),
                  const Options& options) {
        return method(parameters_, options, job_, [this](const Result& result) {
            if (onProgress_)
                onProgress_(result.status);
        });
    }

    /// Only finite numbers are kept, since a file could not give the others back.
    void put(const std::string& column, std::optional<Estimate> estimate) {
        if (!estimate || !std::isfinite(estimate->value))
            return;
        if (!std::isfinite(estimate->errorOrInfinity()))
            estimate->error.reset();
        values_[column] = *estimate;
    }

    void putExact(const std::string& column, double value) {
        put(column, Estimate{value, std::nullopt});
    }

    void putRates(const std::string& suffix, const std::optional<RateCurve>& curve) {
        if (!curve)
            return;
        put("nucleation_rate" + suffix, curve->nucleationRate);
        if (curve->upperBound)
            putExact("upper_bound" + suffix, *curve->upperBound);
        if (!curve->points.empty()) {
            put("last_rate" + suffix, curve->points.back().rate);
            putExact("last_size" + suffix, curve->points.back().size);
        }
    }

    const Parameters& parameters_;
    const Job& job_;
    const OnProgress<StudyStatus>& onProgress_;
    SweepValues& values_;
};

} // namespace

SweepResults emptyResults(const SweepMethod& method, EngineChoice engine) {
    OptionWords options;
    std::visit(options, method);
    std::vector<std::string> words = options.words();
    if (engine == EngineChoice::Plain)
        words.emplace_back("engine=plain");
    return {static_cast<SweepCommand>(method.index()), joined(words, " ")};
}

std::optional<SweepRow> measurePoint(const SweepMethod& method, const SweepPoint& point,
                                     const Job& job, const OnProgress<StudyStatus>& onProgress) {
    Parameters parameters = point.parameters;
    parameters.seed = point.seed();
    SweepValues values;
    try {
        const StudyStatus status =
            std::visit(PointSampler(parameters, job, onProgress, values), method);
        if (!status.finished)
            return std::nullopt;
        return SweepRow{point, PointStatus::Finished, values, joined(status.notes, " ")};
    } catch (const std::exception& error) {
        return SweepRow{point, PointStatus::Failed, {}, error.what()};
    }
}

} // namespace dimerlab
