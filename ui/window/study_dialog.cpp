#include "ui/window/study_dialog.h"

#include "ui/charts/study_plots.h"
#include "ui/style/labels.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/plain_widgets.h"

#include <QHideEvent>
#include <QToolButton>

namespace dimerlab::ui {

StudyDialog::StudyDialog(const QString& title, const QString& explanation, const Session& session,
                         const Appearance& appearance, QWidget* parent)
    : QDialog(parent), session_(session), appearance_(appearance), conditions_(plainLabel()),
      chartRow_(new QHBoxLayout), findings_(plainLabel()), panels_(new QVBoxLayout),
      options_(new QHBoxLayout), progress_(new QProgressBar), startOrCancel_(new QPushButton) {
    setObjectName(title);
    setWindowTitle(title);
    conditions_->setObjectName("note");
    findings_->setObjectName("findings");
    findings_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    findings_->setMinimumHeight(4 * fontMetrics().lineSpacing());
    findings_->setAlignment(Qt::AlignTop);
    progress_->setAccessibleName("Progress");
    progress_->setTextVisible(false);
    startOrCancel_->setObjectName("startOrCancel");
    auto* close = new QPushButton("Close");
    for (QPushButton* button : {startOrCancel_, close})
        button->setAutoDefault(false);

    auto* bottom = new QHBoxLayout;
    bottom->addLayout(options_);
    bottom->addWidget(progress_, 1);
    bottom->addWidget(startOrCancel_);
    bottom->addWidget(close);
    auto* column = new QVBoxLayout(this);
    column->addWidget(plainLabel(explanation));
    column->addWidget(conditions_);
    column->addLayout(chartRow_, 1);
    column->addWidget(findings_);
    column->addLayout(panels_);
    column->addLayout(bottom);
    resize(900, 540);

    connect(close, &QPushButton::clicked, this, &QDialog::close);
    connect(startOrCancel_, &QPushButton::clicked, this, [this] {
        if (task_->running())
            task_->cancel();
        else
            start();
    });
    connect(&session, &Session::parametersChanged, this, &StudyDialog::refresh);
}

void StudyDialog::present() {
    show();
    raise();
    activateWindow();
    start();
}

void StudyDialog::watch(BackgroundTask& task) {
    task_ = &task;
    connect(&task, &BackgroundTask::changed, this, &StudyDialog::refresh);
}

QSpinBox* StudyDialog::addOption(const QString& label, int low, int high, int value) {
    auto* box = new QSpinBox;
    box->setAccessibleName(label);
    box->setRange(low, high);
    box->setValue(value);
    box->setKeyboardTracking(false);
    options_->addWidget(new QLabel(label));
    options_->addWidget(box);
    return box;
}

void StudyDialog::addPanel(QWidget* panel) {
    panels_->addWidget(panel);
    resize(width(), height() + panel->sizeHint().height() / 2); // The charts give the rest.
}

void StudyDialog::start() {
    studied_ = session_.parameters();
    begin(studied_);
    refresh();
}

void StudyDialog::refresh() {
    if (!isVisible())
        return;
    Report shown = report();
    for (std::size_t index = 0; index < shown.charts.size(); ++index) {
        PlotData& chart = shown.charts[index];
        if (index == plots_.size())
            addChart(chart.title);
        // The notes are below the charts already.
        chart.whenEmpty = task_->running() ? "Sampling…" : "No points";
        plots_[index]->display(chart);
    }
    shown.findings << notesOr(shown.status, {}) << task_->failure();
    shown.findings.removeAll(QString());
    findings_->setText(shown.findings.join('\n'));
    conditions_->setText(conditionsLabel(studied_) + ", " + valueLabel(studied_, Parameter::Size) +
                         ", seed " + valueLabel(studied_, Parameter::Seed));
    showProgress(shown.status);
}

void StudyDialog::showProgress(const StudyStatus& status) {
    constexpr int steps = 1000;
    const bool running = task_->running();
    progress_->setMaximum(running && status.progress <= 0 ? 0 : steps);
    progress_->setValue(status.finished ? steps : qRound(steps * status.progress));

    const bool outdated = studied_ != session_.parameters();
    startOrCancel_->setEnabled(running || outdated || !status.finished);
    if (running)
        startOrCancel_->setText("Cancel");
    else if (outdated)
        startOrCancel_->setText("Run at the New Conditions");
    else
        startOrCancel_->setText(status.finished ? "Finished" : "Go On");
}

void StudyDialog::hideEvent(QHideEvent* event) {
    if (!event->spontaneous()) // Minimising is no reason to stop.
        task_->cancel();
    QDialog::hideEvent(event);
}

void StudyDialog::addChart(const QString& title) {
    auto* plot = new Plot(appearance_.theme());
    plot->setAccessibleName(title + " chart");
    plot->showLegend();
    appearance_.follow(plot, [this, plot] { plot->setTheme(appearance_.theme()); });
    plots_.push_back(plot);

    auto* label = new QLabel(title);
    label->setObjectName("heading");
    QToolButton* csv = quietButton("CSV", "Saves the chart's points as a table");
    csv->setAccessibleName("Export data of " + title + " as CSV");
    connect(csv, &QToolButton::clicked, this, [this, plot] { exportCsv(this, plot->plotted()); });
    auto* heading = new QHBoxLayout;
    heading->addWidget(label, 1);
    heading->addWidget(csv);

    auto* card = new QFrame;
    card->setObjectName("card");
    auto* column = new QVBoxLayout(card);
    column->addLayout(heading);
    column->addWidget(plot, 1);
    chartRow_->addWidget(card, 1);
}

} // namespace dimerlab::ui
