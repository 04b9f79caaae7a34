#pragma once

#include "core/live/live_run.h"

#include <deque>

namespace dimerlab {

/// The moments before the user's last actions, in bounded memory.
class UndoHistory {
public:
    static constexpr std::size_t mostSteps = 50;

    explicit UndoHistory(std::size_t memoryBytes = LiveRun::memoryBytes)
        : memoryBytes_(memoryBytes) {}

    /// Call it before an action. Nothing is left to redo.
    void remember(std::string action, Bookmark before);
    /// Each trades the present for the moment to go to. There must be such an action.
    Bookmark undo(Bookmark present) { return trade(past_, future_, std::move(present)); }
    Bookmark redo(Bookmark present) { return trade(future_, past_, std::move(present)); }

    /// Empty if there is none.
    [[nodiscard]] std::string toUndo() const { return past_.empty() ? "" : past_.back().action; }
    [[nodiscard]] std::string toRedo() const {
        return future_.empty() ? "" : future_.back().action;
    }
    [[nodiscard]] std::size_t bytes() const;

private:
    struct Step {
        std::string action;
        Bookmark moment;
    };
    using Steps = std::deque<Step>;

    Bookmark trade(Steps& from, Steps& to, Bookmark present);
    void trim();

    std::size_t memoryBytes_;
    Steps past_;
    Steps future_;
};

} // namespace dimerlab
