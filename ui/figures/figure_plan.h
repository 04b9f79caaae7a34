#pragma once

// What to draw of a run. The export dialog and the command line both fill in one of these.

#include "core/sampling/job.h"
#include "ui/figures/figure.h"
#include "ui/plots/run_plots.h"

#include <map>

namespace dimerlab::ui {

inline constexpr Range figureTimes{0, 1e14};

/// OtherChart is any chart that is not of the run, such as a sweep's.
enum class Subject : std::uint8_t { Lattice, Growth, Coverage, FreeEnergy, Rate, OtherChart };

/// As `--show` takes it: "free-energy".
QString subjectName(Subject subject);
/// Reads such as "lattice,growth". Throws InputError.
std::vector<Subject> parseSubjects(std::string_view text);
/// Reads times such as "0,10000,4.5e4", or FROM:TO:STEP. Throws InputError.
std::vector<double> parseTimes(std::string_view text);

struct AxisChoices {
    AxisChoice x{};
    AxisChoice y{};
};

/// One of the runs that a figure sets side by side.
struct ComparedRun {
    RunRecord record;
    std::map<Subject, ChartFigure> charts{}; ///< As a plan's.
};

struct FigurePlan {
    std::vector<Subject> subjects{Subject::Lattice};
    /// The lattice gets a panel for each, in order of time. A chart alone ends at the last.
    std::vector<double> times{};
    double until = 0; ///< Beside a lattice, growth is drawn at least this far.
    std::optional<SiteRegion> crop{};
    int columns = 0;
    std::optional<Species> depletion{}; ///< Whose zone is shaded while transport is local.
    bool countedPoints = true;
    std::map<Subject, AxisChoices> axes{};
    /// Growth and coverage are replayed if they are not here. The others must be.
    std::map<Subject, ChartFigure> charts{};
    /// If there are any, they and their charts take the place of the run and its charts.
    std::vector<ComparedRun> compared{};

    /// Throws InputError for a crop that does not suit them all.
    void compare(const std::vector<RunRecord>& runs);
    /// With which each of the compared runs ends.
    [[nodiscard]] std::vector<Parameters> comparedParameters() const;
    [[nodiscard]] bool shows(Subject subject) const;
    [[nodiscard]] std::size_t panelCount() const;
    [[nodiscard]] std::size_t snapshotCount() const;
    [[nodiscard]] double usualWidthMm() const;
    /// Of each chart's CSV. See csvPathOf.
    [[nodiscard]] std::vector<std::filesystem::path>
    tablesBeside(const std::filesystem::path& figure) const;
};

/// Throws InputError for too many panels, and for axes that cannot be as asked.
Figure figureOf(const SavedRun& run, FigurePlan plan, const Watcher& watcher = {});

/// The plan's charts as they will be drawn, with growth up to a time.
std::map<Subject, ChartFigure> chartsOf(const RunRecord& record, const FigurePlan& plan,
                                        double until, const Watcher& watcher);
/// The subjects in order, with balls on the free energy for a lone lattice's nuclei.
Composite composed(const FigurePlan& plan, const LatticeFigure& lattices,
                   std::map<Subject, ChartFigure> charts);

/// With every edit up to that time made.
Parameters parametersAtTime(const RunRecord& record, double time);

/// `start` is what the run began with; the marks tell of later changes.
ChartFigure growthChart(const GrowthCurves& growth, GrowthMeasure measure, const Parameters& start);

} // namespace dimerlab::ui
