#include "core/live/live_depletion.h"

namespace dimerlab {

const DepletionMap& LiveDepletion::mapAt(const Snapshot& snapshot, Species species) {
    const Source source{snapshot.preset, snapshot.record.start};
    if (source != source_ || snapshot.time() < history_.lastTime().value_or(0)) {
        source_ = source;
        history_ = {};
        map_ = {};
    }
    const DepletionMemory memory(snapshot.parameters, species);
    if (readStoredLattices(snapshot, memory) || species != species_ ||
        snapshot.parameters.conditions != conditions_)
        map_ = history_.map(snapshot.lattice, snapshot.time(), species, memory);
    species_ = species;
    conditions_ = snapshot.parameters.conditions;
    return map_;
}

bool LiveDepletion::readStoredLattices(const Snapshot& snapshot, const DepletionMemory& memory) {
    const double oldest = snapshot.time() - memory.span;
    history_.forgetBefore(oldest);
    const std::optional<double> before = history_.lastTime();
    for (const Keyframe& stored : snapshot.record.keyframes) {
        const double time = snapshot.parameters.size.timeAt(stored.moves);
        if (stored.moves > snapshot.moves ||
            time < std::max(oldest, history_.lastTime().value_or(0) + memory.step))
            continue;
        const Conditions then = snapshot.record.parametersAfter(stored.editsDone).conditions;
        history_.read({*stored.configuration, then}, time);
    }
    return history_.lastTime() != before;
}

} // namespace dimerlab
