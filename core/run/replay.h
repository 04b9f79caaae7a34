#pragma once

#include "core/model/parameter_specs.h"
#include "core/run/depletion.h"
#include "core/run/growth_history.h"
#include "core/run/recorded_run.h"
#include "core/run/watcher.h"

namespace dimerlab {

struct Moment {
    Parameters parameters;
    double time = 0;
    LatticeFrame lattice;
    std::optional<DepletionNote> depletion{};
};

/// Those of the start, and of each edit that changed them.
std::vector<Conditions> conditionsIn(const RunRecord& record);

using EditNamer = std::function<std::string(const Edit& edit, const Parameters& before)>;
/// Edits of one kind that follow each other closely, as in a drag of a slider, make one mark.
/// Nuclei planted before the first move are part of the start, and make none.
std::vector<EditMark> marksUpTo(const RunRecord& record, double until, const EditNamer& nameOf);

/// The largest clusters and the coverages, as the run stands.
GrowthSample growthSampleOf(Engine& engine, LatticeSize size);
inline GrowthSample growthSampleOf(const RecordedRun& run) {
    return growthSampleOf(run.engine(), run.parameters().size);
}

/// Visits moments of a run in order. Beyond the end of the record, it simulates on.
class Replay {
public:
    /// Progress is reported as a share of the times from `from` to `to`. Moments with local
    /// transport get the depletion zone of the species, if one is given.
    Replay(const RunRecord& record, double from, double to, Watcher watcher,
           std::optional<Species> depletion = {});

    /// Throws InputError if another version of the engine made the run and did not store the
    /// moment.
    void goTo(double time);

    [[nodiscard]] Moment moment() const;
    [[nodiscard]] const RecordedRun& run() const { return run_; }
    /// The run up to this moment.
    [[nodiscard]] RunRecord recordSoFar();

private:
    [[nodiscard]] double time() const { return run_.parameters().size.timeAt(run_.moves()); }
    [[nodiscard]] std::uint64_t movesAt(double time) const;
    [[nodiscard]] LatticeFrame lattice() const;
    void readSolutionUpTo(double time, Species species);
    void moveTo(double time);

    RecordedRun run_;
    Range span_;
    Watcher watcher_;
    std::optional<Species> depletion_;
    SolutionHistory solution_;
};

} // namespace dimerlab
