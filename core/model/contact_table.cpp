#include "core/model/contact_table.h"

namespace dimerlab {
namespace {

double contactEnergy(const Conditions& conditions, Species species, const Face& face,
                     CellCode::Bits touched) {
    const Extensions& extensions = conditions.extensions;
    if (touched == CellCode::wall)
        return extensions.walls.energy[species];
    if (touched == CellCode::impurity)
        return extensions.impurities.energy[species];
    if (!CellCode::isDimer(touched))
        return 0;
    if (CellCode::species(touched) != species)
        return extensions.energies.contact;
    return faceEnergy(conditions, species, touchingPair(face, touched));
}

} // namespace

FacePair touchingPair(const Face& own, CellCode::Bits touched) {
    const Orientation orientation = CellCode::orientation(touched);
    const Offset end = CellCode::isTail(touched) ? axis(orientation) : Offset{};
    // No face looks this way if the dimer's other end does, but then nothing can touch it here.
    int theirs = 0;
    for (const Face& face : faceTable[static_cast<int>(orientation)])
        if (face.cell == end && face.outward == -own.outward)
            theirs = static_cast<int>(face.label);
    const auto ours = static_cast<int>(own.label);
    if (ours == theirs)
        return static_cast<FacePair>(ours);
    return static_cast<FacePair>(3 + ((ours + 1) % 3 == theirs ? ours : theirs));
}

ContactTable::ContactTable(const Conditions& conditions) {
    for (const Species species : bothSpecies)
        for (int orientation = 0; orientation < 2; ++orientation)
            for (int face = 0; face < facesPerDimer; ++face)
                for (CellCode::Bits code = 0; code < CellCode::count; ++code)
                    energies_[species][orientation][face][code] =
                        contactEnergy(conditions, species, faceTable[orientation][face], code);
}

} // namespace dimerlab
