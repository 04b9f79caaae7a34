#include "ui/dialogs/lesson_editor.h"

#include "core/io/files.h"
#include "core/run/observation.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/dialogs/lesson_lines.h"
#include "ui/style/labels.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/plain_widgets.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QDir>
#include <QScrollArea>

namespace dimerlab::ui {
namespace {

QStringList linesOf(const QPlainTextEdit& field) {
    QStringList lines;
    for (const QString& line : field.toPlainText().split('\n'))
        if (!line.trimmed().isEmpty())
            lines << line.trimmed();
    return lines;
}

QString asSentence(const QString& cause) {
    return cause.left(1).toUpper() + cause.mid(1) + (cause.endsWith('?') ? "" : ".");
}

QString partTitle(const WindowPart& part) {
    constexpr std::array aidTitles{"Growth chart", "Coverage chart", "Free energy chart", "Rates",
                                   "Planting",     "Skip the wait",  "Numbering"};
    const auto* aid = std::get_if<Aid>(&part);
    return aid != nullptr ? aidTitles.at(static_cast<std::size_t>(*aid))
                          : parameterLabel(std::get<Parameter>(part));
}

QString startSummary(const Preset& draft) {
    return QString("It starts at %1, on %2 sites with seed %3. Nuclei planted at t = 0: %4. To "
                   "place some, pause, restart and plant.")
        .arg(conditionsLabel(draft.parameters), valueLabel(draft.parameters, Parameter::Size),
             valueLabel(draft.parameters, Parameter::Seed))
        .arg(draft.nuclei.size());
}

} // namespace

LessonEditor::LessonEditor(Preset draft, QString folder, QWidget* parent)
    : QDialog(parent), draft_(std::move(draft)), folder_(std::move(folder)),
      title_(named("lessonTitle", new QLineEdit)), description_(new QPlainTextEdit),
      toNotice_(new QPlainTextEdit), toTry_(named("toTry", new QPlainTextEdit)),
      question_(named("question", new QPlainTextEdit)), stop_(named("stop", new QLineEdit)),
      report_(named("report", new QPlainTextEdit)), error_(plainLabel({}, "banner")) {
    setWindowTitle("Save as Lesson");
    fillFields();
    QBoxLayout* left = columnOf({}, {.spacing = 3});
    QBoxLayout* right = columnOf({}, {.spacing = 3});
    const auto add = [this](QBoxLayout* side, const QString& words, auto* field,
                            const QString& example) {
        side->addWidget(labelFor(words, field));
        field->setPlaceholderText(example);
        field->setToolTip(tipOf(QStringList{"For example:"} + example.split('\n')));
        if constexpr (requires { field->setTabChangesFocus(true); }) {
            field->setTabChangesFocus(true);
            field->setMinimumHeight(48);
            side->addWidget(field, 1);
            connect(field, &QPlainTextEdit::textChanged, this, [this] { edited_ = true; });
        } else {
            side->addWidget(field);
            connect(field, &QLineEdit::textEdited, this, [this] { edited_ = true; });
        }
        QLabel* fault = faults_[field] = plainLabel({}, "banner");
        fault->setMargin(4);
        fault->hide();
        side->addWidget(fault);
    };
    add(left, "&Title", title_, "A small nucleus");
    add(left, "&What you see", description_, "One red nucleus sits in the solution.");
    add(left, "A &question, then its answers, one a line", question_,
        "Will it grow?\nYes [nucleus 1 > 60]\nNo [nucleus 1 <= 60]");
    QWidget* ticks = partTicks();
    left->addWidget(labelFor("Show &only what is ticked, if anything is", ticks));
    left->addWidget(ticks, 1);
    add(right, "&Pause when", stop_, "time > 20000 or red largest > 300");
    add(right, "Then sa&y", report_, "At t = {time}, red covers {red cover}%.");
    add(right, "Things to &notice, one a line", toNotice_, "It is below the critical size.");
    add(right, "Things to t&ry, one a line", toTry_, "Starve red [alpha = 0.1; mu = -2.9]");

    auto* column = new QVBoxLayout(this);
    column->addLayout(rowOf({{left, 1}, {right, 1}}, {.spacing = 12}), 1);
    column->addWidget(plainLabel(startSummary(draft_), "note"));
    error_->setMargin(6);
    error_->hide();
    column->addWidget(error_);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
    column->addWidget(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &LessonEditor::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &LessonEditor::reject);
    resize(900, 600);
}

void LessonEditor::fillFields() {
    const Lesson& lesson = draft_.lesson;
    title_->setText(toQString(draft_.title));
    description_->setPlainText(toQString(draft_.description));
    question_->setPlainText(toQString(lesson.question).simplified());
    for (const Prediction& prediction : lesson.predictions)
        question_->appendPlainText(predictionLine(prediction));
    stop_->setText(toQString(lesson.stop));
    report_->setPlainText(toQString(lesson.report));
    for (const std::string& text : lesson.toNotice)
        toNotice_->appendPlainText(toQString(text).simplified());
    for (const Suggestion& suggestion : lesson.toTry)
        toTry_->appendPlainText(suggestionLine(suggestion));
}

QWidget* LessonEditor::partTicks() {
    auto* grid = new QGridLayout;
    grid->setVerticalSpacing(2);
    std::vector<WindowPart>& only = draft_.show.only;
    for (const WindowPart& part : allWindowParts()) {
        auto* box = named("only " + toQString(nameOf(part)), new QCheckBox(partTitle(part)));
        box->setChecked(draft_.show.names(part));
        // They are kept in the order of ticking, because a presentation has the first chart.
        connect(box, &QCheckBox::toggled, this, [this, &only, part](bool isTicked) {
            std::erase(only, part);
            if (isTicked)
                only.push_back(part);
            edited_ = true;
        });
        grid->addWidget(box, grid->count() / 2, grid->count() % 2);
    }
    auto* area = new QScrollArea;
    area->setWidget(frameOf(grid, "scrolled"));
    area->setWidgetResizable(true);
    area->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    area->setMinimumHeight(110);
    return area;
}

void LessonEditor::accept() {
    if (readFields())
        askWhereToSave(this, windowTitle(), "Lessons (*.json)",
                       QDir(folder_).filePath(fileStem(title_->text()) + ".json"),
                       [this](const QString& path) { write(path); });
}

void LessonEditor::reject() {
    if (edited_)
        askFirst(this, windowTitle(), "Discard what you have written?",
                 [this] { QDialog::reject(); });
    else
        QDialog::reject();
}

bool LessonEditor::readFields() {
    std::map<QWidget*, QStringList> faults;
    QWidget* first = nullptr;
    const auto check = [&](QWidget* field, const QString& line, const std::function<void()>& read) {
        if (const QString cause = failureOf(read); !cause.isEmpty()) {
            faults[field] << asSentence(line.isEmpty() ? cause : "in “" + line + "”, " + cause);
            first = first != nullptr ? first : field;
        }
    };
    const std::size_t nuclei = draft_.nuclei.size();
    Lesson& lesson = draft_.lesson = {};
    draft_.title = title_->text().trimmed().toStdString();
    check(title_, {}, [this] {
        if (draft_.title.empty())
            throw InputError("the lesson needs a title");
    });
    draft_.description = description_->toPlainText().trimmed().toStdString();
    for (const QString& line : linesOf(*question_))
        check(question_, line, [&] {
            if (!lesson.question.empty())
                return lesson.predictions.push_back(parsePrediction(line, nuclei));
            lesson.question = line.toStdString();
            if (Prediction read;
                failureOf([&] { read = parsePrediction(line, nuclei); }).isEmpty() &&
                !read.criterion.empty())
                throw InputError("the first line must be the question, and not an answer");
        });
    lesson.stop = stop_->text().trimmed().toStdString();
    if (!lesson.stop.empty())
        check(stop_, {}, [&] { checkTypedCriterion(lesson.stop, nuclei); });
    lesson.report = report_->toPlainText().trimmed().toStdString();
    check(report_, {}, [&] { filledIn(lesson.report, blankObservation(nuclei)); });
    for (const QString& line : linesOf(*toNotice_))
        lesson.toNotice.push_back(line.toStdString());
    for (const QString& line : linesOf(*toTry_))
        check(toTry_, line, [&] { lesson.toTry.push_back(parseSuggestion(line)); });

    for (const auto& [field, label] : faults_) {
        label->setText(faults[field].join('\n'));
        label->setHidden(label->text().isEmpty());
        field->setAccessibleDescription(label->text());
    }
    if (first != nullptr)
        first->setFocus();
    error_->hide();
    // What is saved must open again.
    return first == nullptr && attempt([this] { parsePreset(presetText(draft_), {}); });
}

bool LessonEditor::attempt(const std::function<void()>& work) {
    error_->setText(failureOf(work));
    error_->setHidden(error_->text().isEmpty());
    return error_->isHidden();
}

void LessonEditor::write(const QString& path) {
    if (!attempt([&] { writeFile(path.toStdString(), presetText(draft_)); }))
        return;
    emit saved(path);
    QDialog::accept();
}

} // namespace dimerlab::ui
