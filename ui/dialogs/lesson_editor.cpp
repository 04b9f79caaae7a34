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
      title_(new QLineEdit(toQString(draft_.title))), description_(new QPlainTextEdit),
      toNotice_(new QPlainTextEdit), toTry_(new QPlainTextEdit), error_(plainLabel({}, "banner")) {
    setWindowTitle("Save as Lesson");
    description_->setPlainText(toQString(draft_.description));
    for (const std::string& text : draft_.lesson.toNotice)
        toNotice_->appendPlainText(toQString(text).simplified());
    for (const Suggestion& suggestion : draft_.lesson.toTry)
        toTry_->appendPlainText(suggestionLine(suggestion));
    toTry_->setObjectName("toTry");
    for (QPlainTextEdit* field : {description_, toNotice_, toTry_}) {
        field->setTabChangesFocus(true);
        connect(field, &QPlainTextEdit::textChanged, this, [this] { edited_ = true; });
    }
    connect(title_, &QLineEdit::textEdited, this, [this] { edited_ = true; });

    auto* column = new QVBoxLayout(this);
    const auto addField = [column](const QString& words, QWidget* field, int stretch) {
        column->addWidget(labelFor(words, field));
        column->addWidget(field, stretch);
    };
    addField("&Title", title_, 0);
    addField("&What you see", description_, 2);
    addField("Things to &notice, one a line", toNotice_, 3);
    addField("Things to t&ry, one a line. End one like [alpha = 0.1; mu = -2.9] to make it a link",
             toTry_, 3);
    column->addWidget(plainLabel(startSummary(draft_), "note"));
    error_->setMargin(6);
    error_->hide();
    column->addWidget(error_);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
    column->addWidget(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &LessonEditor::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &LessonEditor::reject);
    resize(640, 560);
}

bool LessonEditor::attempt(const std::function<void()>& work) {
    error_->setText(failureOf(work));
    error_->setHidden(error_->text().isEmpty());
    return error_->isHidden();
}

void LessonEditor::accept() {
    if (attempt([this] { readFields(); }))
        askWhereToSave(this, windowTitle(), "Presets (*.json)",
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
