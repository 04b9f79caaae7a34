#pragma once

#include "core/io/preset.h"

#include <QDialog>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>

namespace dimerlab::ui {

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
    QWidget* partTicks();
    void fillFields();
    /// Says under each field what is wrong with it. Returns whether all are right.
    bool readFields();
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
    std::map<QWidget*, QLabel*> faults_; ///< By field.
    QLabel* error_;                      ///< What is no field's fault.
    bool edited_ = false;
};

} // namespace dimerlab::ui
