#pragma once

#include "core/model/regions.h"
#include "core/run/lattice_frame.h"

namespace dimerlab::ui {

/// The sites that a wall brush has passed over since the button went down. The run gets them when
/// it comes up, so a stroke is one edit, and one that is refused leaves nothing behind.
class WallStroke {
public:
    WallStroke(Stroke kind, LatticeSize size) : kind_(kind), covered_(size) {}

    [[nodiscard]] Stroke kind() const { return kind_; }
    [[nodiscard]] LatticeSize size() const { return covered_.size(); }
    [[nodiscard]] std::vector<Patch> patches() const { return covered_.patches(); }

    /// A square about the site. It goes round the periodic edges.
    void stamp(Site middle, int side);
    /// The lattice as the stroke would leave its walls.
    [[nodiscard]] LatticeFrame over(LatticeFrame lattice) const;

private:
    Stroke kind_;
    Region covered_;
};

} // namespace dimerlab::ui
