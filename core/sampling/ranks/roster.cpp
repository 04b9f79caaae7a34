#include "core/sampling/ranks/roster.h"

#include <algorithm>
#include <utility>

namespace dimerlab::ranks {
namespace {

/// No step has tasks for more.
constexpr std::size_t largestGroup = 128;

} // namespace

Roster::Roster(int workers, std::function<std::optional<std::size_t>()> next)
    : next_(std::move(next)) {
    while (workers > 0)
        idle_.push_back(--workers);
}

std::vector<int> Roster::takeIdle(std::size_t count) {
    std::vector<int> taken(idle_.rbegin(), idle_.rbegin() + static_cast<std::ptrdiff_t>(count));
    idle_.resize(idle_.size() - count);
    return taken;
}

std::vector<Roster::Turn> Roster::deal() {
    std::vector<std::size_t> fresh;
    while (!isClosed_ && fresh.size() < idle_.size())
        if (const std::optional<std::size_t> study = next_())
            fresh.push_back(*study);
        else
            break;
    std::vector<Turn> turns = std::exchange(resuming_, {});
    for (std::size_t left = fresh.size(); const std::size_t study : fresh) {
        turns.push_back({study, takeIdle(std::min(idle_.size() / left--, largestGroup))});
        running_[study] = {turns.back().workers};
    }
    return turns;
}

/// A study starts up again in each turn, so a group grows only if it at least doubles.
std::vector<Roster::Turn> Roster::recall() {
    std::vector<Turn> turns;
    if (idle_.empty() || isClosed_)
        return turns;
    std::vector<std::pair<double, std::size_t>> needs;
    for (const auto& [study, running] : running_)
        if (const std::size_t size = running.workers.size();
            !running.isRecalled && 2 * size <= largestGroup)
            needs.emplace_back(
                static_cast<double>(size) * (running.share + 0.1) / (1.01 - running.share), study);
    std::ranges::sort(needs);
    for (const auto& [need, study] : needs) {
        Running& running = running_.at(study);
        const std::size_t size = running.workers.size();
        if (size > idle_.size())
            continue;
        running.joining = takeIdle(
            std::clamp(idle_.size() / (needs.size() - turns.size()), size, largestGroup - size));
        running.isRecalled = true;
        turns.push_back({study, running.workers});
    }
    return turns;
}

std::vector<Roster::Turn> Roster::close() {
    isClosed_ = true;
    for (const Turn& turn : std::exchange(resuming_, {}))
        running_.erase(turn.study);
    std::vector<Turn> turns;
    for (auto& [study, running] : running_)
        if (!std::exchange(running.isRecalled, true))
            turns.push_back({study, running.workers});
    return turns;
}

void Roster::noteProgress(std::size_t study, double share) {
    running_.at(study).share = std::clamp(share, 0.0, 1.0);
}

void Roster::endTurn(std::size_t study, bool isFinished) {
    Running& running = running_.at(study);
    std::vector<int> all = running.workers;
    all.insert(all.end(), running.joining.begin(), running.joining.end());
    if (isFinished || isClosed_) {
        idle_.insert(idle_.end(), all.begin(), all.end());
        running_.erase(study);
    } else {
        running = {all, {}, running.share};
        resuming_.push_back({study, std::move(all)});
    }
}

} // namespace dimerlab::ranks
