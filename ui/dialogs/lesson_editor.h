#pragma once

#include "core/io/preset.h"

#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace dimerlab::ui {

/// One line of the editor: "Starve red [alpha = 0.1; mu = -2.9]", or words alone.
QString suggestionLine(const Suggestion& suggestion);
/// Throws InputError for a control that does not exist or a value that it does not take.
Suggestion parseSuggestion(const QString& line);

/// Asks for the words of a preset, and writes its file. It stays open until that has worked.
class LessonEditor : public QDialog {
    Q_OBJECT

public:
    LessonEditor(Preset draft, QString folder, QWidget* parent);

    void accept() override;
    /// Asks first if anything has been typed.
    void reject() override;

signals:
    void saved(const QString& path);

private:
    bool attempt(const std::function<void()>& work);
    void fillFields();
    void readFields();
    void write(const QString& path);

    Preset draft_;
    QString folder_;
    QLineEdit* title_;
    QPlainTextEdit* description_;
    QPlainTextEdit* toNotice_;
    QPlainTextEdit* toTry_;
    QPlainTextEdit* question_;
    QLineEdit* stop_;
    QPlainTextEdit* report_;
    QLineEdit* only_;
    QLabel* error_;
    bool edited_ = false;
};

} // namespace dimerlab::ui
