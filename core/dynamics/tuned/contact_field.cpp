#include "core/dynamics/tuned/contact_field.h"

#include "core/model/regions.h"

namespace dimerlab::tuned {

ContactField::ContactField(const Conditions& conditions, LatticeSize size,
                           const std::vector<Site>& walls, const std::vector<Site>& impurities)
    : conditions_(conditions), size_(size) {
    if (walls.empty() && impurities.empty())
        return;
    const PerSpecies<double>& onWall = conditions.extensions.walls.energy;
    const PerSpecies<double>& onImpurity = conditions.extensions.impurities.energy;
    for (const Species species : bothSpecies)
        for (int wallFaces = 0; wallFaces <= facesPerDimer; ++wallFaces)
            for (int impurityFaces = 0; impurityFaces <= facesPerDimer; ++impurityFaces)
                touchEnergy_[species][wallFaces + perImpurity * impurityFaces] =
                    wallFaces * onWall[species] + impurityFaces * onImpurity[species];

    touches_.resize(2 * static_cast<std::size_t>(size.sites()));
    Region blocked(size);
    const auto mark = [&](const std::vector<Site>& sites, const PerSpecies<double>& energy,
                          int weight) {
        for (const Site site : sites) {
            blocked.add({site, site});
            if (energy == PerSpecies<double>{})
                continue;
            for (const Orientation orientation : bothOrientations)
                for (const Face& face : faces(orientation))
                    touches_[indexOf({size.shifted(site, -(face.cell + face.outward)), Species::A,
                                      orientation})] += static_cast<Touch>(weight);
        }
    };
    mark(walls, onWall, 1);
    mark(impurities, onImpurity, perImpurity);

    for (int index = 0; index < std::ssize(touches_); ++index) {
        if (touches_[index] == 0)
            continue;
        const Dimer place{size.site(index / 2), Species::A, static_cast<Orientation>(index % 2)};
        if (blocked.overlaps(place))
            touches_[index] = 0;
        else
            places_.push_back(place);
    }
}

} // namespace dimerlab::tuned
