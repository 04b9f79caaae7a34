#include "ui/dialogs/outcome_dialog.h"

#include "core/text/input_error.h"
#include "ui/docks/odds_view.h"
#include "ui/docks/score_view.h"
#include "ui/plots/study_plots.h"
#include "ui/studies/findings.h"
#include "ui/style/labels.h"
#include "ui/widgets/file_dialogs.h"

#include <QHeaderView>
#include <QScrollBar>
#include <QTableView>

namespace dimerlab::ui {
namespace {

Measurement sampleLargestOfEither(const Parameters& parameters, const Job& job,
                                  const OnProgress<Measurement>& onProgress) {
    if (parameters.size.sites() > mostSitesSampledWhole)
        throw InputError("φ needs a lattice of at most 256 × 256 sites.");
    const RateResult last =
        sampleRate(parameters, {{}, true, {}}, job, [&](const RateResult& soFar) {
            onProgress({soFar.status, RatesForBatch{soFar}});
        });
    return {last.status, RatesForBatch{last}};
}

} // namespace

OutcomeDialog::OutcomeDialog(Session& session, const LiveEstimates& estimates,
                             const LiveBoxes& boxes, LiveRecord& record,
                             const Appearance& appearance, QWidget* parent)
    : StudyDialog("Outcome and Record",
                  "The two rates give the odds that red is first to each size, and the make-up of "
                  "a batch of crystals.",
                  session, appearance, parent),
      estimates_(estimates) {
    setMethod(sampleLargestOfEither);
    QBoxLayout* batch = rowOf({{}});
    crystallites_ = addCount(*batch, "Crystals in a batch", 1, 200);
    crystallites_->setValue(RatesForBatch{}.crystallites);
    qobject_cast<QBoxLayout*>(page().layout())->addLayout(batch);

    QPushButton* useScore =
        pushButton("Use the Score", "Takes the counts from the boxes at the present conditions",
                   [this, &boxes] {
                       const BoxGroup& group = boxes.snapshot()->groups.back();
                       presentCounts(group.parameters, group.score.bornFirst());
                   });
    useScore->setEnabled(false);
    connect(&boxes, &LiveBoxes::changed, useScore, [useScore, &boxes] {
        useScore->setEnabled(boxes.snapshot()->groups.back().score.births() > 0);
    });

    pages_->addTab(makeRecordPage(session,
                                  new ScoreView(ScoreView::Labels::Shown, session, boxes, estimates,
                                                appearance),
                                  record),
                   "Score and &Record");
    pages_->addTab(&page(), "Size by &Size");
    pages_->addTab(frameOf(columnOf({{inference_}, {rowOf({{useScore}, {}})}, {}})),
                   "Your &Counts");
    pages_->setDocumentMode(true);
    body().addWidget(pages_, 1);
    connect(crystallites_, &QSpinBox::valueChanged, this, [this] { refresh(); });
    connect(pages_, &QTabWidget::currentChanged, this, &OutcomeDialog::start);
    connect(&estimates, &LiveEstimates::changed, this, &OutcomeDialog::takeOdds);
}

QWidget* OutcomeDialog::makeRecordPage(Session& session, QWidget* score, LiveRecord& record) {
    auto* table = named("record", new QTableView, "Record");
    table->setModel(&record);
    table->setSelectionBehavior(QAbstractItemView::SelectRows);
    table->setSelectionMode(QAbstractItemView::SingleSelection);
    table->setTabKeyNavigation(false);
    table->setWordWrap(false);
    table->verticalHeader()->setDefaultSectionSize(fontMetrics().lineSpacing() + 6);
    for (int column = 0; const int letters : {24, 10, 10, 40, 13, 13, 24, 14})
        table->setColumnWidth(column++, letters * fontMetrics().averageCharWidth() + 8);
    const auto open = [this, &session, &record](const QModelIndex& index) {
        const RecordRow& row = record.row(index.row());
        showFailure(row.canBeReplayed() ? "" : "Only a run that was not edited can be opened.");
        if (row.canBeReplayed()) // A copy, since leaving the boxes adds rows.
            session.openAlone(Parameters(row.parameters), row.time);
    };
    connect(table, &QTableView::clicked, this, open);
    connect(table, &QTableView::activated, this, open);
    // It follows new rows, unless the user has scrolled up to read.
    QScrollBar* bar = table->verticalScrollBar();
    connect(bar, &QScrollBar::rangeChanged, bar, [bar, end = 0](int /*low*/, int high) mutable {
        if (bar->value() >= std::exchange(end, high))
            bar->setValue(high);
    });

    QLabel* count = plainLabel({}, "note");
    QPushButton* save =
        pushButton("Export CSV…", "Saves every row, to hand in or for infer", [=, this, &record] {
            askWhereToSave(this, "Export the Record", "CSV (*.csv)", "record.csv",
                           [&record](const QString& path) { record.exportTo(path); });
        });
    QPushButton* clear = pushButton("Clear…", "Forgets every row", [this, &record] {
        askFirst(this, "Clear the Record", "Forget every row of the record?",
                 [&record] { record.clear(); });
    });
    const auto follow = [=, &record] {
        const qint64 total = record.totalRows();
        count->setText(
            total == 0
                ? "The record is empty. Every decided run adds a row."
                : QString("Rows: %1%2. Click a run to open it.")
                      .arg(numberLabel(static_cast<double>(total)),
                           total > record.rowCount() ? ", of which these are the latest" : ""));
        save->setEnabled(total > 0);
        clear->setEnabled(total > 0);
    };
    connect(&record, &LiveRecord::rowsInserted, this, follow);
    connect(&record, &LiveRecord::modelReset, this, follow);
    connect(&record, &LiveRecord::failed, this, &OutcomeDialog::showFailure);
    follow();
    QWidget* choice = makeBoxesChoice(session);
    choice->setFixedWidth(260);
    QBoxLayout* top = rowOf({{choice}, {score, 1}}, {QMargins(), 14});
    top->setAlignment(choice, Qt::AlignTop);
    return frameOf(columnOf({{top}, {table, 1}, {rowOf({{count, 1}, {save}, {clear}})}},
                            {QMargins(0, 8, 0, 0)}));
}

void OutcomeDialog::presentCounts(const Parameters& parameters, const CrystalCounts& counts) {
    inference_->addRun(parameters, counts);
    pages_->setCurrentWidget(inference_->parentWidget());
    present();
}

void OutcomeDialog::start() {
    const bool samples = pages_->currentWidget() == &page();
    setWorkShown(samples);
    if (samples)
        StudyDialog::start();
    else
        task().cancel();
    takeOdds();
}

StudyDialog::Contents OutcomeDialog::contents() const {
    RateResult found = odds_;
    StudyStatus status;
    if (measured()) {
        found.either = std::get<RatesForBatch>(measured()->result).either;
        status = measured()->status;
    }
    for (const Note& note : odds_.status.typedNotes)
        status.add(note);
    return {{outcomePlot(found), populationPlot(found, crystallites_->value())},
            findings(found),
            status};
}

void OutcomeDialog::takeOdds() {
    if (!isVisible())
        return;
    const Estimates& now = estimates_.now();
    inference_->setStudy(now.parameters, now.rates.result.probabilityAFirst);
    if (!isOutdated())
        odds_ = now.rates.result;
    refresh();
}

} // namespace dimerlab::ui
