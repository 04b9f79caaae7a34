#pragma once

// The rate as a random walk in size over the barrier (Becker and Döring's result):
//
//     K = D / Σ 1/N(λ) = N(λ*) × D / W,   N(λ) = N(1) exp(−F(λ)),   W = Σ exp(F(λ) − F*)
//     I(λ) = K / p(λ),   p(λ) ∝ Σ exp(F(s)) / D(s) over s from λ_S − 1 to λ − 1, and p(∞) = 1
//
// F is in kT, and D is the diffusion constant of λ at the top, which shots measure (crossing.h).
// p is the chance that a cluster of size λ grows to a crystal before it dissolves.

#include "core/sampling/rate.h"
#include "core/sampling/rate/composition.h"
#include "core/sampling/verdict.h"

namespace dimerlab {

/// A curve that has climbed this far, in kT, has no rate of any practical interest.
inline constexpr double highestBarrierForRates = 50;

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
    double reservoirShare = 0; ///< See Crossing.
    double lagBias = 0;        ///< usualLagBias at its lag. D is corrected for it.
    int volleys = 0;
    /// Arrivals at λ_0 in the plain solution, and the sites times the time units that were watched.
    double arrivals = 0;
    double exposure = 0;
    bool rests = false; ///< Whether allowForRest has raised the curve.
    Verdict verdict = Verdict::Nucleates;
};

inline bool hasRate(const NucleationModel& model) {
    return model.end == FluxEnd::LevelledOff && model.diffusion;
}

/// Beyond its sampled end, a curve goes on as its classical fit does.
Estimate freeEnergyAt(const BarrierCurve& curve, int size);

/// D at the top over D at a size. The rim's part goes as its length times the tries of a dimer.
double slownessAt(const NucleationModel& model, double size);

/// How often the move of a dimer of this species is tried, per time unit, beside a nucleus.
double triesPerDimer(const NucleationModel& model);

/// W, in dimers: one over the Zeldovich factor. The curve must have a barrier.
double widthOfTop(const NucleationModel& model);

/// Whether the lattice nearly always has a cluster of λ_S. Its largest then tells little.
bool isCrowded(const NucleationModel& model);

/// How many nuclei lie on the top at once, in the sites that compete. It needs a barrier.
double nucleiOnTop(const NucleationModel& model);

/// The standard error of ln Σ exp(F), the barrier's part in that of ln K.
double barrierErrorOf(const NucleationModel& model);
/// The standard error of ln K, however large. Infinite without a rate.
double rateErrorOf(const NucleationModel& model);

/// A sentence on why there is no rate. Empty if there is one, or may yet be.
std::string explainEnd(const NucleationModel& model);

RateCurve rateCurveOf(const NucleationModel& model);

/// The model at another μ, ε, T, α or lattice size, from the means in hand. To first order,
///
///     ΔF(λ) = bonds(λ) Δ(ε/T) − λ Δ(μ/T) + area(λ) Δ(p/T),   less the same at λ = 1
///
/// where p is the solution's pressure. D changes with the supply of dimers to the rim and from the
/// reservoir. Errors grow with the change. For another equilibrium, the curve must have points.
NucleationModel forecast(const NucleationModel& model, const Parameters& parameters);

/// A nucleus may fill a pore, and rest there before a second top. The lattice is then in the
/// solution for only the share 1 / (1 + n) of its time, where n is the mean number of resting
/// nuclei. This raises F beyond by ln(1 + n), so that K is one over the whole wait. False if the
/// curve has only one top.
bool allowForRest(NucleationModel& model);

/// Sets the end from the verdict and the barrier.
void judgeBarrier(NucleationModel& model, Verdict verdict);

/// Whether critical nuclei are too common to be followed one at a time. Walls and impurities keep
/// them apart from the rest of the solution, so there they may be commoner.
bool isLowForShots(const NucleationModel& model);

/// For a verdict that allows no rate.
FluxEnd endForVerdict(Verdict verdict);

} // namespace dimerlab
