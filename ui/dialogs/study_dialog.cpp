#include "ui/dialogs/study_dialog.h"

#include "ui/plots/study_plots.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {

StudyDialog::StudyDialog(const QString& title, const QString& explanation, const Session& session,
                         const Appearance& appearance, QWidget* parent)
    : WorkDialog(title, OnClose::Cancel, parent), session_(session), appearance_(appearance),
      page_(
          frameOf(columnOf({{plainLabel(explanation)}, {conditions_}, {chartRow_, 1}, {findings_}},
                           {QMargins(0, 4, 0, 0)}))) {
    findings_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    findings_->setMinimumHeight(3 * fontMetrics().lineSpacing());
    findings_->setAlignment(Qt::AlignTop);
    body().addWidget(page_);
    resize(900, 540);
    watch(measuring_);
    connect(&session, &Session::parametersChanged, this, &StudyDialog::refresh);
}

void StudyDialog::present() {
    WorkDialog::present();
    start();
}

void StudyDialog::setMethod(Run method) {
    method_ = std::move(method);
    measured_.reset();
    checkpoints_ = std::make_shared<MemoryCheckpoints>();
    measuring_.cancel();
}

void StudyDialog::start() {
    if (std::exchange(studied_, session_.parameters()) != studied_)
        setMethod(method_);
    if (!measuring_.running() && !(measured_ && measured_->status.finished))
        measuring_.start([this, method = method_, at = studied_, kept = checkpoints_](Job job) {
            const auto show = [&](const Measurement& result) {
                measuring_.deliver(job, [this, result] { measured_ = result; });
            };
            job.checkpoints = kept.get();
            if (const Measurement last = method(at, job, show); last.status.finished)
                show(last);
        });
    refresh();
}

void StudyDialog::refresh() {
    if (!isVisible())
        return;
    Contents shown = contents();
    for (std::size_t index = 0; index < shown.charts.size(); ++index) {
        PlotData& chart = shown.charts[index];
        if (index == plots_.size())
            addChart(chart.title);
        // The notes are below the charts already.
        chart.whenEmpty = task().running() ? "Sampling…" : "No points";
        plots_[index]->display(chart);
    }
    shown.findings << notesOr(shown.status, {});
    shown.findings.removeAll(QString());
    findings_->setText(shown.findings.join('\n'));
    conditions_->setText(conditionsLabel(studied_) + ", " + valueLabel(studied_, Parameter::Size) +
                         ", seed " + valueLabel(studied_, Parameter::Seed));
    const Stage stage = shown.status.finished ? Stage::Finished : Stage::Begun;
    showProgress(isOutdated() ? Stage::Fresh : stage,
                 shown.status.progress > 0 ? std::optional(shown.status.progress) : std::nullopt,
                 "Run at the New Conditions");
}

void StudyDialog::addChart(const QString& title) {
    auto* plot = new Plot(appearance_, Plot::Legend::Shown);
    plot->setAccessibleName(title + " chart");
    plots_.push_back(plot);

    QToolButton* saver = exportButton(title, [this, plot] {
        emit exportAsked({plot->plotted(), studied_});
    });
    QLayout* heading = rowOf({{named("heading", new QLabel(title)), 1}, {saver}});
    chartRow_->addWidget(frameOf(columnOf({{heading}, {plot, 1}}), "card"), 1);
}

} // namespace dimerlab::ui
