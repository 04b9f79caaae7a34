#pragma once

#include "ui/charts/run_plots.h"
#include "ui/figures/figure.h"

#include <functional>
#include <stdexcept>
#include <stop_token>

namespace dimerlab::ui {

struct ExportCancelled : std::runtime_error {
    ExportCancelled() : std::runtime_error("cancelled; nothing was written") {}
};

/// Lets a long export report and be stopped. A stop throws ExportCancelled.
struct ExportControl {
    std::stop_token stop;
    std::function<void(double fraction)> onProgress;
};

inline constexpr Range figureTimes{0, 1e14};

double timeAt(LatticeSize size, std::uint64_t moves);
double endTime(const RunRecord& record);
/// Those of the start, and of each edit that changed them.
std::vector<Conditions> conditionsIn(const RunRecord& record);

/// Visits moments of a run in order. Beyond the end of the record, it simulates on.
class Replay {
public:
    /// Progress is reported as a share of the times from `from` to `to`. Moments with local
    /// transport get the depletion zone of the species, if one is given.
    Replay(const SavedRun& run, double from, double to, ExportControl control,
           std::optional<Species> depletion = {});

    /// Throws InputError if another version of the engine made the run and did not store the
    /// moment.
    void goTo(double time);

    [[nodiscard]] Moment moment() const;
    [[nodiscard]] GrowthSample sample() const;
    /// The run up to this moment.
    [[nodiscard]] SavedRun runSoFar();

private:
    [[nodiscard]] double time() const { return timeAt(run_.parameters().size, run_.moves()); }
    [[nodiscard]] std::uint64_t movesAt(double time) const;
    [[nodiscard]] LatticeFrame lattice() const;
    void readSolutionUpTo(double time, Species species);
    void moveTo(double time);

    RecordedRun run_;
    std::string preset_;
    Range span_;
    ExportControl control_;
    std::optional<Species> depletion_;
    SolutionHistory solution_;
};

/// Reads times such as "0,10000,4.5e4" or "0, 10000". Throws InputError.
std::vector<double> parseTimes(std::string_view text);

/// The lattice at each of the times, in the order of time. Throws InputError for too many.
Figure latticeFigure(const SavedRun& run, std::vector<double> times,
                     const ExportControl& control = {}, std::optional<Species> depletion = {});

/// Replays the run from its start.
Figure growthFigure(const SavedRun& run, double until, GrowthMeasure measure,
                    const ExportControl& control = {});
/// `start` is what the run began with; the marks tell of later changes.
ChartFigure growthChart(const GrowthCurves& growth, GrowthMeasure measure, const Parameters& start);

} // namespace dimerlab::ui
