#include "ui/dialogs/panel_picker.h"

#include "core/text/input_error.h"
#include "core/text/text.h"

#include "ui/figures/comparison.h"
#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

#include <QGridLayout>

namespace dimerlab::ui {
namespace {

constexpr std::array subjectsOfARun{Subject::Lattice, Subject::Growth, Subject::Coverage,
                                    Subject::FreeEnergy, Subject::Rate};
constexpr auto panelsKey = "export/panels";

QString subjectTitle(Subject subject) {
    const QString name = subjectName(subject).replace('-', ' ');
    return name.left(1).toUpper() + name.mid(1);
}

QString axesKey(Subject subject) {
    return "export/axes-" + subjectName(subject);
}

std::optional<double> limitIn(const QString& text) {
    const std::optional<double> limit = parseNumber(text.toStdString());
    if (!limit && !text.trimmed().isEmpty())
        throw InputError("the limit " + inQuotes(text.toStdString()) +
                         " must be a number, such as 200 or 1e-9");
    return limit;
}

} // namespace

PanelPicker::PanelPicker(const ExportSource& source, const QSettings& settings) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(4);
    for (int index = 0; const Subject subject : subjectsOfARun) {
        QCheckBox* box = boxes_[subject] = named(subjectName(subject), new QCheckBox);
        box->setEnabled(subject == Subject::Lattice || source.charts.contains(subject));
        box->setToolTip(box->isEnabled() ? "Panels come in the order in which you tick them"
                                         : "This chart has no points yet");
        connect(box, &QCheckBox::clicked, this, [this, subject] { toggle(subject); });
        grid->addWidget(box, index / 2, index % 2);
        ++index;
    }
    for (const QString& name : settings.value(panelsKey).toStringList())
        for (const auto& [subject, box] : boxes_)
            if (box->objectName() == name && box->isEnabled() &&
                std::ranges::count(subjects_, subject) == 0)
                subjects_.push_back(subject);
    if (source.asked && source.charts.contains(*source.asked))
        subjects_ = {*source.asked};
    if (subjects_.empty())
        subjects_ = {Subject::Lattice};
    showOrder();
}

void PanelPicker::toggle(Subject subject) {
    if (std::ranges::count(subjects_, subject) == 0)
        subjects_.push_back(subject);
    else if (subjects_.size() > 1)
        std::erase(subjects_, subject);
    showOrder();
    emit changed();
}

void PanelPicker::showOrder() {
    for (const auto& [subject, box] : boxes_) {
        const auto place = std::ranges::find(subjects_, subject) - subjects_.begin();
        box->setChecked(place < std::ssize(subjects_));
        box->setText(
            (box->isChecked() && subjects_.size() > 1 ? QString("%1. ").arg(place + 1) : "") +
            subjectTitle(subject));
    }
}

void PanelPicker::remember(QSettings& settings) const {
    QStringList names;
    for (const Subject subject : subjects_)
        names << subjectName(subject);
    if (subjects_.front() != Subject::OtherChart)
        settings.setValue(panelsKey, names);
}

CompareField::CompareField(const ExportSource& source) : source_(source) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(4);
    grid->addWidget(named("compare", with_, "Compare"));
    grid->addWidget(named("compared", typed_, "A setting and its values"));
    setFocusProxy(with_);
    with_->addItem("Nothing", QVariant::fromValue(With::Nothing));
    if (!source.pinned.empty())
        with_->addItem("Pinned conditions", QVariant::fromValue(With::Pinned));
    with_->addItem("Values of a setting", QVariant::fromValue(With::Typed));
    with_->setToolTip("Plays this run again from its seed, under each of the conditions");
    // These two charts show the pinned conditions in the window.
    if (!source.pinned.empty() &&
        (source.asked == Subject::FreeEnergy || source.asked == Subject::Rate))
        with_->setCurrentIndex(1);
    typed_->setPlaceholderText("such as alpha=0.1,0.5");
    typed_->hide();
    connect(with_, &QComboBox::currentIndexChanged, this, [this] {
        typed_->setVisible(with() == With::Typed);
        emit changed();
    });
    connect(typed_, &QLineEdit::textChanged, this, &CompareField::changed);
}

bool CompareField::compares() const {
    return with() == With::Pinned || (with() == With::Typed && !typed_->text().trimmed().isEmpty());
}

