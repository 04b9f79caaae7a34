#pragma once

#include "core/io/saved_run.h"
#include "core/model/parameter_specs.h"
#include "core/run/replay.h"
#include "ui/plots/plot_data.h"

#include "ui/style/theme.h"
#include <optional>
#include <variant>

/// What a figure shows. It names no theme and no screen, so neither can change it.
namespace dimerlab::ui {

inline constexpr double singleColumnMm = 85;
inline constexpr double doubleColumnMm = 178;

struct FigureStyle {
    static constexpr Range widthsMm{20, 1200};
    static constexpr Range dpis{30, 2400};
    static constexpr Range textSizes{4, 72};

    double widthMm = singleColumnMm;
    int dpi = 600; ///< Of a PNG. SVG and PDF have no pixels.
    double textPoints = 8;
    bool legend = true;
    bool time = true;
    bool conditions = true;
    bool transparent = false;
    bool fadeSmallClusters = true;
    std::optional<double> heightMm{}; ///< Of a figure with a chart. Without it, the width decides.
    Typeface typeface = typefaces.front();
    bool annotations = true; ///< A chart's marks, barrier labels, nuclei and results in words.
    bool textAsOutlines = false;
};

/// A rectangle of sites. It may reach over the periodic edges, but is no larger than the lattice.
struct SiteRegion {
    Site corner; ///< The lower left.
    int width = 0;
    int height = 0;
};

/// One moment, or several as a strip of lettered panels.
struct LatticeFigure {
    static constexpr int mostPanels = 26;

    std::vector<Moment> panels;
    std::optional<SiteRegion> crop{};
    int columns = 0;            ///< 0 fits as many as stay readable.
    bool editedEarlier = false; ///< Whether the conditions alone would not lead to these lattices.
};

struct ChartFigure {
    PlotData plot;
    Parameters parameters;
    /// If some curves come from a study with a size and a seed of its own.
    std::optional<Parameters> sampledWith{};
    /// If it holds the curves of several runs: the parameters of each.
    std::vector<Parameters> compared{};
};

/// A lattice here is of one moment.
using Panel = std::variant<LatticeFigure, ChartFigure>;

inline bool isLattice(const Panel& panel) {
    return std::holds_alternative<LatticeFigure>(panel);
}

/// Panels whose frames line up, with one legend and one caption. Its lattices follow each other.
struct Composite {
    std::vector<Panel> panels;
    int columns = 0;     ///< 0 fits as many as stay readable.
    bool titled = false; ///< Whether a chart's title follows its letter.
    bool lettered = true;
    /// Of each run of a comparison. Their lattices come run by run, equally many of each.
    std::vector<Parameters> compared{};
};

struct Figure {
    std::variant<LatticeFigure, ChartFigure, Composite> content;
    std::optional<SavedRun> run{}; ///< Goes into a PNG, which then opens where this run ends.
};

} // namespace dimerlab::ui
