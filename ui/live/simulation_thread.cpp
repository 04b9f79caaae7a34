#include "ui/live/simulation_thread.h"

#include "core/model/parameter_specs.h"
#include "ui/live/live_run.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

using namespace std::chrono_literals;

/// Turns wall time into moves, in slices short enough that commands act at once.
class Player {
public:
    Player(const Parameters& parameters, Mailbox& mailbox) : run_(parameters), mailbox_(mailbox) {}

    void loop(const std::stop_token& stop) {
        while (!stop.stop_requested()) {
            obeyCommands();
            const std::uint64_t moves = takeSlice();
            run_->advance(moves);
            unpublished_ = unpublished_ || moves > 0;
            if (unpublished_ && Clock::now() >= nextSnapshot_)
                publish();
            if (moves < sliceMoves)
                mailbox_.waitForCommand(stop, speed_ > 0 || unpublished_ ? 5ms : 1000ms);
        }
    }

private:
    using Clock = std::chrono::steady_clock;

    static constexpr std::uint64_t sliceMoves = 50'000;

    void obeyCommands() {
        while (stepMoves_ == 0) {
            const std::optional<Command> command = mailbox_.nextCommand();
            if (!command)
                return;
            std::visit([this](const auto& which) { obey(which); }, *command);
            ++commandsTaken_;
            unpublished_ = true;
        }
    }

    void obey(const command::Restart& restart) {
        run_.emplace(restart.parameters); // Frees the old lattice before it makes the new one.
        nextSnapshot_ = {};
        obey(command::Play{speed_});
    }

    void obey(const command::Edit& edit) { run_->edit(edit.conditions, edit.label, edit.gesture); }

    void obey(const command::Play& play) {
        speed_ = play.speed;
        owedMoves_ = 0;
        lastSlice_ = Clock::now();
        // The pace follows from settings alone. If it followed the measured load, it would depend
        // on what is on the lattice, and bias the counts.
        constexpr double affordableSitesASecond = 1e8;
        run_->setPace(speed_ * run_->size().sites() > affordableSitesASecond
                          ? CensusPace::InStretches
                          : CensusPace::EveryTimeUnit);
    }

    void obey(const command::Pause& /*pause*/) { obey(command::Play{0}); }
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
        snapshot->commandsDone = commandsTaken_ - (stepMoves_ > 0 ? 1 : 0);
        mailbox_.publish(std::move(snapshot));
        unpublished_ = false;
        // A large lattice gives fewer frames, rather than most of its time to making them.
        const bool hurried = speed_ > 0 && run_->size().sites() > 256 * 256;
        const Clock::duration rest = hurried ? 4 * (Clock::now() - start) : 0ms;
        nextSnapshot_ = start + std::clamp<Clock::duration>(rest, 15ms, 1s);
    }

    std::optional<LiveRun> run_;
    Mailbox& mailbox_;
    double speed_ = 0;
    double owedMoves_ = 0;
    std::uint64_t stepMoves_ = 0;
    std::uint64_t commandsTaken_ = 0;
    bool unpublished_ = true;
    Clock::time_point lastSlice_ = Clock::now();
    Clock::time_point nextSnapshot_;
};

} // namespace

SimulationThread::SimulationThread(const Parameters& parameters) {
    validate(parameters);
    thread_ = std::jthread([this, parameters](const std::stop_token& stop) {
        Player(parameters, mailbox_).loop(stop);
    });
}

void SimulationThread::send(Command command) {
    mailbox_.send(std::move(command));
    ++commandsSent_;
}

} // namespace dimerlab::ui
