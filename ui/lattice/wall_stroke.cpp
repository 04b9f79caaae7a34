#include "ui/lattice/wall_stroke.h"

namespace dimerlab::ui {

void WallStroke::stamp(Site middle, int side) {
    const Offset extent{std::min(side, size().width), std::min(side, size().height)};
    for (int y = 0; y < extent.y; ++y)
        for (int x = 0; x < extent.x; ++x) {
            const Site site = size().shifted(middle, {x - extent.x / 2, y - extent.y / 2});
            covered_.add({site, site});
        }
}

LatticeFrame WallStroke::over(LatticeFrame lattice) const {
    for (const Site site : covered_.sites()) {
        SiteCover& cover = lattice.at(site);
        if (kind_ == Stroke::Paint) {
            if (cover.hasDimer())
                lattice.at(size().shifted(site, cover.towardOtherEnd())).clear();
            cover.clear();
            cover.setGround(Ground::Wall);
        } else if (cover.ground() == Ground::Wall) {
            cover.setGround(Ground::Plain);
        }
    }
    return lattice;
}

} // namespace dimerlab::ui
