#include "core/sampling/survey.h"

#include "core/model/colour_words.h"
#include "core/sampling/solution.h"

namespace dimerlab {
namespace {

constexpr double highestLook = 25; // kT
constexpr int farthestLook = 400;

/// Finds the μ at which a reservoir keeps about as many dimers dissolved as a closed box has.
Parameters openedUp(Parameters open, const Parameters& closed, const std::stop_token& stop) {
    Conditions& conditions = open.conditions;
    conditions.extensions.transport = {};
    PerSpecies<double> wanted;
    for (const Species species : bothSpecies) {
        wanted[species] =
            std::max<double>(1e-3, closed.conditions.extensions.transport.dimers[species]) /
            closed.size.sites();
        conditions.mu[species] = conditions.temperature * std::log(wanted[species] / 4);
    }
    for (int round = 0; round < 8; ++round) {
        const PerSpecies<Solute> found = roughSolution(open, stop);
        // Bonds make the density rise faster than exp(μ/T).
        for (const Species species : bothSpecies)
            if (found[species].dimers > 0)
                conditions.mu[species] +=
                    conditions.temperature / 3 * std::log(wanted[species] / found[species].dimers);
    }
    return open;
}

double highestOf(const BarrierCurve& curve) {
    return curve.freeEnergy.empty()
               ? -HUGE_VAL
               : std::ranges::max(curve.freeEnergy, {}, &Estimate::value).value;
}

} // namespace

const Parameters& Survey::sampledIn(Place place) const {
    std::optional<Parameters>& sampled = sampled_.at(static_cast<std::size_t>(place));
    if (sampled)
        return *sampled;
    Parameters box{withEvenMoves(withoutAbsentSpecies(withoutLateSpecies(parameters_).conditions)),
                   parameters_.size};
    Extensions& extensions = box.conditions.extensions;
    if (place == Place::Bulk)
        extensions.walls = {};
    if (!extensions.walls.any())
        box.size = extensions.changeEquilibrium() ? LatticeSize{64, 64} : LatticeSize{100, 100};
    return sampled.emplace(extensions.transport.isClosed() ? openedUp(box, parameters_, stop_)
                                                           : box);
}

const BarrierCurve& Survey::climb(Place place, Species species,
                                  const std::function<bool(const BarrierCurve&)>& isEnough) const {
    static const BarrierCurve none;
    if (!parameters_.conditions.extensions.walls.any())
        place = Place::Box;
    std::optional<RoughCurve>& rough = curves_.at(static_cast<std::size_t>(place))[species];
    try {
        while (!rough || (rough->curve.end == CurveEnd::StillGrowing &&
                          rough->lastSize < farthestLook && !isEnough(rough->curve)))
            rough = roughCurveAfter(rough ? rough->steps + 1 : 0, sampledIn(place), species, stop_);
        return rough->curve;
    } catch (const Stopped&) {
        wasStopped_ = true;
        return none;
    }
}

Verdict Survey::ownVerdict(Species species) const try {
    if (own_[species])
        return *own_[species];
    Verdict verdict = verdictWithoutSampling(parameters_, species);
    if (verdict == Verdict::Nucleates && !parameters_.conditions.extensions.transport.isClosed()) {
        if (!solution_)
            solution_ = roughSolution(sampledIn(Place::Box), stop_);
        const double lone = (*solution_)[species].lone;
        const double lowest = lowestLastingBarrier(parameters_.size, lone);
        const BarrierCurve& curve = climb(Place::Box, species, [lowest](const BarrierCurve& soFar) {
            return highestOf(soFar) > std::max(0.0, lowest);
        });
        if (const Verdict found = verdictOnCurve(curve, parameters_.size, lone);
            lacksSolution(found))
            verdict = found;
    }
    return own_[species].emplace(verdict);
} catch (const Stopped&) {
    wasStopped_ = true;
    return Verdict::Nucleates;
}

Verdict Survey::quickVerdict(Species species) const {
    const Verdict own = ownVerdict(species);
    if (own < Verdict::Displaced)
        return own;
    const Verdict rival = ownVerdict(other(species));
    if (own == Verdict::Displaced && rival == Verdict::Displaced)
        return Verdict::NoSolution;
    return lacksSolution(rival) && rival != Verdict::Displaced ? Verdict::Displaced : own;
}

Verdict Survey::verdict(Species species) const {
    if (const Verdict quick = quickVerdict(species);
        quick != Verdict::Nucleates || parameters_.conditions.extensions.transport.isClosed())
        return quick;
    if (!inBulk_[species]) {
        // Until the sign of the driving force is known, and F too high to be worth following.
        const BarrierCurve& curve = climb(Place::Bulk, species, [](const BarrierCurve& soFar) {
            return soFar.classical && highestOf(soFar) > highestLook &&
                   std::abs(soFar.classical->drive.value) >
                       3 * soFar.classical->drive.errorOrInfinity();
        });
        inBulk_[species] = verdictOnCurve(curve, parameters_.size, 0);
    }
    return inBulk_[species] == Verdict::Undersaturated ? Verdict::Undersaturated
                                                       : Verdict::Nucleates;
}

Verdict Survey::verdictBeside(const BarrierCurve& curve, Species species) const {
    const Verdict quick = quickVerdict(species);
    if (const Verdict own = verdictOnCurve(curve, parameters_.size, 0);
        lacksSolution(own) && quick == Verdict::Nucleates)
        return own;
    // A top on a wall, or in a pore, does not show that the crystal lasts away from it.
    const bool mayLackCrystal =
        curve.barrier ? parameters_.conditions.extensions.walls.any()
                      : highestOf(curve) > highestLook || (curve.end != CurveEnd::StillGrowing &&
                                                           curve.end != CurveEnd::PastTheTop);
    return mayLackCrystal ? verdict(species) : quick;
}

std::vector<Species> Survey::obstaclesTo(std::optional<Species> followed) const {
    std::vector<Species> obstacles;
    bool hasSolution = true;
    for (const Species species : bothSpecies)
        if (followed.value_or(species) == species && !allowsRate(verdict(species))) {
            obstacles.push_back(species);
            hasSolution = hasSolution && !lacksSolution(verdict(species));
        }
    if (!followed && hasSolution && obstacles.size() == 1)
        obstacles.clear();
    return obstacles;
}

const BarrierCurve& Survey::roughBarrier(Species species, int size) const {
    return climb(Place::Box, species, [size](const BarrierCurve& soFar) {
        return std::ssize(soFar.freeEnergy) >= size || highestOf(soFar) > highestLook;
    });
}

std::string whyNoDensity(const Parameters& parameters, const std::stop_token& stop) {
    const Survey survey({withEvenMoves(parameters.conditions), parameters.size}, stop);
    for (const Verdict reason : {Verdict::Wets, Verdict::NoSolution, Verdict::TooWarm})
        for (const Species species : bothSpecies)
            if (survey.quickVerdict(species) == reason)
                return "For " + colourWord(species) + ", " + explain(reason, parameters, species);
    return "Large clusters are too common to measure it without them.";
}

} // namespace dimerlab
