#include "ui/docks/estimate_dock.h"

#include "ui/plots/run_plots.h"
#include "ui/plots/study_plots.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {

EstimateDock::EstimateDock(const QString& key, const QString& title, Session& session,
                           LiveEstimates& estimates, const Appearance& appearance)
    : ChartDock(key, title, session, appearance), estimates_(estimates), note_(addNote()),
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
    connect(pin_, &QAction::triggered, &estimates, &LiveEstimates::setKept);
    QToolButton* button = quietButton({}, {});
    button->setDefaultAction(pin_);
    button->setAccessibleName("Pin curves of " + title);
    addToHeading(ring_);
    addToHeading(button);
    addExportButton();
    connect(&estimates, &LiveEstimates::changed, this, &EstimateDock::refreshSoon);
    connect(&estimates, &LiveEstimates::conditionsChanged, this, [this] {
        change_ = SteadyAxes::Change::Edit;
        refreshAtOnce();
    });
    connect(&session, &Session::presetChanged, this, [this] { axes_.reset(); });
}

/// A curve that grows far past its top is cut short, rather than widen the axis.
void EstimateDock::trimToAxes(PlotData& chart) const {
    const double right = axes_.right().value_or(0);
    for (Curve& curve : chart.curves)
        if (const std::optional<double> top = estimates_.now().criticalSize(curve.species.value());
            curve.role != CurveRole::Pinned && top && 1.5 * *top <= right) {
            curve.points.removeIf([right](QPointF point) { return point.x() > right; });
            curve.errors.resize(std::min<std::size_t>(curve.errors.size(), curve.points.size()));
        }
}

void EstimateDock::displayPlot(PlotData chart, const Sources& sources, const StudyStatus& status,
                               const QStringList& findings) {
    const auto hasPoints = [](const Curve& curve) { return !curve.points.empty(); };
    const bool hasEstimates = std::ranges::any_of(chart.curves, [&](const Curve& curve) {
        return hasPoints(curve) && !curve.countedInRun &&
               (curve.role == CurveRole::Current || curve.role == CurveRole::Preview);
    });
    if (change_ == SteadyAxes::Change::Samples)
        trimToAxes(chart);
    if (hasEstimates)
        axes_.apply(chart, std::exchange(change_, SteadyAxes::Change::Samples));

    const bool previewed = sources.include(Source::Previewed);
    pin_->setChecked(!estimates_.kept().empty());
    pin_->setEnabled((hasEstimates && !previewed) || pin_->isChecked());
    // An empty chart gives the reason itself.
    showRemark(sources.lackAnAnswer() && std::ranges::any_of(chart.curves, hasPoints)
                   ? notesOr(status, {})
                   : QString());

    const bool working = estimates_.isSampling() && !status.finished;
    if (working)
        chart.whenEmpty = notesOr(status, "Sampling…");
    ring_->display(working ? std::optional(status.progress) : std::nullopt);
    const QString counting = censusNote(session().snapshot()->census);
    if (previewed)
        note_->setText("preview");
    else if (hasEstimates || working)
        note_->setText(working || status.finished ? "" : "refining is off");
    else
        note_->setText(note_->fontMetrics().elidedText(counting, Qt::ElideRight, note_->width()));
    plot().setAccessibleDescription(findings.join(' '));
    plot().setToolTip(
        tipOf(QStringList{explanation()} + findings +
              QStringList{notesOr(status, {}), "This run's own counts: " + counting + '.'}));
    plot().display(std::move(chart));
}

void EstimateDock::showRemark(const QString& whyNoAnswer) {
    QStringList parts{whyNoAnswer};
    for (const EstimatesPtr& kept : estimates_.kept()) {
        const QString apart = differenceLabel(kept->parameters, session().parameters());
        parts << "Thin lines: pinned at " + (apart.isEmpty() ? "these conditions" : apart);
    }
    parts.removeAll(QString());
    remark_->setText(parts.join('\n'));
    remark_->setHidden(parts.empty());
}

} // namespace dimerlab::ui
