#include "ui/dialogs/paper_dialog.h"

#include "core/paper/tables.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/figures/paper_report.h"
#include "ui/style/labels.h"
#include "ui/widgets/file_dialogs.h"

#include <QDesktopServices>
#include <QFileDialog>
#include <QStandardPaths>

namespace dimerlab::ui {
namespace {

constexpr auto paperFolderKey = "paper/folder";
constexpr auto paperEffortKey = "paper/effort";
constexpr auto paperSeedKey = "paper/seed";

QStringList paperCells(const TableRow& row) {
    QStringList cells;
    for (const TableCell& cell : row)
        cells << toQString(std::get<std::string>(cell));
    return cells;
}

} // namespace

PaperDialog::PaperDialog(QSettings& settings, QWidget* parent, MakePlan makePlan)
    : WorkDialog("Reproduce the Paper", OnClose::GoOn, parent), settings_(settings),
      makePlan_(std::move(makePlan)) {
    watch(task_);
    form_->setLayout(makeForm());
    table_->setAccessibleName("The paper's values beside ours");
    table_->setRootIsDecorated(false);
    table_->setSelectionMode(QAbstractItemView::NoSelection);
    status_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    openReport_ =
        pushButton("Open Report", "Shows the figures and this table in your browser", [this] {
            const QString report = toQString((folder() / paperReportName).string());
            if (!QDesktopServices::openUrl(QUrl::fromLocalFile(report)))
                showFailure("No browser could be started. The report is " + report);
        });
    tools().addWidget(openReport_);
    body().addWidget(plainLabel(
        "Computes the figures of Mandal and Quigley's paper afresh, at the paper's own conditions, "
        "and writes them into a folder with their data and a report. Work that is stopped, even by "
        "quitting, goes on from where it was."));
    body().addWidget(form_);
    body().addWidget(table_, 1);
    body().addWidget(status_);
    resize(1000, 600);

    connect(effort_, &QComboBox::currentIndexChanged, this, &PaperDialog::forgetResult);
    for (const QLineEdit* field : {seed_, folder_})
        connect(field, &QLineEdit::textChanged, this, &PaperDialog::forgetResult);
    forgetResult();
}

QLayout* PaperDialog::makeForm() {
    effort_->addItems({"Quick: about 8 minutes", "Standard: about an hour", "The paper's: days"});
    effort_->setToolTip("More effort gives smaller errors. The times are for two cores.");
    effort_->setCurrentIndex(
        std::clamp(settings_.value(paperEffortKey).toInt(), 0, effort_->count() - 1));
    seed_->setObjectName("paperSeed");
    seed_->setText(settings_.value(paperSeedKey, "1").toString());
    seed_->setToolTip("Another seed gives an independent repeat");
    seed_->setMaximumWidth(6 * fontMetrics().height());
    folder_->setObjectName("paperFolder");
    const QDir documents(QStandardPaths::writableLocation(QStandardPaths::DocumentsLocation));
    folder_->setText(
        settings_.value(paperFolderKey, documents.filePath("dimerlab-paper")).toString());
    folder_->setToolTip("It is made if need be. A report already there is replaced at the end.");

    return rowOf({{labelFor("&Effort", effort_)},
                  {effort_},
                  {labelFor("&Seed", seed_)},
                  {seed_},
                  {labelFor("&Folder", folder_)},
                  {folder_, 1},
                  {pushButton("Choose…", {}, [this] { chooseFolder(); })}},
                 {QMargins()});
}

std::filesystem::path PaperDialog::folder() const {
    return QDir(typedPath(folder_->text())).absolutePath().toStdString();
}

paper::Plan PaperDialog::chosenPlan() const {
    if (folder_->text().trimmed().isEmpty())
        throw InputError("choose a folder for the figures and the report");
    const Parameters seeded = withSettings({}, {{Parameter::Seed, seed_->text().toStdString()}});
    return makePlan_(paper::allEfforts.at(effort_->currentIndex()), seeded.seed);
}

bool PaperDialog::hasCheckpoints() const {
    try {
        std::error_code ignored;
        return exists(paper::checkpointFolder(folder(), chosenPlan(), EngineChoice::Auto), ignored);
    } catch (const InputError&) {
        return false; // Start will say what is wrong.
    }
}

void PaperDialog::chooseFolder() {
    auto* dialog = new QFileDialog(this, "Folder for the Report", toQString(folder().string()));
    dialog->setFileMode(QFileDialog::Directory);
    dialog->setOption(QFileDialog::ShowDirsOnly);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QFileDialog::fileSelected, folder_, &QLineEdit::setText);
    dialog->open();
}

