#pragma once

#include "core/live/snapshot.h"
#include "core/sampling/nucleation_path.h"

namespace dimerlab {

/// All it takes to come back to a moment of a run.
struct Bookmark {
    RunRecord record;
    std::uint64_t moves = 0;
    GrowthHistory growth;
    PresetPtr preset;
    std::optional<EndWatch> watch{};
    std::optional<Ending> ending{};
    std::optional<BirthWatch> births{};
};

/// A recorded run with the readings that the charts show. It knows no clock and no thread.
class LiveRun {
public:
    /// For its stored lattices. The undo history has as much again.
    static constexpr std::size_t memoryBytes = std::size_t{40} << 20;

    explicit LiveRun(const Parameters& parameters, PresetPtr preset = {});
    explicit LiveRun(Bookmark bookmark);
    /// Stands at the end of a saved run.
    LiveRun(const RunRecord& record, const std::vector<EditMark>& marks, PresetPtr preset);

    /// Before the end of the timeline, this replays it.
    void advance(std::uint64_t moves);
    /// The same, but true if the run has come to an end, where it then stands.
    bool play(std::uint64_t moves);
    /// Acts from the next move on, leaves a mark and starts the census again.
    void edit(const Edit& change, std::string label, Gesture gesture);
    /// From this moment on, the lattices of the path are put in place at their times.
    void stitch(const PathResult& path);
    /// Goes to a stored lattice, and returns the moves that are left to reach the moment.
    std::uint64_t seekNear(std::uint64_t moves);
    void setPace(CensusPace pace);

    [[nodiscard]] const RecordedRun& recorded() const { return run_; }
    [[nodiscard]] const Parameters& parameters() const { return run_.parameters(); }
    [[nodiscard]] LatticeSize size() const { return run_.parameters().size; }
    [[nodiscard]] Snapshot snapshot() const;
    [[nodiscard]] Bookmark bookmark() const;

private:
    [[nodiscard]] std::uint64_t movesAt(std::uint64_t time) const;
    [[nodiscard]] double time() const;
    [[nodiscard]] std::size_t editsDone() const;
    void forgetTheFuture();
    [[nodiscard]] std::uint64_t nextBirthLook() const;
    void takeDueReadings();
    void readGrowth();
    void restartCensus();
    void startCounting();

    RecordedRun run_;
    PresetPtr preset_;
    GrowthHistory growth_;
    /// Empty while a nucleus that was put there by hand may be left: it would bias the counts.
    std::optional<Census> census_;
    std::size_t editsBeforeCensus_ = 0;
    std::optional<EndWatch> watch_; ///< Made when playing begins.
    std::optional<Ending> ending_;
    BirthWatch births_;
    CensusPace pace_ = CensusPace::EveryTimeUnit;
};

/// A clause on why a nucleus has no crystal or no room. Empty if it can be planted.
std::optional<std::string> whyNotPlanted(const edit::Plant& planted, const Parameters& parameters);

/// What the window would have counted between the last edit before a time and that time.
CensusResult censusUpTo(const RunRecord& record, double until, const Watcher& watcher = {});

} // namespace dimerlab
