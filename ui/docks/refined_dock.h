#pragma once

#include "ui/docks/chart_dock.h"
#include "ui/plots/steady_axes.h"
#include "ui/studies/refinement.h"
#include "ui/widgets/progress_ring.h"

namespace dimerlab::ui {

/// A chart of a background study, over a pinned copy, and under the run's counts.
class RefinedDock : public ChartDock {
public:
    RefinedDock(const QString& key, const QString& title, Session& session,
                const Refinement& refinement, const Appearance& appearance);

protected:
    /// What a study has to show at one moment.
    struct Layers {
        PlotData sampled;
        PerSpecies<bool> isPreview;
        /// A curve may be cut short beyond this size, rather than widen the axis.
        PerSpecies<std::optional<double>> needsSize;
        std::vector<Curve> ghosts; ///< Shown only while there is nothing better.
        PlotData counted;
        StudyStatus status;
        QStringList findings;
        bool lacksAnswer = false; ///< For a species, so the notes must be in sight.
    };

    void compose(Layers layers, const BackgroundTask& task, const CensusResult& census);
    [[nodiscard]] const Refinement& refinement() const { return refinement_; }

private:
    void pin(bool pinned);
    void fitToAxes(Layers& layers) const;
    void showRemark(const Layers& layers);

    const Refinement& refinement_;
    QLabel* note_;
    ProgressRing* ring_;
    QLabel* remark_;
    QAction* pin_;

    std::vector<Curve> sampled_;
    std::vector<Curve> pinned_;
    Parameters pinnedAt_;
    SteadyAxes axes_;
    SteadyAxes::Change change_ = SteadyAxes::Change::Samples;
};

} // namespace dimerlab::ui
