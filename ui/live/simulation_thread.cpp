#include "ui/live/simulation_thread.h"

#include "core/model/parameter_specs.h"
#include "core/run/typical_nucleus.h"
#include "core/text/input_error.h"
#include "ui/live/undo_history.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

using namespace std::chrono_literals;

/// Turns wall time into moves, in slices short enough that commands act at once.
class Player {
public:
    Player(const Parameters& parameters, const PresetPtr& preset, Mailbox& mailbox)
        : start_{parameters, preset}, mailbox_(mailbox) {}

    void play(const std::stop_token& stop) {
        while (!stop.stop_requested())
            try {
                loop(stop);
            } catch (const std::exception& error) {
                mailbox_.fail(error.what());
                run_.reset(); // It may be half changed.
                speed_ = 0;
                stepMoves_ = 0;
                unpublished_ = true;
                mailbox_.waitForCommand(stop, 200ms);
            }
    }

private:
    using Clock = std::chrono::steady_clock;

    void loop(const std::stop_token& stop) {
        if (shown_)
            replaceRun(shown_->record, shown_->growth.marks(), shown_->preset);
        else
            replaceRun(start_.parameters, start_.preset);
        while (!stop.stop_requested()) {
            obeyCommands();
            const bool stepping = stepMoves_ > 0;
            const std::uint64_t moves = takeSlice();
            if (stepping) {
                run_->advance(moves);
            } else if (run_->play(moves)) {
                ++endingsReached_;
                obey(command::Pause{});
            }
            unpublished_ = unpublished_ || moves > 0;
            if (unpublished_ &&
                Clock::now() >= (seeking_ && stepMoves_ > 0 ? seekShownAt_ : nextSnapshot_))
                publish();
            if (moves < sliceMoves)
                mailbox_.waitForCommand(stop, speed_ > 0 || unpublished_ ? 4ms : 1000ms);
        }
    }

    static constexpr std::uint64_t sliceMoves = 50'000;
    /// Lattices on the way to a moment would flicker, so only a long way shows any.
    static constexpr auto seekPatience = 200ms;

    static bool leavesTheMoment(const Command& queued) {
        return std::holds_alternative<command::Seek>(queued) ||
               std::holds_alternative<command::Restart>(queued) ||
               std::holds_alternative<command::Open>(queued);
    }

    void obeyCommands() {
        if (seeking_ && mailbox_.nextMatches(leavesTheMoment))
            stepMoves_ = 0;
        while (stepMoves_ == 0) {
            seeking_ = false;
            const std::optional<Command> command = mailbox_.nextCommand();
            if (!command)
                return;
            ++commandsTaken_;
            std::visit([this](const auto& which) { obey(which); }, *command);
            unpublished_ = true;
        }
    }

    template <class... Start>
    void replaceRun(Start&&... start) {
        // Frees the old lattice before it makes the new one.
        run_.emplace(std::forward<Start>(start)...);
        nextSnapshot_ = {};
        obey(command::Play{speed_, betweenFrames_});
    }

    void obey(const command::Restart& restart) {
        history_.remember("restart", run_->bookmark());
        replaceRun(restart.parameters, restart.preset);
    }

    void obey(const command::Open& open) {
        history_.remember("open", run_->bookmark());
        replaceRun(open.record, open.marks, open.preset);
    }

    void obey(const command::Edit& edit) {
        try {
            validateUnder(edit.change, run_->parameters());
        } catch (const InputError&) {
            return; // A click on the picture of a run that another has just replaced.
        }
        if (edit.gesture == Gesture::Begins)
            history_.remember(std::holds_alternative<Conditions>(edit.change)
                                  ? "change of conditions"
                                  : edit.label,
                              run_->bookmark());
        Edit change = edit.change;
        if (auto* planted = std::get_if<edit::Plant>(&change))
            *planted = madeTypical(*planted, run_->recorded(),
                                   streamKey(run_->parameters().seed, "plant").child(++plantings_));
        run_->edit(change, edit.label, edit.gesture);
    }

    void obey(const command::Stitch& stitch) {
        history_.remember("skip", run_->bookmark());
        run_->stitch(stitch.path);
    }

