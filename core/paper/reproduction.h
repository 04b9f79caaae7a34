#pragma once

#include "core/paper/plan.h"

#include <filesystem>

namespace dimerlab::paper {

/// One result for each part of a plan.
struct Results {
    SnapshotResult snapshots;
    BarrierResult snapshotBarrier;
    PerEpsilon<BarrierResult> barriers;
    CoexistenceResult coexistence;
    DensityResult density;
    PerAlpha<RateResult> rates;
    PerAlpha<RateResult> shots;
    PerAlpha<RateResult> fractions;
};

/// Calls visit(figure's number, part, its result) for each, in the order in which they begin.
template <class MaybeConstResults, class Visit>
void forEachPart(const Plan& plan, MaybeConstResults& results, Visit visit) {
    visit(2, plan.snapshots, results.snapshots);
    visit(2, plan.snapshotBarrier, results.snapshotBarrier);
    for (std::size_t panel = 0; panel < plan.barriers.size(); ++panel)
        visit(3, plan.barriers.at(panel), results.barriers.at(panel));
    visit(4, plan.coexistence, results.coexistence);
    visit(5, plan.density, results.density);
    for (std::size_t panel = 0; panel < plan.rates.size(); ++panel)
        visit(6, plan.rates.at(panel), results.rates.at(panel));
    for (std::size_t panel = 0; panel < plan.shots.size(); ++panel)
        visit(6, plan.shots.at(panel), results.shots.at(panel));
    for (std::size_t panel = 0; panel < plan.fractions.size(); ++panel)
        visit(7, plan.fractions.at(panel), results.fractions.at(panel));
}

struct Progress {
    std::string activity; ///< "part 9 of 17, rates at α = 0.5"
    double share = 0;     ///< Of the whole plan. It never falls.
    /// The share at this call's first report. A time left must count only what came after.
    double startedAt = 0;
};

/// Each effort, seed and engine has its own, so no run ever replaces the work of another.
std::filesystem::path checkpointFolder(const std::filesystem::path& output, const Plan& plan,
                                       EngineChoice engine);

/// Prepares the output's folder and that of the checkpoints, which it returns.
std::filesystem::path prepareFolders(const std::filesystem::path& output, const Plan& plan,
                                     EngineChoice engine);

/// Threads run the parts side by side. Ranks take them one at a time and divide each one's tasks,
/// since a few parts hold most of the work and a part could not leave the rank that began it.
enum class PartOrder : std::uint8_t { SideBySide, OneAtATime };

/// Runs what the checkpoints in the folder do not yet hold. Empty if it was stopped. The job's own
/// checkpoints are not used.
std::optional<Results> reproduce(const Plan& plan, const Job& job,
                                 const std::filesystem::path& folder,
                                 const OnProgress<Progress>& onProgress = {},
                                 PartOrder order = PartOrder::SideBySide);

} // namespace dimerlab::paper
