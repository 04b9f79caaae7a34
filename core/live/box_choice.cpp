#include "core/live/box_choice.h"

#include "core/text/input_error.h"

namespace dimerlab {

BoxChoice::BoxChoice(const Preset& preset)
    : layout_(preset.show.boxes), pinned_(pinnedBy(preset)),
      stop_(layout_ == BoxLayout::Single ? "" : preset.lesson.stop) {}

BoxesPlan BoxChoice::plan(const Parameters& present) const {
    const Parameters unseeded{present.conditions, present.size};
    BoxesPlan plan{pinned_, 1, present.seed, stop_};
    std::erase(plan.groups, unseeded);
    plan.groups.push_back(unseeded);
    plan.boxesInGroup = boxesInGroup(layout_, plan.groups.size());
    return plan;
}

Parameters BoxChoice::setLayout(BoxLayout layout, const Parameters& present) {
    BoxChoice next = *this;
    next.layout_ = layout;
    Parameters wanted = present;
    if (layout != BoxLayout::Single) {
        wanted = homeFrom(present);
        next.visit_.reset();
        checkRoomFor(next.plan(wanted));
    }
    *this = next;
    return wanted;
}

void BoxChoice::pin(const Parameters& present) {
    const Parameters unseeded{present.conditions, present.size};
    if (std::ranges::count(pinned_, unseeded) > 0)
        return;
    if (pinned_.size() == mostPinned)
        throw InputError("Three conditions are pinned already. Unpin one of them, under Odds.");
    pinned_.push_back(unseeded);
}

void BoxChoice::unpin(const Parameters& conditions) {
    std::erase(pinned_, conditions);
    if (pinned_.empty() && layout_ == BoxLayout::SideBySide)
        layout_ = BoxLayout::Single;
}

void BoxChoice::visit(const Parameters& run, const Parameters& present) {
    visit_ = Visit{run, homeFrom(present)};
    layout_ = BoxLayout::Single;
}

} // namespace dimerlab
