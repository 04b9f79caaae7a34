#pragma once

#include "core/io/record.h"
#include "core/live/snapshot.h"
#include "core/sampling/job.h"

namespace dimerlab {

struct BoxesPlan {
    /// The pinned conditions, and last the present ones. Their own seeds are not used.
    std::vector<Parameters> groups;
    /// With one box for each group, they play side by side from the first seed until they are full.
    /// With more, a box that is decided starts again.
    int boxesInGroup = 1;
    /// Box i of a group of n has the seeds first + i, first + i + n, and so on.
    std::uint64_t firstSeed = 1;
    std::string stop{}; ///< A lesson's criterion, or empty.

    bool operator==(const BoxesPlan&) const = default;
};

/// A grid has two, three or four rows, and each group has its share of as many columns.
int boxesInGroup(BoxLayout layout, std::size_t groups);

/// One run in a box, at one moment.
struct BoxRun {
    std::uint64_t seed = 0;
    double time = 0;
    std::shared_ptr<const LatticeFrame> lattice{};
    std::optional<Birth> winner{};
};

struct BoxGroup {
    Parameters parameters;
    std::vector<BoxRun> boxes;
    /// The last run that each box has decided and left behind.
    std::vector<std::optional<BoxRun>> lastDecided;
    BirthTally score;
    int pending = 0;     ///< Decided, but not yet in the score.
    GrowthCurves growth; ///< Of the first box.
    std::vector<GrowthPtr> earlierGrowth;
};

/// All that is shown of the boxes at one moment. It never changes once it is handed over.
struct BoxesSnapshot {
    double time = 0; ///< Since the boxes began.
    std::vector<BoxGroup> groups;
    std::optional<Ending> ending;
    std::uint64_t moves = 0; ///< Made by all boxes together.

    [[nodiscard]] std::vector<Parameters> conditions() const {
        std::vector<Parameters> all(groups.size());
        std::ranges::transform(groups, all.begin(), &BoxGroup::parameters);
        return all;
    }
};

using BoxesSnapshotPtr = std::shared_ptr<const BoxesSnapshot>;

/// Many runs at once, with a score of who is born first. They advance in step, so nothing depends
/// on the threads or on how the work is cut up.
///
/// A colour that grows faster is decided sooner, and would be over-counted while the other's runs
/// go on. So the score has only the births up to a horizon, before which no box has one in doubt.
class Boxes {
public:
    /// Throws InputError if the lattices are too large for so many boxes.
    explicit Boxes(BoxesPlan plan);
    Boxes(const Boxes&) = delete;
    Boxes& operator=(const Boxes&) = delete;
    ~Boxes();

    /// True if it has stopped short: at the lesson's end, or with single boxes all full. The
    /// executor must be one of threads.
    bool advance(std::uint64_t timeUnits, Executor& executor);

    [[nodiscard]] BoxesSnapshotPtr snapshot(Executor& executor) const;

    /// A row for each run that has come into the score since the last call.
    std::vector<RecordRow> takeRows() { return std::exchange(rows_, {}); }
    /// Those of the decided runs that have not.
    [[nodiscard]] std::vector<RecordRow> unscoredRows() const;

private:
    struct DecidedRun;
    struct Box;
    struct Group;

    void forEachBox(Executor& executor,
                    const std::function<void(std::size_t group, std::size_t box)>& work) const;
    void settle(Group& group);

    BoxesPlan plan_;
    std::vector<Group> groups_;
    std::uint64_t time_ = 0;
    std::optional<Ending> ending_;
    std::vector<RecordRow> rows_;
};

/// Throws InputError, as the constructor does.
void checkRoomFor(const BoxesPlan& plan);

} // namespace dimerlab
