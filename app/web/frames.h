#pragma once

#include "app/web/views.h"
#include "core/live/live_depletion.h"

#include <map>

namespace dimerlab::web {

/// Makes what changes with every frame: the clock, and the lattice or the boxes.
class Frames {
public:
    /// Appends a byte for each site of each lattice, which is the first of its SiteCover.
    Json frameOf(const Scene& scene, Bytes& sites);

    /// The run that a box showed in the last frame, and its time there.
    [[nodiscard]] const std::pair<Parameters, double>& runInBox(std::size_t box) const {
        return shown_.at(box);
    }

private:
    struct Held {
        std::uint64_t seed = 0;
        Clock::time_point until;
    };

    Json runFrame(const Scene& scene, Bytes& sites);
    Json boxesFrame(const BoxesSnapshot& boxes, Bytes& sites);

    LiveDepletion depletion_;
    std::map<std::size_t, Held> winners_; ///< A decided box stays in view for a moment.
    std::vector<std::pair<Parameters, double>> shown_;
};

} // namespace dimerlab::web
