#include "ui/docks/refined_dock.h"

#include "ui/plots/run_plots.h"
#include "ui/plots/study_plots.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {
namespace {

bool anyPoints(const std::vector<Curve>& curves) {
    return std::ranges::any_of(curves, [](const Curve& curve) { return !curve.points.empty(); });
}

} // namespace

RefinedDock::RefinedDock(const QString& key, const QString& title, Session& session,
                         const Refinement& refinement, const Appearance& appearance)
    : ChartDock(key, title, session, appearance), refinement_(refinement), note_(addNote()),
      ring_(new ProgressRing(appearance)), remark_(plainLabel({}, "remark")),
      pin_(menu().addAction("&Pin Curves")) {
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
    addToHeading(ring_);
    addToHeading(button);
    addExportButton();
    connect(&refinement, &Refinement::changed, this, &RefinedDock::refreshSoon);
    connect(&refinement, &Refinement::conditionsChanged, this, [this] {
        change_ = SteadyAxes::Change::Edit;
        refreshAtOnce();
    });
    connect(&session, &Session::presetChanged, this, [this] { axes_.reset(); });
}

void RefinedDock::fitToAxes(Layers& layers) const {
    const std::optional<double> right = axes_.right();
    for (Curve& curve : layers.sampled.curves) {
        const Species species = curve.species.value();
        if (layers.isPreview[species]) {
            curve.role = CurveRole::Preview;
            curve.name += ", preview";
        }
        if (const std::optional<double> needed = layers.needsSize[species];
            change_ == SteadyAxes::Change::Samples && right && needed && *needed <= *right) {
            curve.points.removeIf([&right](QPointF point) { return point.x() > *right; });
            curve.errors.resize(curve.points.size());
        }
    }
}

void RefinedDock::compose(Layers layers, const BackgroundTask& task, const CensusResult& census) {
    fitToAxes(layers);
    sampled_ = layers.sampled.curves;
    const bool sampled = anyPoints(sampled_);
    const bool previewed = layers.isPreview[Species::A] || layers.isPreview[Species::B];
    pin_->setEnabled((sampled && !previewed) || pin_->isChecked());

    PlotData chart = layers.sampled;
    chart.curves = pinned_;
    for (Curve& ghost : layers.ghosts) {
        ghost.role = CurveRole::Ghost;
        if (!layers.status.finished && session().parameters().conditions.extensions.any())
            chart.curves.push_back(ghost);
    }
    chart.curves.insert(chart.curves.end(), sampled_.begin(), sampled_.end());
    addCounts(chart, layers.counted);
    if (sampled)
        axes_.apply(chart, std::exchange(change_, SteadyAxes::Change::Samples));

    if (!task.failure().isEmpty()) {
        layers.status = StudyStatus::refusal(task.failure().toStdString());
        layers.lacksAnswer = true;
    }
    const bool working = refinement_.enabled() && !layers.status.finished;
    chart.whenEmpty = notesOr(layers.status, working ? "Sampling…" : layers.counted.whenEmpty);
    layers.lacksAnswer = layers.lacksAnswer && (sampled || anyPoints(layers.counted.curves));
    showRemark(layers);

    ring_->display(working ? std::optional(layers.status.progress) : std::nullopt);
    if (previewed)
        note_->setText("preview");
    else if (sampled || working)
        note_->setText(working || layers.status.finished ? "" : "refining is off");
    else
        note_->setText(
            note_->fontMetrics().elidedText(censusNote(census), Qt::ElideRight, note_->width()));
    plot().setAccessibleDescription(layers.findings.join(' '));
    plot().setToolTip(tipOf(QStringList{explanation()} + layers.findings +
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
