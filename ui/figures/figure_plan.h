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
/// Reads times such as "0,10000,4.5e4" or "0, 10000". Throws InputError.
std::vector<double> parseTimes(std::string_view text);

struct AxisChoices {
    AxisChoice x{};
    AxisChoice y{};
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

    [[nodiscard]] bool shows(Subject subject) const;
    [[nodiscard]] std::size_t panelCount() const;
    [[nodiscard]] double usualWidthMm() const {
        return panelCount() > 1 ? doubleColumnMm : singleColumnMm;
    }
    /// Of each chart's CSV. See csvPathOf.
    [[nodiscard]] std::vector<std::filesystem::path>
    tablesBeside(const std::filesystem::path& figure) const;
};

/// Throws InputError for too many panels, and for axes that cannot be as asked.
Figure figureOf(const SavedRun& run, FigurePlan plan, const Watcher& watcher = {});

/// The plan's charts as they will be drawn, with growth up to a time.
std::map<Subject, ChartFigure> chartsOf(const RunRecord& record, const FigurePlan& plan,
                                        double until, const Watcher& watcher);
/// The subjects in order, with a mark on growth, and balls on the free energy, for the lattices.
Composite composed(const FigurePlan& plan, const LatticeFigure& lattices,
                   std::map<Subject, ChartFigure> charts);

/// Samples the free energy and the rate if the plan shows them, at the conditions of a moment.
/// Throws InputError, with the reason, if there is nothing to draw.
void sampleCharts(FigurePlan& plan, const RunRecord& record, double time, Executor& executor,
                  const Watcher& watcher);

/// `start` is what the run began with; the marks tell of later changes.
ChartFigure growthChart(const GrowthCurves& growth, GrowthMeasure measure, const Parameters& start);

} // namespace dimerlab::ui
