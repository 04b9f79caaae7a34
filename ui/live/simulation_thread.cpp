#include "ui/live/simulation_thread.h"

#include "core/live/player.h"
#include "core/model/parameter_specs.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

using namespace std::chrono_literals;

/// Turns wall time into a player's moves, in slices short enough that commands act at once.
class Pacer {
public:
    Pacer(const command::Restart& start, Mailbox& mailbox) : player_(start), mailbox_(mailbox) {}

    void play(const std::stop_token& stop) {
        while (!stop.stop_requested()) {
            obeyCommands();
            const std::uint64_t moves = player_.isStepping() ? sliceMoves : takeDueMoves();
            player_.advance(moves);
            unpublished_ = unpublished_ || moves > 0;
            if (unpublished_ &&
                Clock::now() >= (player_.isSeeking() ? seekShownAt_ : nextSnapshot_))
                publish();
            if (std::optional<std::string> failure = player_.takeFailure())
                mailbox_.fail(*std::move(failure));
            if (moves < sliceMoves)
                mailbox_.waitForCommand(stop,
                                        player_.movesASecond() > 0 || unpublished_ ? 4ms : 1000ms);
        }
    }

private:
    using Clock = std::chrono::steady_clock;

    static constexpr std::uint64_t sliceMoves = 50'000;
    /// Lattices on the way to a moment would flicker, so only a long way shows any.
    static constexpr auto seekPatience = 200ms;

    void obeyCommands() {
        const auto isWelcome = [this](const Command& next) { return player_.isReadyFor(next); };
        while (const std::optional<Command> command = mailbox_.nextCommandIf(isWelcome)) {
            player_.obey(*command);
            const Clock::time_point now = Clock::now();
            if (std::holds_alternative<command::Play>(*command)) {
                owedMoves_ = 0;
                lastSlice_ = now;
            }
            nextSnapshot_ = std::min(nextSnapshot_, now + mailbox_.frameInterval() / 2);
            seekShownAt_ = now + seekPatience;
            unpublished_ = true;
        }
    }

    std::uint64_t takeDueMoves() {
        const double movesASecond = player_.movesASecond();
        if (movesASecond == flatOut)
            return sliceMoves;
        const Clock::time_point now = Clock::now();
        const std::chrono::duration<double> elapsed = now - std::exchange(lastSlice_, now);
        // Time lost to a busy machine is given up, so that the run does not rush afterwards.
        owedMoves_ = std::min(owedMoves_ + elapsed.count() * movesASecond, 2 + movesASecond / 10);
        const std::uint64_t moves = std::min(static_cast<std::uint64_t>(owedMoves_), sliceMoves);
        owedMoves_ -= static_cast<double>(moves);
        return moves;
    }

    void publish() {
        const Clock::time_point start = Clock::now();
        const SnapshotPtr snapshot = player_.snapshot();
        mailbox_.publish(snapshot);
        unpublished_ = false;
        // A large lattice gives fewer frames, rather than most of its time to making them.
        const bool hurried =
            player_.movesASecond() > 0 && snapshot && snapshot->parameters.size.sites() > 256 * 256;
        const Clock::duration rest = hurried ? 4 * (Clock::now() - start) : 0ms;
        nextSnapshot_ = start + std::clamp<Clock::duration>(rest, mailbox_.frameInterval() / 2, 1s);
        seekShownAt_ = nextSnapshot_ + seekPatience;
    }

    Player player_;
    Mailbox& mailbox_;
    double owedMoves_ = 0;
    bool unpublished_ = true;
    Clock::time_point lastSlice_ = Clock::now();
    Clock::time_point nextSnapshot_;
    Clock::time_point seekShownAt_;
};

} // namespace

SimulationThread::SimulationThread(const Parameters& parameters, const PresetPtr& preset) {
    validate(parameters);
    thread_ = std::jthread([this, parameters, preset](const std::stop_token& stop) {
        Pacer({parameters, preset}, mailbox_).play(stop);
    });
}

void SimulationThread::send(Command command) {
    mailbox_.send(std::move(command));
    ++commandsSent_;
}

} // namespace dimerlab::ui
