#pragma once

#include "ui/docks/chart_dock.h"
#include "ui/studies/refinement.h"

namespace dimerlab::ui {

/// A chart of a background study, over its ghost and a pinned copy, and under the run's counts.
class RefinedDock : public ChartDock {
public:
    RefinedDock(const QString& key, const QString& title, Session& session,
                const Refinement& refinement, const Appearance& appearance);

protected:
    /// What a study has to show at one moment.
    struct Layers {
        PlotData sampled;
        std::vector<Curve> ghosts;
        PlotData counted;
        StudyStatus status;
        QStringList findings;
        bool lacksAnswer = false; ///< For a species, so the notes must be in sight.
        QString progress;         ///< A word or two, while it is refining.
    };

    void compose(Layers layers, const BackgroundTask& task, const CensusResult& census);
    [[nodiscard]] const Refinement& refinement() const { return refinement_; }
    /// The first paragraph of the chart's tooltip.
    void setExplanation(const QString& text) { explanation_ = text; }

private:
    void pin(bool pinned);
    void showRemark(const Layers& layers);

    const Refinement& refinement_;
    QLabel* note_;
    QLabel* remark_;
    QAction* pin_;
    QString explanation_;
    std::vector<Curve> sampled_;
    std::vector<Curve> pinned_;
    Parameters pinnedAt_;
};

} // namespace dimerlab::ui