void PaperDialog::start() {
    const paper::Plan plan = chosenPlan();
    settings_.setValue(paperEffortKey, effort_->currentIndex());
    settings_.setValue(paperSeedKey, seed_->text());
    settings_.setValue(paperFolderKey, folder_->text());
    status_->setText("Starting…");
    sinceStart_.start();
    task_.start([this, plan, output = folder()](const Job& job) {
        const std::shared_ptr<void> lock = claimPaperFolder(output);
        const std::filesystem::path saved = paper::prepareFolders(output, plan, job.engine);
        const std::optional<paper::Results> results =
            paper::reproduce(plan, job, saved, [&](const paper::Progress& now) {
                task_.deliver(job, [this, now] { showStep(now); });
            });
        if (!results)
            return;
        writePaperFolder(plan, *results, job.engine, output);
        task_.deliver(job, [this, rows = paper::compare(*results)] {
            finished_ = true;
            showComparison(rows);
            status_->setText(toQString(paper::summarise(rows)));
        });
    });
}

void PaperDialog::showStep(const paper::Progress& progress) {
    constexpr double enoughToTell = 0.002;
    share_ = progress.share;
    QString text = "Working on " + toQString(progress.activity) + '.';
    if (const double done = progress.share - progress.startedAt; done > enoughToTell) {
        const double seconds = static_cast<double>(sinceStart_.elapsed()) / 1000;
        text +=
            " About " + toQString(formatDuration(seconds * (1 - progress.share) / done)) + " left.";
    }
    status_->setText(text);
}

void PaperDialog::showComparison(const std::vector<paper::Comparison>& rows) {
    const Table readable = paper::readableTable(rows);
    table_->clear();
    table_->setHeaderLabels(paperCells({readable.columns.begin(), readable.columns.end()}));
    for (std::size_t index = 0; index < rows.size(); ++index) {
        // Before a run, the table shows what will be compared.
        const QStringList cells = paperCells(readable.rows[index]).first(finished_ ? 5 : 3);
        auto* item = new QTreeWidgetItem(table_, cells);
        QFont font = table_->font();
        font.setBold(rows[index].verdict() == paper::Verdict::Differs);
        item->setFont(4, font);
        item->setToolTip(1, tipOf({toQString(rows[index].remark)}));
    }
    for (int column = 0; column + 1 < table_->columnCount(); ++column) {
        table_->resizeColumnToContents(column);
        table_->setColumnWidth(column, table_->columnWidth(column) + fontMetrics().height());
    }
}

void PaperDialog::forgetResult() {
    finished_ = false;
    showComparison(paper::compare({}));
    share_ = 0;
    refresh();
}

void PaperDialog::refresh() {
    const bool running = task_.running();
    form_->setEnabled(!running);
    const Stage stage = hasCheckpoints() ? Stage::Begun : Stage::Fresh;
    showProgress(finished_ ? Stage::Finished : stage, share_);
    if (!running && !finished_)
        status_->setText(stage == Stage::Begun
                             ? "The folder has work of this effort and seed to go on from."
                             : "Our values and the verdicts come at the end.");
    std::error_code ignored;
    openReport_->setEnabled(!running && exists(folder() / paperReportName, ignored));
}

} // namespace dimerlab::ui
