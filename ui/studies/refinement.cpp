#include "ui/studies/refinement.h"

#include "core/sampling/rate/shooting.h"
#include "core/sampling/solution.h"

namespace dimerlab::ui {
namespace {

BarrierResult refineBarrier(const Parameters& parameters, const Job& job,
                            const OnProgress<BarrierResult>& onProgress) {
    if (parameters.size.sites() > Refinement::mostSitesForFlux) {
        BarrierResult none;
        none.status = StudyStatus::refusal(
            "With walls, the window samples barriers on lattices of up to 256 × 256 sites.");
        return none;
    }
    BarrierOptions options;
    options.precision = Refinement::barrierPrecision;
    return sampleBarrier(parameters, options, job, onProgress);
}

/// Hands the barriers on from one α to the next. Only the rates' thread calls it.
Study<RateResult>::Method rateRefiner() {
    struct Kept {
        Parameters equilibrium;
        MemoryCheckpoints barriers;
    };
    return [kept = std::make_shared<Kept>()](const Parameters& parameters, const Job& job,
                                             const OnProgress<RateResult>& onProgress) {
        Parameters equilibrium = parameters;
        equilibrium.conditions = withEvenMoves(withoutAbsentSpecies(parameters.conditions));
        if (std::exchange(kept->equilibrium, equilibrium) != equilibrium)
            kept->barriers.save({});
        RateOptions options;
        options.barriers = &kept->barriers;
        // Under an extension shots need a longer lag, or forward flux takes their place.
        options.flux.precision =
            Refinement::ratePrecision * (parameters.conditions.extensions.any() ? 2.5 : 1);
        return sampleRateIfAffordable(parameters, options, job, onProgress);
    };
}

CoexistenceResult refineSolubility(const Parameters& parameters, const Job& job,
                                   const OnProgress<CoexistenceResult>& onProgress) {
    CoexistenceOptions options;
    options.runs = 6;
    options.margin = 80;
    options.withDensities = false;
    CoexistenceResult result =
        sampleCoexistence(parameters, options, job, [&](CoexistenceResult sofar) {
            sofar.status.finished = false;
            onProgress(sofar);
        });

    // So few runs can all fall on one side of coexistence. Other random numbers then find it.
    constexpr std::uint64_t mostAttempts = 3;
    Parameters again = parameters;
    for (const Species species : bothSpecies) {
        std::optional<Solubility>& solubility = result.species[species];
        options.species = {species};
        for (again.seed = 2; result.status.finished && again.seed <= mostAttempts && solubility &&
                             !solubility->mu && !solubility->points.empty();
             ++again.seed) {
            const CoexistenceResult next =
                sampleCoexistence(again, options, {job.executor, job.stop});
            result.status.finished = next.status.finished;
            solubility = next.species[species];
        }
    }
    for (const Note& note : std::exchange(result.status, {result.status.finished, 1}).typedNotes)
        if (std::ranges::none_of(bothSpecies, [&](Species species) {
                return note.about == about(species) && result.species[species] &&
                       result.species[species]->mu;
            }))
            result.status.add(note);
    return result;
}

/// Coexistence depends on the difference of the reservoirs, but not on where the slider is.
Parameters solubilityParameters(const Parameters& parameters) {
    Parameters box = equilibriumParameters(parameters);
    box.size = {32, 32};
    box.conditions.extensions.walls = {};
    PerSpecies<double>& mu = box.conditions.mu;
    const double half = (mu[Species::A] - mu[Species::B]) / 2;
    mu = {{half, -half}};
    return box;
}

} // namespace

Refinement::Refinement(Session& session)
    : session_(session), barrier_(refineBarrier), rate_(rateRefiner()),
      solubility_(refineSolubility) {
    for (BackgroundTask* task : {&barrier_.task(), &rate_.task(), &solubility_.task()})
        connect(task, &BackgroundTask::changed, this, &Refinement::takeResults);

    quiet_.setSingleShot(true);
    quiet_.setInterval(120);
    headStart_.setSingleShot(true);
    connect(&quiet_, &QTimer::timeout, this, [this] {
        if (shotsGiveTheBarriers() && urgent_.empty())
            rate_.refine();
        else
            barrier_.refine();
        headStart_.start(rate_.finished() || barrier_.finished() ? 0 : 2000);
    });
    connect(&headStart_, &QTimer::timeout, this, &Refinement::refineSlowerStudies);

    connect(&session, &Session::parametersChanged, this, &Refinement::followSession);
    connect(&session, &Session::presetChanged, this, [this] {
        outlook_.forgetEarlierSamples();
        followSession();
        barrier_.forgetPrevious();
        rate_.forgetPrevious();
    });
    followSession();
}

void Refinement::setEnabled(bool enabled) {
    enabled_ = enabled;
    if (!enabled)
        for (BackgroundTask* task : {&barrier_.task(), &rate_.task(), &solubility_.task()})
            task->cancel();
    followSession();
}

std::optional<double> Refinement::criticalSize(Species species) const {
    const std::optional<BarrierCurve>& curve = outlook_.barrier().curves[species];
    if (!curve || !curve->criticalSize)
        return std::nullopt;
    return curve->criticalSize->value;
}

void Refinement::followSession() {
    const Parameters& parameters = session_.parameters();
    {
        // Each study would otherwise report while the next still has the old conditions.
        const std::array<QSignalBlocker, 3> quiet{QSignalBlocker(barrier_.task()),
                                                  QSignalBlocker(rate_.task()),
                                                  QSignalBlocker(solubility_.task())};
        barrier_.select(equilibriumParameters(parameters));
        rate_.select({parameters.conditions, parameters.size});
        solubility_.select(solubilityParameters(parameters));
    }
    headStart_.stop();
    if (enabled_)
        quiet_.start();
    else
        quiet_.stop();
    takeResults();
    emit conditionsChanged();
}

void Refinement::takeResults() {
    outlook_.update(rate_.parameters().value_or(session_.parameters()), barrier_.result(),
                    rate_.result());
    if (enabled_ && !quiet_.isActive() && !shotsGiveTheBarriers() &&
        barrier_.task().failure().isEmpty())
        barrier_.refine();
    emit changed();
}

/// While they do, a study of the barriers alone would only take their cores.
bool Refinement::shotsGiveTheBarriers() const {
    const Conditions& conditions = session_.parameters().conditions;
    // Only the study of the barriers fits classical theory to custom energies.
    if (!canShoot(conditions) || conditions.extensions.energies.any() || absentSpecies(conditions))
        return false;
    const RateResult* result = rate_.result();
    if (result == nullptr)
        return rate_.task().failure().isEmpty();
    const auto hasRate = [](const std::optional<RateCurve>& curve) {
        return curve && curve->factors;
    };
    return result->method == RateMethod::Shooting &&
           (!result->status.finished || std::ranges::all_of(result->curves.values, hasRate));
}

void Refinement::giveWayTo(const BackgroundTask& task) {
    connect(&task, &BackgroundTask::changed, this, [this, &task] {
        if (task.running() && urgent_.insert(&task).second) {
            rate_.task().cancel();
        } else if (!task.running() && urgent_.erase(&task) > 0 && enabled_) {
            quiet_.start();
        }
    });
}

void Refinement::refineSlowerStudies() {
    solubility_.refine();
    if (urgent_.empty())
        rate_.refine();
}

RateResult sampleRateIfAffordable(const Parameters& parameters, const RateOptions& options,
                                  const Job& job, const OnProgress<RateResult>& onProgress) {
    const bool needsFlux = options.eitherSpecies || !canShoot(parameters.conditions);
    if ((!needsFlux && !hasSpecialPlaces(parameters.conditions)) ||
        parameters.size.sites() <= Refinement::mostSitesForFlux)
        return sampleRate(parameters, options, job, onProgress);
    RateResult none;
    none.status = StudyStatus::refusal(
        needsFlux
            ? "This needs forward flux sampling, which the window runs on up to 256 × 256 sites."
            : "With walls or static impurities, the window measures rates on up to 256 × 256 "
              "sites.");
    return none;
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

} // namespace dimerlab::ui
