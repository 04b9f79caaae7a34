#include "ui/docks/refined_dock.h"

#include "ui/charts/run_plots.h"
#include "ui/charts/study_plots.h"
#include "ui/style/labels.h"

#include <QToolButton>

namespace dimerlab::ui {
namespace {

bool anyPoints(const std::vector<Curve>& curves) {
    return std::ranges::any_of(curves, [](const Curve& curve) { return !curve.points.empty(); });
}

} // namespace

RefinedDock::RefinedDock(const QString& key, const QString& title, Session& session,
                         const Refinement& refinement, const Appearance& appearance)
    : ChartDock(key, title, session, appearance), refinement_(refinement), note_(addNote()),
      remark_(plainLabel()), pin_(menu().addAction("&Pin Curves")) {
    remark_->setObjectName("remark");
    remark_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Maximum);
    remark_->setContentsMargins(7, 0, 7, 0);
    remark_->hide();
    setContent(remark_);

    pin_->setObjectName("pin");
    pin_->setCheckable(true);
    pin_->setEnabled(false);
    pin_->setIconText("Pin");
    pin_->setToolTip("Keeps these curves, as thin lines, to compare with other conditions");
    connect(pin_, &QAction::toggled, this, &RefinedDock::pin);
    QToolButton* button = quietButton({}, {});
    button->setDefaultAction(pin_);
    button->setAccessibleName("Pin curves of " + title);
    addToHeading(button);
    addCsvButton(appearance);
    connect(&refinement, &Refinement::changed, this, &RefinedDock::refreshSoon);
}

void RefinedDock::compose(Layers layers, const BackgroundTask& task, const CensusResult& census) {
    sampled_ = layers.sampled.curves;
    const bool sampled = anyPoints(sampled_);
    pin_->setEnabled(sampled || pin_->isChecked());

    PlotData chart = layers.sampled;
    chart.curves = pinned_;
    for (Curve& ghost : layers.ghosts) {
        ghost.role = CurveRole::Ghost;
        chart.curves.push_back(ghost);
    }
    chart.curves.insert(chart.curves.end(), sampled_.begin(), sampled_.end());
    for (Curve& counted : layers.counted.curves) {
        if (sampled)
            counted.style = CurveStyle::Points;
        chart.curves.push_back(counted);
    }

    if (!task.failure().isEmpty()) {
        layers.status.notes = {task.failure().toStdString()};
        layers.status.finished = layers.lacksAnswer = true;
    }
    const bool working = refinement_.enabled() && !layers.status.finished;
    chart.whenEmpty = notesOr(layers.status, working ? "Sampling…" : layers.counted.whenEmpty);
    layers.lacksAnswer = layers.lacksAnswer && (sampled || anyPoints(layers.counted.curves));
    showRemark(layers);

    if (working)
        note_->setText(layers.progress);
    else if (sampled)
        note_->setText(layers.status.finished ? "refined" : "refining is off");
    else
        note_->setText(
            note_->fontMetrics().elidedText(censusNote(census), Qt::ElideRight, note_->width()));
    plot().setAccessibleDescription(layers.findings.join(' '));
    plot().setToolTip(tipOf(QStringList{explanation_} + layers.findings +
                            QStringList{notesOr(layers.status, {}),
                                        "This run's own counts: " + censusNote(census) + '.'}));
    plot().display(std::move(chart));
}

void RefinedDock::showRemark(const Layers& layers) {
    QStringList parts;
    if (layers.lacksAnswer && !layers.status.notes.empty())
        parts << notesOr(layers.status, {});
    if (!pinned_.empty()) {
        const QString apart = differenceLabel(pinnedAt_, session().parameters());
        parts << "Thin lines: pinned at " + (apart.isEmpty() ? "these conditions" : apart);
    }
    remark_->setText(parts.join('\n'));
    remark_->setHidden(parts.empty());
}

void RefinedDock::pin(bool pinned) {
    pinned_.clear();
    if (pinned) {
        chart();
        pinned_ = sampled_;
        pinnedAt_ = session().parameters();
        for (Curve& curve : pinned_) {
            curve.role = CurveRole::Pinned;
            curve.name += ", pinned at " + conditionsLabel(pinnedAt_);
        }
    }
    refresh();
}

} // namespace dimerlab::ui
