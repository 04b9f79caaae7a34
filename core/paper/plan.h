#pragma once

#include "core/paper/snapshots.h"
#include "core/sampling/barrier.h"
#include "core/sampling/coexistence.h"
#include "core/sampling/density.h"
#include "core/sampling/rate.h"

/// The figures of Mandal and Quigley's paper, computed afresh and set beside what it says.
namespace dimerlab::paper {

/// An effort is a set of counts and precisions, never a time, so its results are repeatable.
enum class Effort : std::uint8_t { Quick, Standard, Paper };

inline constexpr std::array allEfforts{Effort::Quick, Effort::Standard, Effort::Paper};

std::string effortName(Effort effort);

/// ε^A in the panels of Fig. 3.
inline constexpr std::array barrierEpsilons{-1.0, -1.01, -1.02, -1.04};
/// α in the panels of Figs. 6 and 7.
inline constexpr std::array rateAlphas{0.5, 0.26, 0.1};
/// The panel of Fig. 3 whose ε^A all later figures use.
inline constexpr std::size_t tunedPanel = 2;

template <class T>
using PerEpsilon = std::array<T, barrierEpsilons.size()>;
template <class T>
using PerAlpha = std::array<T, rateAlphas.size()>;

/// One call of a sampling method.
template <class Options>
struct Part {
    std::string name;  ///< Fit for a file name.
    std::string title; ///< "rates at α = 0.26"
    Parameters parameters;
    Options options;
    /// Roughly, in CPU seconds. It weighs the part in the progress, and changes no result.
    double cost = 1;
};

/// All that is to be computed. A caller may change any part before running it.
struct Plan {
    Effort effort = Effort::Quick;
    std::uint64_t seed = 1;

    Part<SnapshotOptions> snapshots;
    /// Gives the size from which a green cluster in the snapshots is a nucleus.
    Part<BarrierOptions> snapshotBarrier;
    PerEpsilon<Part<BarrierOptions>> barriers;
    Part<CoexistenceOptions> coexistence;
    Part<DensityOptions> density;
    PerAlpha<Part<RateOptions>> rates; ///< The curves, by the paper's method.
    PerAlpha<Part<RateOptions>> shots; ///< K and the odds, far more sharply.
    PerAlpha<Part<RateOptions>> fractions;
};

/// "−1.02", for titles.
std::string withMinusSign(double value);

/// Every part has this seed, so it equals the single command with the same options.
Plan makePlan(Effort effort, std::uint64_t seed);

} // namespace dimerlab::paper
