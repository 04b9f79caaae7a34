#include "core/live/player.h"

#include "core/run/typical_nucleus.h"
#include "core/text/input_error.h"

namespace dimerlab {
namespace {

bool beginsAnotherRun(const Command& command) {
    return std::holds_alternative<command::Restart>(command) ||
           std::holds_alternative<command::Open>(command);
}

/// It follows from settings alone. If it followed the measured load, it would depend on what is on
/// the lattice, and bias the counts.
CensusPace censusPaceAt(double speed, LatticeSize size) {
    constexpr double affordableSitesASecond = 1e8;
    return speed * size.sites() > affordableSitesASecond ? CensusPace::InStretches
                                                         : CensusPace::EveryTimeUnit;
}

} // namespace

Player::Player(command::Restart start) {
    guarded([&] { run_.emplace(start.parameters, std::move(start.preset)); });
}

bool Player::isReadyFor(const Command& command) const {
    return !isStepping() || (stepIsSeek_ && (beginsAnotherRun(command) ||
                                             std::holds_alternative<command::Seek>(command)));
}

void Player::obey(const Command& command) {
    ++commandsTaken_;
    stepMoves_ = 0;
    stepIsSeek_ = std::holds_alternative<command::Seek>(command);
    if (run_ || beginsAnotherRun(command))
        guarded([&] { std::visit([this](const auto& which) { carryOut(which); }, command); });
}

void Player::advance(std::uint64_t moves) {
    if (!run_)
        return;
    guarded([&] {
        run_->setPace(censusPaceAt(speed_, run_->size()));
        if (isStepping()) {
            moves = std::min(moves, stepMoves_);
            stepMoves_ -= moves;
            run_->advance(moves);
        } else if (speed_ > 0 && run_->play(moves)) {
            ++endingsReached_;
            speed_ = 0;
        }
    });
}

double Player::movesASecond() const {
    return run_ ? speed_ * static_cast<double>(run_->size().movesPerTimeUnit()) : 0;
}

SnapshotPtr Player::snapshot() {
    std::shared_ptr<Snapshot> next;
    if (run_)
        guarded([&] { next = std::make_shared<Snapshot>(run_->snapshot()); });
    if (!next && !shown_)
        return nullptr;
    if (!next)
        next = std::make_shared<Snapshot>(*shown_);
    next->endingsReached = endingsReached_;
    if (Parameters{next->parameters.conditions, next->parameters.size} == earlierGrowthAt_)
        next->earlierGrowth = earlierGrowth_;
    next->toUndo = history_.toUndo();
    next->toRedo = history_.toRedo();
    next->commandsDone = commandsTaken_ - (isStepping() ? 1 : 0);
    return shown_ = next;
}

void Player::guarded(const std::function<void()>& work) try {
    work();
} catch (const std::exception& error) {
    failure_ = error.what();
    speed_ = 0;
    stepMoves_ = 0;
    run_.reset(); // It may be half changed.
    try {
        if (shown_)
            run_.emplace(shown_->record, shown_->growth.marks(), shown_->preset);
    } catch (const std::exception& again) {
        *failure_ += std::string(", and then ") + again.what();
    }
}

void Player::remember(std::string action) {
    if (run_)
        history_.remember(std::move(action), run_->bookmark());
}

void Player::carryOut(const command::Restart& restart) {
    remember("restart");
    const auto unseeded = [](const Parameters& of) { return Parameters{of.conditions, of.size}; };
    if (std::exchange(earlierGrowthAt_, unseeded(restart.parameters)) != earlierGrowthAt_ ||
        (shown_ && shown_->preset != restart.preset))
        earlierGrowth_.clear();
    if (shown_ && shown_->preset == restart.preset && shown_->moves > 0 &&
        shown_->parameters.seed != restart.parameters.seed &&
        unseeded(shown_->record.start) == earlierGrowthAt_ &&
        unseeded(shown_->parameters) == earlierGrowthAt_)
        keepLatest(earlierGrowth_, std::make_shared<GrowthCurves>(shown_->growthSoFar()));
    run_.emplace(restart.parameters, restart.preset);
}

void Player::carryOut(const command::Open& open) {
    remember("open");
    run_.emplace(open.record, open.marks, open.preset);
}

void Player::carryOut(const command::Edit& edit) {
    try {
        validateUnder(edit.change, run_->parameters());
    } catch (const InputError&) {
        return; // A click on the picture of a run that another has just replaced.
    }
    if (edit.gesture == Gesture::Begins)
        remember(std::holds_alternative<Conditions>(edit.change) ? "change of conditions"
                                                                 : edit.label);
    Edit change = edit.change;
    if (auto* planted = std::get_if<edit::Plant>(&change))
        *planted = madeTypical(*planted, run_->recorded(),
                               streamKey(run_->parameters().seed, "plant").child(++plantings_));
    run_->edit(change, edit.label, edit.gesture);
}

void Player::carryOut(const command::Stitch& stitch) {
    remember("skip");
    run_->stitch(stitch.path);
}

void Player::carryOut(const command::Undo& /*undo*/) {
    if (!history_.toUndo().empty())
        run_.emplace(history_.undo(run_->bookmark()));
}

void Player::carryOut(const command::Redo& /*redo*/) {
    if (!history_.toRedo().empty())
        run_.emplace(history_.redo(run_->bookmark()));
}

void Player::carryOut(const command::Seek& seek) {
    stepMoves_ = run_->seekNear(seek.moves);
}

} // namespace dimerlab
