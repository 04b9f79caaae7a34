#pragma once

#include "core/live/boxes.h"

namespace dimerlab {

/// Which conditions the user has pinned, and in how many boxes they play beside the present ones.
class BoxChoice {
public:
    BoxChoice() = default;
    explicit BoxChoice(const Preset& preset);

    [[nodiscard]] BoxLayout layout() const { return layout_; }
    /// They have the usual seed.
    [[nodiscard]] const std::vector<Parameters>& pinned() const { return pinned_; }
    [[nodiscard]] BoxesPlan plan(const Parameters& present) const;

    /// Returns the parameters to go on with: the present ones, unless the user comes back from a
    /// visit. Throws InputError, and changes nothing, if there is no room for so many boxes.
    Parameters setLayout(BoxLayout layout, const Parameters& present);
    /// Throws InputError if three others are pinned already.
    void pin(const Parameters& present);
    void unpin(const Parameters& conditions);
    /// Leaves the boxes to watch one run alone, which may be of other conditions.
    void visit(const Parameters& run, const Parameters& present);

private:
    struct Visit {
        Parameters run;
        Parameters home;
    };
    /// A visit ends once the user changes anything.
    [[nodiscard]] const Parameters& homeFrom(const Parameters& present) const {
        return visit_ && visit_->run == present ? visit_->home : present;
    }

    BoxLayout layout_ = BoxLayout::Single;
    std::vector<Parameters> pinned_;
    std::string stop_;
    std::optional<Visit> visit_;
};

} // namespace dimerlab