    void obey(const command::Undo& /*undo*/) {
        if (!history_.toUndo().empty())
            replaceRun(history_.undo(run_->bookmark()));
    }

    void obey(const command::Redo& /*redo*/) {
        if (!history_.toRedo().empty())
            replaceRun(history_.redo(run_->bookmark()));
    }

    void obey(const command::Seek& seek) {
        stepMoves_ = run_->seekNear(seek.moves);
        seeking_ = true;
        seekShownAt_ = Clock::now() + seekPatience;
    }

    void obey(const command::Play& play) {
        speed_ = play.speed;
        betweenFrames_ = play.betweenFrames;
        owedMoves_ = 0;
        lastSlice_ = Clock::now();
        // The pace follows from settings alone. If it followed the measured load, it would depend
        // on what is on the lattice, and bias the counts.
        constexpr double affordableSitesASecond = 1e8;
        run_->setPace(speed_ * run_->size().sites() > affordableSitesASecond
                          ? CensusPace::InStretches
                          : CensusPace::EveryTimeUnit);
    }

    void obey(const command::Pause& /*pause*/) { obey(command::Play{0, betweenFrames_}); }
    void obey(const command::Step& step) { stepMoves_ = step.moves; }

    std::uint64_t takeSlice() {
        if (stepMoves_ > 0) {
            const std::uint64_t moves = std::min(stepMoves_, sliceMoves);
            stepMoves_ -= moves;
            return moves;
        }
        if (speed_ == flatOut)
            return sliceMoves;

        const Clock::time_point now = Clock::now();
        const std::chrono::duration<double> elapsed = now - std::exchange(lastSlice_, now);
        const double movesASecond = speed_ * static_cast<double>(run_->size().movesPerTimeUnit());
        // Time lost to a busy machine is given up, so that the run does not rush afterwards.
        owedMoves_ = std::min(owedMoves_ + elapsed.count() * movesASecond, 2 + movesASecond / 10);
        const std::uint64_t moves = std::min(static_cast<std::uint64_t>(owedMoves_), sliceMoves);
        owedMoves_ -= static_cast<double>(moves);
        return moves;
    }

    void publish() {
        const Clock::time_point start = Clock::now();
        auto snapshot = std::make_shared<Snapshot>(run_->snapshot());
        snapshot->endingsReached = endingsReached_;
        snapshot->toUndo = history_.toUndo();
        snapshot->toRedo = history_.toRedo();
        snapshot->commandsDone = commandsTaken_ - (stepMoves_ > 0 ? 1 : 0);
        shown_ = snapshot;
        mailbox_.publish(std::move(snapshot));
        unpublished_ = false;
        // A large lattice gives fewer frames, rather than most of its time to making them.
        const bool hurried = speed_ > 0 && run_->size().sites() > 256 * 256;
        const Clock::duration rest = hurried ? 4 * (Clock::now() - start) : 0ms;
        nextSnapshot_ = start + std::clamp<Clock::duration>(rest, betweenFrames_ / 2, 1s);
        seekShownAt_ = nextSnapshot_ + seekPatience;
    }

    command::Restart start_;
    SnapshotPtr shown_;
    std::optional<LiveRun> run_;
    UndoHistory history_;
    Mailbox& mailbox_;
    double speed_ = 0;
    std::chrono::microseconds betweenFrames_ = command::Play{}.betweenFrames;
    double owedMoves_ = 0;
    std::uint64_t stepMoves_ = 0;
    std::uint64_t commandsTaken_ = 0;
    std::uint64_t endingsReached_ = 0;
    std::uint64_t plantings_ = 0;
    bool seeking_ = false; ///< The step in hand leads to a moment of the timeline.
    bool unpublished_ = true;
    Clock::time_point lastSlice_ = Clock::now();
    Clock::time_point nextSnapshot_;
    Clock::time_point seekShownAt_;
};

} // namespace

SimulationThread::SimulationThread(const Parameters& parameters, const PresetPtr& preset) {
    validate(parameters);
    thread_ = std::jthread([this, parameters, preset](const std::stop_token& stop) {
        Player(parameters, preset, mailbox_).play(stop);
    });
}

void SimulationThread::send(Command command) {
    mailbox_.send(std::move(command));
    ++commandsSent_;
}

} // namespace dimerlab::ui
