#include "ui/dialogs/lesson_editor.h"

#include "core/io/files.h"
#include "core/sweep/settings_text.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/style/labels.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/widgets/plain_widgets.h"

#include <QDialogButtonBox>
#include <QDir>
#include <QRegularExpression>

namespace dimerlab::ui {
namespace {

QStringList linesOf(const QPlainTextEdit& field) {
    QStringList lines;
    for (const QString& line : field.toPlainText().split('\n'))
        if (!line.trimmed().isEmpty())
            lines << line.trimmed();
    return lines;
}

Prediction parsePrediction(const QString& line) {
    const auto match = QRegularExpression(R"(^(.+)\[([^\[\]]*)\]$)").match(line);
    if (!match.hasMatch())
        return {line.toStdString(), {}};
    return {match.captured(1).trimmed().toStdString(), match.captured(2).trimmed().toStdString()};
}

QString startSummary(const Preset& draft) {
    return QString("It starts at %1, on %2 sites with seed %3. Nuclei planted at t = 0: %4. To "
                   "place some, pause, restart and plant.")
        .arg(conditionsLabel(draft.parameters), valueLabel(draft.parameters, Parameter::Size),
             valueLabel(draft.parameters, Parameter::Seed))
        .arg(draft.nuclei.size());
}

} // namespace

QString suggestionLine(const Suggestion& suggestion) {
    QStringList settings;
    for (const Setting& setting : suggestion.settings)
        settings << toQString(spec(setting.parameter).key) + " = " + toQString(setting.text);
    const QString words = toQString(suggestion.text).simplified();
    return settings.empty() ? words : words + " [" + settings.join("; ") + ']';
}

Suggestion parseSuggestion(const QString& line) {
    const auto match = QRegularExpression(R"(^(.*)\[([^\[\]]*=[^\[\]]*)\]$)").match(line.trimmed());
    if (!match.hasMatch())
        return {line.trimmed().toStdString(), {}};
    const QString words = match.captured(1).trimmed();
    Suggestion parsed{(words.isEmpty() ? match.captured(2) : words).toStdString(), {}};
    for (const QString& setting : match.captured(2).split(';'))
        if (!setting.trimmed().isEmpty())
            parsed.settings.push_back(
                {parameterCalled(setting.section('=', 0, 0).trimmed().toStdString()),
                 setting.section('=', 1).trimmed().toStdString()});
    withSettings({}, parsed.settings);
    return parsed;
}

LessonEditor::LessonEditor(Preset draft, QString folder, QWidget* parent)
    : QDialog(parent), draft_(std::move(draft)), folder_(std::move(folder)),
      title_(named("lessonTitle", new QLineEdit)), description_(new QPlainTextEdit),
      toNotice_(new QPlainTextEdit), toTry_(named("toTry", new QPlainTextEdit)),
      question_(named("question", new QPlainTextEdit)), stop_(named("stop", new QLineEdit)),
      report_(named("report", new QPlainTextEdit)), only_(named("only", new QLineEdit)),
      error_(plainLabel({}, "banner")) {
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
    };
    add(left, "&Title", title_, "A small nucleus");
    add(left, "&What you see", description_, "One red nucleus sits in the solution.");
    add(left, "A &question, then its answers, one a line", question_,
        "Will it grow?\nYes [nucleus 1 > 60]\nNo [nucleus 1 <= 60]");
    add(left, "Show &only", only_, "growth, free-energy, rate, mu, alpha, plant, skip, count");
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
    resize(900, 560);
}

void LessonEditor::fillFields() {
    const Lesson& lesson = draft_.lesson;
    title_->setText(toQString(draft_.title));
    description_->setPlainText(toQString(draft_.description));
    question_->setPlainText(toQString(lesson.question).simplified());
    for (const auto& [text, criterion] : lesson.predictions)
        question_->appendPlainText(
            (toQString(text) + (criterion.empty() ? "" : " [" + toQString(criterion) + ']'))
                .simplified());
    stop_->setText(toQString(lesson.stop));
    report_->setPlainText(toQString(lesson.report));
    for (const std::string& text : lesson.toNotice)
        toNotice_->appendPlainText(toQString(text).simplified());
    for (const Suggestion& suggestion : lesson.toTry)
        toTry_->appendPlainText(suggestionLine(suggestion));
    QStringList parts;
    for (const WindowPart& part : draft_.show.only)
        parts << toQString(nameOf(part));
    only_->setText(parts.join(", "));
}

bool LessonEditor::attempt(const std::function<void()>& work) {
    error_->setText(failureOf(work));
    error_->setHidden(error_->text().isEmpty());
    return error_->isHidden();
}

void LessonEditor::accept() {
    if (attempt([this] { readFields(); }))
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

void LessonEditor::readFields() {
    if (title_->text().trimmed().isEmpty())
        throw InputError("The lesson needs a title.");
    draft_.title = title_->text().trimmed().toStdString();
    draft_.description = description_->toPlainText().trimmed().toStdString();
    draft_.lesson = {};
    for (const QString& line : linesOf(*question_))
        if (draft_.lesson.question.empty())
            draft_.lesson.question = line.toStdString();
        else
            draft_.lesson.predictions.push_back(parsePrediction(line));
    draft_.lesson.stop = stop_->text().trimmed().toStdString();
    draft_.lesson.report = report_->toPlainText().trimmed().toStdString();
    draft_.show.only.clear();
    for (const QString& name : only_->text().split(QRegularExpression("[,;]")))
        if (!name.trimmed().isEmpty())
            draft_.show.only.push_back(windowPartCalled(name.toStdString()));
    for (const QString& line : linesOf(*toNotice_))
        draft_.lesson.toNotice.push_back(line.toStdString());
    for (const QString& line : linesOf(*toTry_)) {
        try {
            draft_.lesson.toTry.push_back(parseSuggestion(line));
        } catch (const InputError& error) {
            throw InputError("In " + inQuotes(line.toStdString()) + ": " + error.what());
        }
    }
    parsePreset(presetText(draft_), {}); // What is saved must open again.
}

void LessonEditor::write(const QString& path) {
    if (!attempt([&] { writeFile(path.toStdString(), presetText(draft_)); }))
        return;
    emit saved(path);
    QDialog::accept();
}

} // namespace dimerlab::ui
