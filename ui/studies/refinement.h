#pragma once

#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/rate.h"
#include "ui/live/session.h"
#include "ui/studies/outlook.h"
#include "ui/studies/study.h"

#include <set>

namespace dimerlab::ui {

/// The barriers, rates and solubilities of the session's conditions, kept up in the background.
class Refinement : public QObject {
    Q_OBJECT

public:
    static constexpr double barrierPrecision = 0.1; ///< kT
    static constexpr double ratePrecision = 0.07;   ///< Relative.
    /// On a larger lattice the largest cluster is hardly ever back in the solution.
    static constexpr int mostSitesForFlux = 256 * 256;

    /// Starts switched off.
    explicit Refinement(Session& session);

    [[nodiscard]] bool enabled() const { return enabled_; }
    void setEnabled(bool enabled);

    /// The rates, which take longest, rest while a task that the user waits for is running.
    void giveWayTo(const BackgroundTask& task);

    /// Samples the rates of the present conditions, even if refining is off.
    void refineRates() { rate_.refine(); }

    /// What to show. The studies below hold only what was sampled at the present conditions.
    [[nodiscard]] const Outlook& outlook() const { return outlook_; }
    [[nodiscard]] const Study<BarrierResult>& barrier() const { return barrier_; }
    [[nodiscard]] const Study<RateResult>& rate() const { return rate_; }
    [[nodiscard]] const Study<CoexistenceResult>& solubility() const { return solubility_; }

    [[nodiscard]] std::optional<double> criticalSize(Species species) const;

signals:
    void changed();
    /// Follows `changed` when an edit is its cause.
    void conditionsChanged();

private:
    void followSession();
    void takeResults();
    void refineSlowerStudies();
    [[nodiscard]] bool shotsGiveTheBarriers() const;

    Session& session_;
    bool enabled_ = false;
    std::set<const BackgroundTask*> urgent_;
    Study<BarrierResult> barrier_;
    Study<RateResult> rate_;
    Study<CoexistenceResult> solubility_;
    Outlook outlook_;
    QTimer quiet_;     ///< Waits for a drag to rest.
    QTimer headStart_; ///< The charts have the cores to themselves at first.
};

/// sampleRate, but with a note and no work if all of too large a lattice must be sampled.
RateResult sampleRateIfAffordable(const Parameters& parameters, const RateOptions& options,
                                  const Job& job, const OnProgress<RateResult>& onProgress);

/// For equilibrium, which depends neither on α nor on transport, nor on the size beyond 100 sites a
/// side unless there are walls.
Parameters equilibriumParameters(const Parameters& parameters);

} // namespace dimerlab::ui