void CompareField::addTo(FigurePlan& plan) const {
    if (!compares())
        return;
    const RunRecord& record = source_.run.record;
    std::vector<Parameters> pinned(source_.pinned.size());
    std::ranges::transform(source_.pinned, pinned.begin(),
                           [](const auto& charts) { return charts.at(Subject::Rate).parameters; });
    const std::vector<RunRecord> runs = with() == With::Pinned
                                            ? comparedRuns(record, pinned)
                                            : comparedRuns(record, typed_->text().toStdString());
    // The view's periodic shift belongs to a lattice of its own size.
    if (std::ranges::any_of(
            runs, [&](const RunRecord& run) { return run.start.size != record.start.size; }) &&
        LatticeSize{plan.crop->width, plan.crop->height} == record.start.size)
        plan.crop.reset();
    plan.compare(runs);
    for (std::size_t index = 0; index < runs.size() && with() == With::Pinned; ++index)
        plan.compared[index].charts = source_.pinned[index];
}

AxisFields::AxisFields(const QSettings& settings) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins({});
    grid->setSpacing(4);
    grid->addWidget(named("axesOf", chart_, "Chart whose axes are set"), 0, 0, 1, 4);
    connect(chart_, &QComboBox::activated, this, &AxisFields::showFields);
    for (int index = 0; index < 2; ++index) {
        const QString axis = index == 0 ? "x" : "y";
        Row& row = rows_.at(index) = {named(axis + "From", new QLineEdit, axis + " from"),
                                      named(axis + "To", new QLineEdit, axis + " to"),
                                      named(axis + "Scale", new QComboBox, "Scale of " + axis)};
        row.low->setPlaceholderText("from");
        row.high->setPlaceholderText("to");
        row.scale->addItems({"usual", "linear", "log"});
        grid->addWidget(new QLabel(axis), index + 1, 0);
        grid->addWidget(row.low, index + 1, 1);
        grid->addWidget(row.high, index + 1, 2);
        grid->addWidget(row.scale, index + 1, 3);
        for (QLineEdit* field : {row.low, row.high}) {
            field->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            connect(field, &QLineEdit::textEdited, this, &AxisFields::takeFields);
        }
        connect(row.scale, &QComboBox::activated, this, &AxisFields::takeFields);
    }
    grid->setColumnStretch(1, 1);
    grid->setColumnStretch(2, 1);
    // A study's chart is another each time, so its limits are not kept.
    for (const Subject subject : subjectsOfARun)
        texts_[subject] = settings.value(axesKey(subject)).toStringList();
}

Subject AxisFields::chosen() const {
    return chart_->currentData().value<Subject>();
}

void AxisFields::offer(const std::vector<Subject>& subjects) {
    const QString before = chart_->currentText();
    chart_->clear();
    for (const Subject subject : subjects)
        if (subject != Subject::Lattice)
            chart_->addItem(subjectTitle(subject), QVariant::fromValue(subject));
    chart_->setCurrentText(before);
    chart_->setVisible(chart_->count() > 1);
    showFields();
}

void AxisFields::takeFields() {
    QStringList& texts = texts_[chosen()] = {};
    for (const Row& row : rows_)
        texts << row.low->text() << row.high->text() << row.scale->currentText();
    emit changed();
}

void AxisFields::showFields() {
    const QStringList texts = texts_[chosen()];
    for (qsizetype first = 0; const Row& row : rows_) {
        row.low->setText(texts.value(first));
        row.high->setText(texts.value(first + 1));
        row.scale->setCurrentText(texts.value(first + 2, "usual"));
        first += 3;
    }
}

std::map<Subject, AxisChoices> AxisFields::choices() const {
    std::map<Subject, AxisChoices> choices;
    for (int index = 0; index < chart_->count(); ++index) {
        const auto subject = chart_->itemData(index).value<Subject>();
        const QStringList texts = texts_.contains(subject) ? texts_.at(subject) : QStringList();
        const auto choiceFrom = [&texts](qsizetype first) {
            AxisChoice choice{limitIn(texts.value(first)), limitIn(texts.value(first + 1))};
            if (const QString scale = texts.value(first + 2); scale == "linear" || scale == "log")
                choice.scale = scale == "log" ? AxisScale::Logarithmic : AxisScale::Linear;
            return choice;
        };
        choices[subject] = {choiceFrom(0), choiceFrom(3)};
    }
    return choices;
}

void AxisFields::remember(QSettings& settings) const {
    for (const auto& [subject, texts] : texts_)
        if (subject != Subject::OtherChart && !texts.empty())
            settings.setValue(axesKey(subject), texts);
}

} // namespace dimerlab::ui
