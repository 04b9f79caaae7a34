#include "ui/dialogs/sweep_dialog.h"

#include "core/sweep/sweep_csv.h"

#include "ui/style/labels.h"
#include "ui/widgets/file_dialogs.h"

#include <QFileInfo>

namespace dimerlab::ui {

SweepDialog::SweepDialog(Session& session, const Appearance& appearance, QWidget* parent)
    : WorkDialog("Sweep", OnClose::GoOn, parent), session_(session), base_(session.parameters()),
      lines_(new Plot(appearance, Plot::Legend::Shown)) {
    watch(sweep_.task());
    status_->setAlignment(Qt::AlignTop);
    // A long note must not move the map from under the pointer.
    statusArea_->setWidget(status_);
    statusArea_->setWidgetResizable(true);
    statusArea_->setFrameShape(QFrame::NoFrame);
    statusArea_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    statusArea_->setAccessibleName("State of the sweep");

    body().addWidget(form_);
    body().addWidget(makeChartCard(appearance), 1);
    body().addWidget(statusArea_);
    body().addLayout(makeFileRow());
    resize(460, 620);

    connect(form_, &SweepForm::changed, this, &SweepDialog::selectForm);
    connect(&session, &Session::parametersChanged, this, [this] {
        base_ = session_.parameters();
        followIfBlank();
    });
}

SweepDialog::~SweepDialog() {
    for (QObject* sender : std::initializer_list<QObject*>{&task(), form_, map_})
        sender->disconnect(this);
}

void SweepDialog::present() {
    // Over the charts, so that the run of a clicked cell can be seen.
    if (const QWidget* window = parentWidget(); window != nullptr && !testAttribute(Qt::WA_Moved)) {
        resize(size().expandedTo(minimumSizeHint()));
        move(window->geometry().right() - width(), window->geometry().top());
    }
    status_->ensurePolished();
    statusArea_->setFixedHeight(3 * status_->fontMetrics().lineSpacing() + 6);
    WorkDialog::present();
    followIfBlank();
}

void SweepDialog::followIfBlank() {
    const bool isBlank = std::ranges::all_of(
        sweep_.cells(), [](const SweepCell& cell) { return cell.finished + cell.failed == 0; });
    if (isVisible() && isBlank && !task().running())
        selectForm();
    refresh();
}

QWidget* SweepDialog::makeChartCard(const Appearance& appearance) {
    named("quantity", quantity_, "Result shown");
    slice_->setAccessibleName("Map shown");
    for (QComboBox* box : {quantity_, slice_})
        box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    map_->setAccessibleName("Sweep map");
    lines_->setAccessibleName("Sweep chart");
    views_->addWidget(map_);
    views_->addWidget(lines_);
    appearance.follow(this, [this, &appearance] { map_->setTheme(appearance.theme()); });
    connect(quantity_, &QComboBox::currentIndexChanged, this, &SweepDialog::showCharts);
    connect(slice_, &QComboBox::currentIndexChanged, this, &SweepDialog::showChosenChart);
    connect(map_, &MapView::chosen, this, &SweepDialog::load);
    connect(map_, &MapView::pointedAt, this, [this](std::optional<std::size_t> cell) {
        pointedCell_ = cell;
        showStatus();
    });

    QToolButton* saver = exportButton("the sweep's chart", [this] {
        if (!charts_.empty())
            emit exportAsked(
                {charts_.at(slice_->currentIndex()).plot, sweep_.cells().front().point.parameters});
    });
    QLayout* heading = rowOf({{quantity_, 1}, {slice_, 1}, {saver}});
    return frameOf(columnOf({{heading}, {views_, 1}, {conditions_}}), "card");
}

QLayout* SweepDialog::makeFileRow() {
    QPushButton* open = pushButton(
        "Open…", "Shows a stored sweep, from this dialog or from the command line", [this] {
            askWhatToOpen(this, "Open a Sweep", "CSV (*.csv *.tsv *.txt);;All files (*)", {},
                          [this](const QString& path) { attempt([&] { openStored(path); }); });
        });
    QPushButton* csv = pushButton(
        "Save CSV…", "Saves a row for each point, and adds the others as they finish", [this] {
            if (!sweep_.cells().empty() || selectForm())
                askWhereToSave(
                    this, "Save the Sweep", "CSV (*.csv)", "sweep.csv",
                    [this](const QString& path) { attempt([&] { sweep_.saveTo(path); }); });
        });

    return rowOf({{open}, {csv}});
}

void SweepDialog::start() {
    sweep_.select(emptyResults(form_->method()), form_->plan(base_));
    sweep_.start(form_->method());
}

bool SweepDialog::selectForm() {
    return attempt([this] { sweep_.select(emptyResults(form_->method()), form_->plan(base_)); });
}

void SweepDialog::openStored(const QString& path) {
    const SweepResults stored = readSweep(path.toStdString());
    const SweepPlan plan = stored.coveringPlan();
    sweep_.select(stored, plan);
    form_->follow(stored, plan);
    base_ = sweep_.cells().front().point.parameters;
}

void SweepDialog::load(std::size_t cell) {
    attempt([&] {
        const SweepCell chosen = sweep_.cells().at(cell);
        validate(chosen.point.parameters);
        session_.load(Preset{
            "sweep", placeLabel(chosen.point.varied).toStdString(),
            "One run from an empty lattice, at a point of the sweep. Each seed gives another.",
            chosen.point.parameters});
        session_.setPlaying(true);
    });
}

void SweepDialog::refresh() {
    if (!isVisible() || sweep_.cells().empty())
        return;
    if (std::exchange(shownRevision_, sweep_.revision()) != sweep_.revision())
        showCharts();
    const auto loaded = std::ranges::find_if(sweep_.cells(), [this](const SweepCell& cell) {
        return cell.point.parameters == session_.parameters();
    });
    map_->mark(loaded == sweep_.cells().end()
                   ? std::nullopt
                   : std::optional<std::size_t>(loaded - sweep_.cells().begin()));
    showStage();
    showStatus();
}

const Quantity& SweepDialog::quantity() const {
    return listedMethod_->quantities.at(quantity_->currentIndex());
}

void SweepDialog::showCharts() {
    const QSignalBlocker quietQuantity(quantity_);
    const QSignalBlocker quietSlice(slice_);
    if (const Method& method = sweep_.results().method();
        std::exchange(listedMethod_, &method) != &method) {
        quantity_->clear();
        for (const Quantity& offered : method.quantities)
            quantity_->addItem(capitalised(toQString(offered.title)));
    }
    const QStringList titlesBefore = titlesOf(charts_);
    charts_ = sweepCharts(sweep_.plan(), sweep_.cells(), quantity());
    if (titlesOf(charts_) != titlesBefore) {
        slice_->clear();
        slice_->addItems(titlesOf(charts_));
    }
    slice_->setVisible(charts_.size() > 1);
    showChosenChart();
}

void SweepDialog::showChosenChart() {
    PlotData plot = charts_.at(slice_->currentIndex()).plot;
    conditions_->setText(plot.conditions.join(", "));
    views_->setCurrentWidget(plot.map ? static_cast<QWidget*>(map_) : lines_);
    if (plot.map) {
        map_->display(std::move(plot));
    } else {
        pointedCell_.reset();
        lines_->display(std::move(plot));
    }
}

bool SweepDialog::showsTheForm() const {
    try {
        return sweep_.shows(emptyResults(form_->method()), form_->plan(base_));
    } catch (const std::exception&) {
        return false;
    }
}

void SweepDialog::showStage() {
    const bool running = task().running();
    const SweepTally tally = tallyOf(sweep_.cells(), sweep_.plan());
    form_->setEnabled(!running);
    const bool begun = tally.finished + tally.failed > 0;
    const Stage stage = tally.finished == tally.planned ? Stage::Finished : Stage::Begun;
    showProgress(begun && (running || showsTheForm()) ? stage : Stage::Fresh,
                 (tally.finished + (running ? sweep_.pointProgress() : 0)) / tally.planned,
                 begun ? "Start a New Sweep" : "Start");
}

void SweepDialog::showStatus() {
    if (pointedCell_ && *pointedCell_ < sweep_.cells().size()) {
        status_->setText(cellSummary(sweep_.cells()[*pointedCell_], quantity()));
        return;
    }
    const SweepTally tally = tallyOf(sweep_.cells(), sweep_.plan());
    QStringList sentences{
        QString("%1 of %2 points are measured.").arg(tally.finished).arg(tally.planned)};
    if (views_->currentWidget() == map_)
        sentences << "Click a cell to run it.";
    if (!sweep_.path().isEmpty())
        sentences << "Rows go to " + QFileInfo(sweep_.path()).fileName() + '.';
    else if (!sweep_.fileFailure().isEmpty())
        sentences << "Rows are no longer saved: " + sweep_.fileFailure() + '.';
    const auto failed = std::ranges::find_if(sweep_.cells(), &SweepCell::failed);
    if (failed != sweep_.cells().end())
        sentences << QString("\n%1 failed, such as %2: %3.")
                         .arg(QString::number(tally.failed), placeLabel(failed->point.varied),
                              toQString(failed->notes));
    status_->setText(sentences.join(' '));
}

} // namespace dimerlab::ui
