#pragma once

#include "core/model/cell_code.h"
#include "core/model/interactions.h"
#include "core/model/parameters.h"

namespace dimerlab {

/// The energy of two touching faces of one species: the edited one, or else the paper's.
constexpr double faceEnergy(const Conditions& conditions, Species species, FacePair pair) {
    const auto index = static_cast<int>(pair);
    // The mixed pairs ab, bc and ca each name a label and the next.
    const bool inPaper = facesBond(species, static_cast<FaceLabel>(index % 3),
                                   static_cast<FaceLabel>((index + index / 3) % 3));
    return conditions.extensions.energies.faces[species][index].value_or(
        inPaper ? conditions.epsilon[species] : 0);
}

/// The pair that a face makes with the end of a dimer that it touches.
FacePair touchingPair(const Face& own, CellCode::Bits touched);

/// The energy of each face of each kind of dimer against whatever a site can hold. Walls,
/// impurities and custom interactions are all just entries here.
class ContactTable {
public:
    using ByFace = std::array<std::array<double, CellCode::count>, facesPerDimer>;

    explicit ContactTable(const Conditions& conditions);

    /// By face, in the order of faces(), and then by the code of the touched site.
    [[nodiscard]] const ByFace& of(const Dimer& dimer) const {
        return energies_[dimer.species][static_cast<int>(dimer.orientation)];
    }

private:
    PerSpecies<std::array<ByFace, 2>> energies_;
};

} // namespace dimerlab
