#pragma once

#include "core/dynamics/tuned/move_rules.h"

#include <vector>

namespace dimerlab::tuned {

/// What each place touches of the walls and static impurities. The vector code knows only bonds,
/// so it hands the few moves that start or end in touch to the scalar code, which looks here.
class ContactField {
public:
    /// Faces on a wall, plus perImpurity for each face on an impurity. Obstacles without an energy
    /// do not count.
    using Touch = std::uint8_t;
    static constexpr int perImpurity = facesPerDimer + 1;
    static constexpr int touchCount = perImpurity * perImpurity;

    ContactField() = default;
    ContactField(const Conditions& conditions, LatticeSize size, const std::vector<Site>& walls,
                 const std::vector<Site>& impurities);

    [[nodiscard]] bool empty() const { return places_.empty(); }
    /// The places that are in touch and not blocked for good. Their species means nothing.
    [[nodiscard]] const std::vector<Dimer>& places() const { return places_; }
    /// Laid out as the grid is: a byte for each orientation of each site.
    [[nodiscard]] const Touch* bytes() const { return touches_.data(); }

    [[nodiscard]] Touch at(const Dimer& dimer) const {
        return empty() ? 0 : touches_[indexOf(dimer)];
    }
    /// A dimer's binding energy.
    [[nodiscard]] double energy(const Dimer& dimer, int bonds) const {
        return touchEnergy_[dimer.species][at(dimer)] + bonds * conditions_.epsilon[dimer.species];
    }
    [[nodiscard]] double exchangeChance(MoveKind kind, const Dimer& dimer, int bonds) const {
        return dimerlab::exchangeChance(conditions_, kind, dimer.species, energy(dimer, bonds));
    }
    [[nodiscard]] double displacementChance(double energyGained) const {
        return dimerlab::displacementChance(conditions_, energyGained);
    }

private:
    [[nodiscard]] int indexOf(const Dimer& dimer) const {
        return 2 * size_.index(dimer.anchor) + static_cast<int>(dimer.orientation);
    }

    Conditions conditions_;
    LatticeSize size_;
    std::vector<Touch> touches_;
    std::vector<Dimer> places_;
    PerSpecies<std::array<double, touchCount>> touchEnergy_;
};

} // namespace dimerlab::tuned
