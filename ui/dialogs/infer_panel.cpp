#include "ui/dialogs/infer_panel.h"

#include "core/io/counts_file.h"
#include "core/sweep/sweep_csv.h"
#include "core/text/text.h"
#include "ui/dialogs/counts_dialog.h"
#include "ui/plots/sweep_plots.h"
#include "ui/style/labels.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/plain_widgets.h"

#include <QFileInfo>

#include <algorithm>

namespace dimerlab::ui {
namespace {

constexpr double credibleLevel = 0.95;

std::ptrdiff_t countDifferences(const Parameters& one, const Parameters& other) {
    return std::ranges::count_if(parameterSpecs(), [&](const ParameterSpec& declared) {
        return valueText(one, declared.id) != valueText(other, declared.id);
    });
}

} // namespace

InferPanel::InferPanel() : answer_(plainLabel({}, "inference")) {
    setObjectName("card");
    answer_->setTextInteractionFlags(Qt::TextSelectableByMouse);
    answer_->setAlignment(Qt::AlignTop);
    answer_->setMinimumHeight(3 * fontMetrics().lineSpacing());
    QBoxLayout* row = rowOf({{named("heading", new QLabel("Your counts"))}});
    for (const Species species : bothSpecies) {
        QLineEdit* field = fields_[species];
        field->setAccessibleName(colourTitle(species) + " crystals");
        field->setObjectName(field->accessibleName());
        field->setFixedWidth(fontMetrics().horizontalAdvance("0 000 000"));
        connect(field, &QLineEdit::textEdited, this, [this] {
            answerAfter([this] {
                samples_.clear();
                file_.reset();
            });
        });
        row->addSpacing(6);
        row->addWidget(new QLabel(colourTitle(species)));
        row->addWidget(field);
    }
    const auto addOpener = [&](const QString& what, const QString& tip,
                               void (InferPanel::*open)(const QString&)) {
        const auto read = [=, this](const QString& path) {
            answerAfter([&] { (this->*open)(path); });
        };
        row->addWidget(named(what, pushButton(what + "…", tip, [=, this] {
                                 askWhatToOpen(this, what, "CSV (*.csv *.tsv *.txt);;All files (*)",
                                               {}, read);
                             })));
    };
    addOpener("Open Samples", "A table with a row for each sample, and columns red and green",
              &InferPanel::openSamples);
    table_ =
        pushButton("Table…", "Shows the file as it was read, to tick its columns and rows", [this] {
            answerAfter([this] { showTable(file_.value().first, file_.value().second); });
        });
    row->addWidget(table_);
    row->addStretch();
    source_->setAccessibleName("Where α comes from");
    source_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    source_->setMinimumContentsLength(10);
    source_->addItem("this study");
    connect(source_, &QComboBox::activated, this, [this] { answerAfter({}); });
    row->addWidget(new QLabel("α from"));
    row->addWidget(source_, 1);
    addOpener("Open Sweep", "A stored sweep of races or rates over α", &InferPanel::openSweep);

    setLayout(columnOf({{row}, {answer_}}));
    answerAfter({});
}

void InferPanel::setStudy(const Parameters& parameters, const std::optional<Estimate>& shareOfA) {
    const bool moved = std::exchange(studied_, parameters) != parameters;
    const auto wins =
        shareOfA ? equivalentWins(parameters.conditions.alpha, *shareOfA) : std::nullopt;
    const bool refined = std::exchange(studyWins_, wins) != wins && source_->currentIndex() == 0;
    // The study's progress must not wipe away why a file was refused.
    if ((moved || refined) && !refused_)
        answerAfter({});
}

void InferPanel::openSamples(const QString& path) {
    try {
        useSamples(readSamples(path.toStdString()), path, {});
    } catch (const CountsInDoubt&) {
        showTable(path, {});
    }
}

void InferPanel::showTable(const QString& path, const CountChoices& choices) {
    auto* dialog = new CountsDialog(path, choices, this);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    connect(dialog, &QDialog::accepted, this, [this, dialog, path] {
        answerAfter([&] { useSamples(dialog->sheet().value(), path, dialog->choices()); });
    });
    dialog->open();
}

void InferPanel::useSamples(const SampleSheet& sheet, const QString& path,
                            const CountChoices& choices) {
    file_ = {path, choices};
    samples_ = countsOf(sheet.samples);
    howRead_ = toQString(joined(sheet.notes, " "));
    bySeed_.clear();
    showPooledCounts();
}

void InferPanel::addRun(Parameters parameters, const CrystalCounts& counts) {
    const std::uint64_t seed = std::exchange(parameters.seed, 0);
    if (std::exchange(counted_, parameters) != parameters || bySeed_.size() != samples_.size())
        bySeed_.clear();
    bySeed_[seed] = counts;
    answerAfter([this] {
        samples_.clear();
        file_.reset();
        for (const auto& [run, its] : bySeed_)
            samples_.push_back(its);
        howRead_ = "Each run at these conditions counts once.";
        showPooledCounts();
    });
}

void InferPanel::showPooledCounts() {
    for (const Species species : bothSpecies)
        fields_[species]->setText(QString::number(pooledCounts(samples_)[species]));
}

void InferPanel::openSweep(const QString& path) {
    swept_ = winsOf(readSweep(path.toStdString()));
    while (source_->count() > 1)
        source_->removeItem(1);
    for (const SweptWins& group : swept_)
        source_->addItem(QFileInfo(path).fileName() +
                         (group.place.empty() ? QString() : ", " + placeLabel(group.place)));
    const auto closest = std::ranges::min_element(swept_, {}, [this](const SweptWins& group) {
        return countDifferences(group.parameters, studied_);
    });
    source_->setCurrentIndex(1 + static_cast<int>(closest - swept_.begin()));
}

void InferPanel::answerAfter(const std::function<void()>& change) {
    const QString cause = failureOf([&] {
        if (change)
            change();
        answer_->setText(answer());
    });
    table_->setHidden(!file_);
    refused_ = !cause.isEmpty();
    if (refused_)
        answer_->setText(cause.left(1).toUpper() + cause.mid(1) + '.');
}

QString InferPanel::answer() const {
    CrystalCounts counts;
    for (const Species species : bothSpecies) {
        const QString text = fields_[species]->text().trimmed();
        if (text.isEmpty())
            return "Type how many crystals of each kind you have seen, to get the ratio of "
                   "their nucleation rates and the α that would explain it.";
        counts[species] =
            parseCount(text.toStdString(), "the " + colourName(species).toStdString() + " count");
    }
    QStringList sentences;
    if (counts != CrystalCounts{})
        sentences << "Kᴬ / Kᴮ is " +
                         toQString(formatCredible(inferRateRatio(counts, credibleLevel), counts)) +
                         ", with 95% credibility.";
    if (samples_.size() > 1)
        sentences << QString("The counts are the sums of %1 samples.").arg(samples_.size());
    if (!samples_.empty())
        sentences << howRead_;
    for (const std::string& note : notesOnCounts(samples_.empty() ? std::vector{counts} : samples_))
        sentences << toQString(note);
    return sentences.join(' ') + (counts == CrystalCounts{} ? "" : '\n' + alphaSentence(counts));
}

QString InferPanel::alphaSentence(const CrystalCounts& counts) const {
    const int source = source_->currentIndex();
    if (source == 0 && !studyWins_)
        return "α needs the odds from this study, or a stored sweep.";
    const AlphaExplanation found = explainCounts(
        counts, source == 0 ? std::vector{*studyWins_} : swept_.at(source - 1).wins, credibleLevel);
    QStringList sentences;
    if (found.alpha)
        sentences << "The α that would explain them is " +
                         toQString(formatCredible(*found.alpha, counts)) + '.';
    if (source > 0)
        if (const QString other =
                differenceLabel(swept_.at(source - 1).parameters, withoutAlphaAndSeed(studied_));
            !other.isEmpty())
            sentences << "Unlike this study, the sweep has " + other + '.';
    for (const std::string& note : found.notes)
        sentences << toQString(note);
    return sentences.join(' ');
}

} // namespace dimerlab::ui
