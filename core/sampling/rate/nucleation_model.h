#pragma once

#include "core/sampling/rate.h"
#include "core/sampling/rate/make_up.h"

namespace dimerlab {

/// All that shooting has learnt of one species. Its rates follow from this, and so does a forecast
/// for other conditions.
struct NucleationModel {
    Parameters parameters;
    Species species = Species::A;
    FluxEnd end = FluxEnd::StillGrowing;
    BarrierCurve barrier;
    TypicalNucleus typical;
    PerSpecies<Solute> solution;

    /// D, with all of its error. See Crossing.
    std::optional<Estimate> diffusion{};
    double reservoirShare = 0;
    double lagBias = 0; ///< The usual one of its lag, as a share. It is in the error above.
    int volleys = 0;
    /// Arrivals at λ_0 in the plain solution, and the sites times the time units that were watched.
    double arrivals = 0;
    double exposure = 0;
};

/// How often the move of a dimer of this species is tried, per time unit, beside a nucleus.
double triesPerDimer(const NucleationModel& model);

/// Σ exp(F − F*), in dimers: one over the Zeldovich factor. The curve must have a barrier.
double widthOfTop(const NucleationModel& model);

/// Whether the lattice nearly always has a cluster of λ_S. Its largest then tells little.
bool isCrowded(const NucleationModel& model);

/// How many nuclei lie on the top at once, on the whole lattice. The curve must have a barrier.
double overlapOfNuclei(const NucleationModel& model);

/// The standard error of ln Σ exp(F), the barrier's part in that of ln K.
double barrierErrorOf(const NucleationModel& model);
/// The standard error of ln K, however large. Infinite without a rate.
double rateErrorOf(const NucleationModel& model);

/// A sentence on why there is no rate. Empty if there is one, or may yet be.
std::string explainEnd(const NucleationModel& model);

RateCurve rateCurveOf(const NucleationModel& model);

/// The model at another μ, ε, T, α or lattice size, from the means in hand. Errors grow with the
/// size of the change. For another equilibrium, the model's curve must have points.
NucleationModel forecast(const NucleationModel& model, const Parameters& parameters);

/// The conditions with no dimers of a species that α keeps off the lattice.
Conditions withoutAbsentSpecies(Conditions conditions);

/// A nucleus may fill a pore, and rest there before a second top. The lattice then waits there, and
/// not in the solution, for a share of its time. This raises the curve beyond by that share, so
/// that K is one over the whole wait. False if the curve has only one top.
bool allowForRest(NucleationModel& model);

/// Sets the end from the barrier alone.
void judgeBarrier(NucleationModel& model);

} // namespace dimerlab
