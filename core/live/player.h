#pragma once

#include "core/live/commands.h"
#include "core/live/undo_history.h"

namespace dimerlab {

/// Carries out a user's commands on a run, with undo. Whoever owns the clock says how many moves to
/// make. Nothing here throws: after a failure it stands paused at its last snapshot.
class Player {
public:
    /// Starts paused.
    explicit Player(command::Restart start);

    /// A step or a seek in hand makes a command wait, unless that leaves the sought moment anyway.
    [[nodiscard]] bool isReadyFor(const Command& command) const;
    void obey(const Command& command);

    /// Makes at most this many moves: of the step or seek in hand, or else by playing.
    void advance(std::uint64_t moves);

    [[nodiscard]] bool isStepping() const { return stepMoves_ > 0; }
    [[nodiscard]] bool isSeeking() const { return isStepping() && stepIsSeek_; }
    /// 0 while paused, and flatOut is infinite.
    [[nodiscard]] double movesASecond() const;

    /// Null only if the first run could not be made.
    SnapshotPtr snapshot();
    /// Why it failed since the last call.
    std::optional<std::string> takeFailure() { return std::exchange(failure_, std::nullopt); }

private:
    void guarded(const std::function<void()>& work);
    void remember(std::string action);
    void carryOut(const command::Restart& restart);
    void carryOut(const command::Open& open);
    void carryOut(const command::Edit& edit);
    void carryOut(const command::Stitch& stitch);
    void carryOut(const command::Undo& undo);
    void carryOut(const command::Redo& redo);
    void carryOut(const command::Seek& seek);
    void carryOut(const command::Play& play) { speed_ = play.speed; }
    void carryOut(const command::Pause& /*pause*/) { speed_ = 0; }
    void carryOut(const command::Step& step) { stepMoves_ = step.moves; }

    std::optional<LiveRun> run_; ///< Empty if even the last snapshot could not be taken up again.
    UndoHistory history_;
    SnapshotPtr shown_;
    std::vector<GrowthPtr> earlierGrowth_;
    Parameters earlierGrowthAt_; ///< With the usual seed.
    std::optional<std::string> failure_;
    double speed_ = 0;
    std::uint64_t stepMoves_ = 0;
    bool stepIsSeek_ = false;
    std::uint64_t commandsTaken_ = 0;
    std::uint64_t endingsReached_ = 0;
    std::uint64_t plantings_ = 0;
};

} // namespace dimerlab
