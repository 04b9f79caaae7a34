#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <vector>

namespace dimerlab::ranks {

/// Which workers run which study. While studies wait, each gets one worker. After that, idle
/// workers join the studies that have most left to do, so that the longest do not set the time.
class Roster {
public:
    struct Turn {
        std::size_t study = 0;
        std::vector<int> workers; ///< The first leads the others.
    };

    Roster(int workers, std::function<std::optional<std::size_t>()> next);

    /// The turns that can begin now.
    std::vector<Turn> deal();
    /// The turns that should end after their step, to go on with more workers.
    std::vector<Turn> recall();
    /// All that have not been recalled yet. No turn begins after this.
    std::vector<Turn> close();

    void noteProgress(std::size_t study, double share);
    void endTurn(std::size_t study, bool isFinished);

    [[nodiscard]] std::size_t running() const { return running_.size(); }

private:
    struct Running {
        std::vector<int> workers;
        std::vector<int> joining{};
        double share = 0;
        bool isRecalled = false;
    };

    std::vector<int> takeIdle(std::size_t count);

    std::function<std::optional<std::size_t>()> next_;
    std::vector<int> idle_;
    std::map<std::size_t, Running> running_;
    std::vector<Turn> resuming_;
    bool isClosed_ = false;
};

} // namespace dimerlab::ranks
