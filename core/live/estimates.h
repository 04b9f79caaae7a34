#pragma once

#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/rate.h"

namespace dimerlab {

/// Where a species' barrier or rate comes from, or why there is none.
enum class Source : std::uint8_t {
    Awaited,   ///< Sampling has not yet got that far. Part of the curve may be there.
    Measured,  ///< Here, or at conditions so near that the error covers the difference.
    Previewed, ///< Forecast from the samples of other conditions, and so without errors.
    NoAnswer,  ///< The curve has ended without one, and its `end` says why.
    TooLarge,  ///< The whole lattice would have to be sampled, which takes too long to watch.
    Failed,    ///< The method threw.
};

struct Sources : PerSpecies<Source> {
    [[nodiscard]] bool include(Source wanted) const {
        return std::ranges::count(values, wanted) > 0;
    }
    [[nodiscard]] bool lackAnAnswer() const {
        return include(Source::NoAnswer) || include(Source::TooLarge) || include(Source::Failed);
    }
};

/// Both species' curves of one kind. Whatever is absent has a note in the result's status.
template <class Result>
struct Estimated {
    Result result{};
    Sources source{};
    std::optional<Parameters> sampledWith{}; ///< Its lattice may be smaller than the run's.
};

struct Estimates;
using EstimatesPtr = std::shared_ptr<const Estimates>;

/// All that is known of one set of conditions. It never changes once it is published.
struct Estimates {
    Parameters parameters{}; ///< No estimate depends on a run's seed, so this has the usual one.
    Estimated<BarrierResult> barriers{};
    Estimated<RateResult> rates{};
    CoexistenceResult solubility{};

    /// What previews are made from: the latest good shots, at these or at earlier conditions.
    PerSpecies<std::shared_ptr<const NucleationModel>> basis{};
    /// Where no preview can be made, the estimates from before the edit.
    EstimatesPtr earlier{};
    /// Those of the conditions that are kept for comparison. They have no solubility marks.
    std::vector<EstimatesPtr> pinned{};

    [[nodiscard]] std::optional<double> criticalSize(Species species) const {
        const std::optional<BarrierCurve>& curve = barriers.result.curves[species];
        return curve && curve->criticalSize ? std::optional(curve->criticalSize->value)
                                            : std::nullopt;
    }
    /// The pinned estimates that are of other conditions, and last these.
    [[nodiscard]] std::vector<const Estimates*> compared() const;
    [[nodiscard]] bool isFinished() const {
        const auto hasCurves = [](const Estimates& one) {
            return one.barriers.result.status.finished && one.rates.result.status.finished;
        };
        return hasCurves(*this) && solubility.status.finished &&
               std::ranges::all_of(pinned,
                                   [&](const EstimatesPtr& one) { return hasCurves(*one); });
    }
};

/// Nothing is known yet.
Estimates noEstimatesAt(const Parameters& parameters);

/// What the known estimates say of other conditions, without any sampling. What an edit cannot
/// touch is kept, and the rest is forecast, unless an extension is in use.
Estimates preview(const Estimates& known, const Parameters& parameters);

/// With these conditions pinned, in the place of any others.
Estimates withPinned(const Estimates& known, const std::vector<Parameters>& pinned);

/// A barrier depends neither on α nor on transport, nor on the size beyond 100 sites a side unless
/// there are walls. These parameters leave all that out.
Parameters equilibriumParameters(const Parameters& parameters);

/// Coexistence depends on the difference of the reservoirs, but not on where μ stands.
Parameters solubilityParameters(const Parameters& parameters);

} // namespace dimerlab
