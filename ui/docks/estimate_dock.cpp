#include "ui/docks/estimate_dock.h"

#include "ui/plots/run_plots.h"
#include "ui/plots/study_plots.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {

EstimateDock::EstimateDock(const QString& key, const QString& title, Session& session,
                           const LiveEstimates& estimates, const Appearance& appearance)
    : ChartDock(key, title, session, appearance), estimates_(estimates),
      ring_(new ProgressRing(appearance)), remark_(plainLabel({}, "remark")),
      pin_(menu().addAction("&Pin Conditions")) {
    remark_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Maximum);
    remark_->setContentsMargins(7, 0, 7, 0);
    remark_->hide();
    setContent(remark_);

    pin_->setObjectName("pin");
    pin_->setIconText("Pin");
    pin_->setToolTip(
        "Keeps these conditions, with their curves and odds, to compare with others (P)");
    connect(pin_, &QAction::triggered, &session, &Session::pin);
    QToolButton* button = quietButton({}, {});
    button->setDefaultAction(pin_);
    button->setAccessibleName("Pin the conditions of " + title);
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
    if (session().asking()) { // It may be the answer.
        chart = {chart.x, chart.y, {}, {}, "This is shown once you have answered."};
        remark_->hide();
        ring_->display(std::nullopt);
        plot().setAccessibleDescription(chart.whenEmpty);
        plot().setToolTip(tipOf({explanation()}));
        showChart(std::move(chart));
        return;
    }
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
    // An empty chart gives the reason itself.
    remark_->setText(sources.lackAnAnswer() && std::ranges::any_of(chart.curves, hasPoints)
                         ? notesOr(status, {})
                         : QString());
    remark_->setHidden(remark_->text().isEmpty());

    const bool working = estimates_.isSampling() && !status.finished;
    if (working)
        chart.whenEmpty = notesOr(status, "Sampling…");
    ring_->display(working ? std::optional(status.progress) : std::nullopt);
    const QString counting = censusNote(session().snapshot()->census);
    QString note = previewed ? "preview" : "";
    if (!previewed && !working && !status.finished)
        note = hasEstimates ? "refining is off" : counting;
    plot().setAccessibleDescription(findings.join(' '));
    plot().setToolTip(
        tipOf(QStringList{explanation()} + findings +
              QStringList{notesOr(status, {}), "This run's own counts: " + counting + '.'}));
    showChart(std::move(chart), note);
}

const Snapshot* EstimateDock::runInView() const {
    return session().showsBoxes() ? nullptr : session().snapshot().get();
}

} // namespace dimerlab::ui
