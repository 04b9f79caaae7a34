#include "core/live/undo_history.h"

#include <unordered_set>

namespace dimerlab {
namespace {

/// Drops every second lattice but the moment's own and the last. False if none could go.
bool thinLattices(Bookmark& moment) {
    RunRecord& record = moment.record;
    if (record.streamVersion != currentStreamVersion)
        return false; // No replay would bring them back.
    const std::uint64_t end = record.endMoves();
    bool drop = false;
    return std::erase_if(record.keyframes, [&](const Keyframe& one) {
               if (one.moves == moment.moves || one.moves == end)
                   return false;
               drop = !drop;
               return drop;
           }) > 0;
}

} // namespace

void UndoHistory::remember(std::string action, Bookmark before) {
    future_.clear();
    past_.push_back({std::move(action), std::move(before)});
    trim();
}

std::size_t UndoHistory::bytes() const {
    std::size_t total = 0;
    std::unordered_set<const Configuration*> counted; // Steps share most of their lattices.
    for (const Steps* steps : {&past_, &future_})
        for (const Step& step : *steps) {
            const RunRecord& record = step.moment.record;
            for (const Keyframe& keyframe : record.keyframes)
                if (counted.insert(keyframe.configuration.get()).second)
                    total += keyframe.configuration->dimers.capacity() * sizeof(Dimer);
            total += record.edits.size() * sizeof(TimedEdit);
            for (const TimedEdit& timed : record.edits)
                if (const auto* lattice = std::get_if<Configuration>(&timed.edit))
                    total += lattice->dimers.capacity() * sizeof(Dimer);
        }
    return total;
}

Bookmark UndoHistory::trade(Steps& from, Steps& to, Bookmark present) {
    Step step = std::move(from.back());
    from.pop_back();
    to.push_back({std::move(step.action), std::move(present)});
    trim();
    return std::move(step.moment);
}

/// Lattices go before steps do, since replay brings them back. The last step always stays.
void UndoHistory::trim() {
    if (past_.size() > mostSteps)
        past_.pop_front();
    while (bytes() > memoryBytes_) {
        bool thinned = false;
        for (Steps* steps : {&past_, &future_})
            for (Step& step : *steps)
                thinned = thinLattices(step.moment) || thinned;
        if (thinned)
            continue;
        if (past_.size() + future_.size() <= 1)
            return;
        (past_.size() > future_.size() ? past_ : future_).pop_front();
    }
}

} // namespace dimerlab
