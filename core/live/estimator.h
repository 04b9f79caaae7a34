#pragma once

#include "core/live/sampling_cache.h"

namespace dimerlab {

/// Samples the barriers, the rates and the solubility marks of the conditions that someone watches,
/// and decides what to show of them meanwhile.
class Estimator {
public:
    static constexpr double barrierPrecision = 0.1; ///< kT
    static constexpr double ratePrecision = 0.07;   ///< Relative.
    /// Under an extension shots need a longer lag, or forward flux takes their place.
    static constexpr double extendedRatePrecision = 0.175;

    explicit Estimator(const Parameters& parameters) { turnTo(noEstimatesAt(parameters)); }

    /// Takes up the conditions of this value, and its pinned ones. It stands until samples are
    /// better.
    void turnTo(Estimates meanwhile);
    void setConditions(const Parameters& parameters) { turnTo(preview(*estimates_, parameters)); }

    /// Makes steps of whatever is most needed, until all is finished, the job is stopped, or `goOn`
    /// says no. That is asked after each step, which has then been published.
    void work(const Job& job, const std::function<bool()>& goOn);

    [[nodiscard]] const EstimatesPtr& estimates() const { return estimates_; }

private:
    enum class Kind : std::uint8_t { Barriers, Rates, Solubility };
    struct Need {
        Kind kind = Kind::Barriers;
        std::size_t conditions = 0; ///< Its place in `watched_`.
        bool operator==(const Need&) const = default;
    };
    /// The present conditions, or pinned ones, with their entries in the caches.
    struct Watched {
        Estimates meanwhile;
        SamplingCache<BarrierResult>::Entry* barriers = nullptr;
        SamplingCache<RateResult>::Entry* rates = nullptr;

        [[nodiscard]] bool shotsGiveTheBarriers() const;
        [[nodiscard]] Estimates best() const;
    };

    [[nodiscard]] std::optional<Need> mostNeeded() const;
    void sample(Need need, const Job& job, const std::function<void()>& afterStep);
    void publish();

    std::vector<Watched> watched_; ///< The present conditions come first.
    SamplingCache<CoexistenceResult>::Entry* marks_ = nullptr;
    EstimatesPtr estimates_;
    SamplingCache<BarrierResult> barriers_; ///< Only where shots do not give them.
    SamplingCache<RateResult> rates_;
    SamplingCache<CoexistenceResult> solubility_;
    /// Shots at one α start from the barriers of those at another.
    MemoryCheckpoints sharedBarriers_;
    Parameters sharedBarriersAt_;
};

/// On a larger lattice the largest cluster is hardly ever back in the solution.
inline constexpr int mostSitesSampledWhole = 256 * 256;

} // namespace dimerlab
