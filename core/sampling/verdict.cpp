#include "core/sampling/verdict.h"

#include "core/model/colour_words.h"
#include "core/model/favoured_crystal.h"
#include "core/sampling/births.h"
#include "core/sampling/race.h"
#include "core/sampling/solution.h"
#include "core/text/text.h"

namespace dimerlab {
namespace {

double strongestBondOf(const Conditions& conditions, Species species) {
    double energy = 0;
    for (const FacePair pair : allFacePairs)
        energy = std::min(energy, faceEnergy(conditions, species, pair));
    return energy;
}

/// Each crystal is an Ising lattice gas. Red's is triangular, which gives 0.91 of the mean bond.
/// Green's is square, with one bond twice the other, which gives 0.82. Others lie below red's.
double criticalTemperatureOf(const Conditions& conditions, Species species) {
    const bool isGreensOwn =
        species == Species::B && !conditions.extensions.energies.editsFacesOf(species);
    return (isGreensOwn ? 0.82 : 0.91) * -favouredCrystal(conditions, species).energyPerDimer / 3;
}

/// Below its own energy, 3ε a dimer in the paper, a crystal loses even to an empty lattice.
bool isBelowItsEnergy(const Conditions& conditions, Species species) {
    const Extensions& extensions = conditions.extensions;
    const bool gainsFromOthers =
        extensions.energies.contact < 0 ||
        (extensions.impurities.any() && extensions.impurities.energy[species] < 0);
    return !gainsFromOthers &&
           conditions.mu[species] <= favouredCrystal(conditions, species).energyPerDimer;
}

/// Whether dimers cover a third of the sites even without their bonds, or else every dimer is a
/// critical nucleus, since one bond holds the next, and the box has one.
bool fillsUnaided(const Parameters& parameters, Species species) {
    const Conditions& conditions = parameters.conditions;
    const double mu = conditions.mu[species];
    return mu > -2 * conditions.temperature ||
           (mu > strongestBondOf(conditions, species) &&
            lowestLastingBarrier(parameters.size, 2 * std::exp(mu / conditions.temperature)) > 0);
}

bool neverArrives(const Parameters& parameters, Species species) {
    const Transport& transport = parameters.conditions.extensions.transport;
    const PerSpecies<double> filling = fillingTimes(parameters);
    return !transport.isClosed() && !transport.converts() && filling[species] > usualLongestRace &&
           filling[species] > 100 * filling[other(species)] && filling[other(species)] > 0;
}

/// As if the other species left it alone.
Verdict ownVerdict(const Parameters& parameters, Species species) {
    const Conditions& conditions = parameters.conditions;
    if (isAbsent(conditions, species))
        return Verdict::Absent;
    if (neverArrives(parameters, species))
        return Verdict::NeverArrives;
    const Verdict crystal = verdictOnCrystal(conditions, species);
    if (crystal < Verdict::Undersaturated || conditions.extensions.transport.isClosed())
        return crystal;
    if (isBelowItsEnergy(conditions, species))
        return Verdict::Undersaturated;
    if (wetsSurfaces(conditions, species))
        return Verdict::Wets;
    return fillsUnaided(parameters, species) ? Verdict::NoSolution : crystal;
}

std::string surfacesOf(const Conditions& conditions, Species species) {
    const Walls& walls = conditions.extensions.walls;
    return walls.any() && 2 * walls.energy[species] < conditions.mu[species] ? "walls"
                                                                             : "impurities";
}

std::string explainDisplacement(const Conditions& conditions, Species species) {
    const Species rival = other(species);
    std::string deed =
        " crystallises at once when its solution has filled, and takes the box first unless it "
        "is outrun";
    if (wetsSurfaces(conditions, rival))
        deed = " wets the " + surfacesOf(conditions, rival) + " first";
    else if (verdictOnCrystal(conditions, rival) < Verdict::Undersaturated)
        deed = "'s clusters take the box first unless they are outrun";
    return colourWord(rival) + deed + ". No solution lasts in which to measure " +
           colourWord(species) + '.';
}

} // namespace

Verdict verdictOnCrystal(const Conditions& conditions, Species species) {
    constexpr double strongestThatBreaks = 8; // kT
    if (!formsClusters(conditions, species))
        return Verdict::NoBonds;
    const double bond = strongestBondOf(conditions, species);
    if (bond == 0)
        return Verdict::Repels;
    if (whyNoCrystal(conditions, species))
        return Verdict::NoPattern;
    if (conditions.temperature > criticalTemperatureOf(conditions, species))
        return Verdict::TooWarm;
    return -bond > strongestThatBreaks * conditions.temperature ? Verdict::TooCold
                                                                : Verdict::Nucleates;
}

Verdict verdictWithoutSampling(const Parameters& parameters, Species species) {
    const Verdict own = ownVerdict(parameters, species);
    return lacksSolution(ownVerdict(parameters, other(species))) ? std::min(own, Verdict::Displaced)
                                                                 : own;
}

bool wetsSurfaces(const Conditions& conditions, Species species) {
    const auto& [walls, impurities, transport, energies] = conditions.extensions;
    // A dimer lies against a wall with two faces, and against an impurity with one.
    const double binding = std::min(walls.any() ? 2 * walls.energy[species] : 0,
                                    impurities.any() ? impurities.energy[species] : 0);
    return binding < 0 && binding < conditions.mu[species];
}

double sitesThatCompete(LatticeSize size) {
    return std::min(size.sites(), 100 * 100);
}

double lowestLastingBarrier(LatticeSize size, double lone) {
    return std::log(lone * sitesThatCompete(size));
}

Verdict verdictOnCurve(const BarrierCurve& curve, LatticeSize size, double lone) {
    if (curve.end == CurveEnd::RivalUnstable)
        return Verdict::Displaced;
    if (curve.end == CurveEnd::NoBarrier ||
        (curve.barrier && curve.barrier->value < lowestLastingBarrier(size, lone)))
        return Verdict::NoSolution;
    const bool risesForEver =
        !curve.barrier && curve.classical &&
        curve.classical->drive.value < -2 * curve.classical->drive.errorOrInfinity();
    return risesForEver ? Verdict::Undersaturated : Verdict::Nucleates;
}

/// A compact nucleus of λ dimers lacks √(12λ) bonds if red and √(8λ) if green, and one more
/// whenever it starts a row.
std::optional<double> barrierOfBondsAlone(const Conditions& conditions, Species species) {
    const double bond = -conditions.epsilon[species];
    const double drive = conditions.mu[species] + 3 * bond;
    if (conditions.extensions.changeEquilibrium() || drive <= 0 || drive > bond / 2)
        return std::nullopt;
    const double top = (species == Species::A ? 3 : 2) * bond * bond / drive + bond;
    return (top + conditions.mu[species]) / conditions.temperature;
}

Parameters withoutLateSpecies(Parameters parameters) {
    for (const Species species : bothSpecies)
        if (neverArrives(parameters, species))
            parameters.conditions.alpha = species == Species::A ? 0 : 1;
    return parameters;
}

std::string explain(Verdict verdict, const Parameters& parameters, Species species) {
    const Conditions& conditions = parameters.conditions;
    switch (verdict) {
    case Verdict::Absent:
        return "nothing supplies it, so its rate is exactly 0.";
    case Verdict::NeverArrives:
        return "it never arrives in time: its solution needs about " +
               formatSignificant(fillingTimes(parameters)[species], 1) + " time units to fill. " +
               colourHeading(other(species)) + "'s results are those without it.";
    case Verdict::NoBonds:
        return "its bonds have no energy, so it forms no clusters and has no crystal.";
    case Verdict::Repels:
        return "its bonds repel, so it has no crystal.";
    case Verdict::NoPattern:
        return whyNoCrystal(conditions, species).value_or("it has no crystal") + '.';
    case Verdict::TooWarm:
        return "it is too warm for its crystal to separate from a dilute solution. Cool it, or "
               "strengthen the bonds.";
    case Verdict::Undersaturated:
        return "the solution is undersaturated: its crystal is not stable, so it never nucleates. "
               "Raise μ or strengthen the bonds.";
    case Verdict::Wets:
        return "the " + surfacesOf(conditions, species) +
               " are wetted: it coats them at once, "
               "with no barrier to measure. Weaken their attraction.";
    case Verdict::NoSolution:
        return "no solution lasts: there is next to no barrier, so the box always holds a critical "
               "nucleus and crystals form at once. Lower μ, or weaken what binds it.";
    case Verdict::Displaced:
        return explainDisplacement(conditions, species);
    case Verdict::TooCold:
        if (const std::optional<double> barrier = barrierOfBondsAlone(conditions, species))
            return "it is too cold to sample, since bonds hardly ever break. They alone give a "
                   "barrier of about " +
                   formatGrouped(10 * std::round(*barrier / 10)) + " kT.";
        return "it is too cold to sample, since bonds hardly ever break. Warm it, or weaken them.";
    case Verdict::Nucleates:
        break;
    }
    return "";
}

std::string explainSlowArrival(const Parameters& parameters, Species species) {
    const PerSpecies<double> filling = fillingTimes(parameters);
    if (parameters.conditions.extensions.transport.isClosed() ||
        neverArrives(parameters, species) || filling[other(species)] == 0 ||
        filling[species] <= 10 * filling[other(species)])
        return "";
    return "its solution needs about " + formatSignificant(filling[species], 1) +
           " time units to fill, and the rates are those from then on. From an empty box, " +
           colourWord(other(species)) + " may nucleate before it arrives.";
}

} // namespace dimerlab
