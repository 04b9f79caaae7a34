#include "ui/dialogs/work_dialog.h"

#include "ui/style/labels.h"

#include <QHideEvent>

namespace dimerlab::ui {

WorkDialog::WorkDialog(const QString& title, OnClose onClose, QWidget* parent)
    : QDialog(parent), onClose_(onClose), starter_(pushButton("Start", {}, [this] {
          if (task_->running())
              task_->cancel();
          else
              attempt([this] { start(); });
      })) {
    setObjectName(title);
    setWindowTitle(title);
    starter_->setObjectName("startOrCancel");
    failure_->setMargin(6);
    failure_->hide();
    progress_->setAccessibleName("Progress");
    progress_->setTextVisible(false);

    QPushButton* closer = pushButton(
        "Close", onClose == OnClose::GoOn ? "The work goes on while this dialog is closed" : "",
        [this] { close(); });
    setLayout(
        columnOf({{body_, 1},
                  {failure_},
                  {rowOf({{tools_}, {progress_, 100}, {nullptr, 1}, {starter_}, {closer}})}}));
}

void WorkDialog::present() {
    show();
    raise();
    activateWindow();
}

void WorkDialog::watch(BackgroundTask& task) {
    task_ = &task;
    connect(&task, &BackgroundTask::changed, this, [this] {
        if (task_->running() || !task_->failure().isEmpty())
            showFailure(task_->failure());
        refresh();
    });
}

void WorkDialog::showProgress(Stage stage, std::optional<double> share, const QString& startText) {
    constexpr int steps = 1000;
    const bool running = task_->running();
    progress_->setMaximum(running && !share ? 0 : steps);
    progress_->setValue(stage == Stage::Finished ? steps : qRound(steps * share.value_or(0)));
    starter_->setEnabled(running || stage != Stage::Finished);
    const QStringList texts{startText, "Go On", "Finished"};
    starter_->setText(running ? "Cancel" : texts[static_cast<int>(stage)]);
}

void WorkDialog::setWorkShown(bool shown) {
    progress_->setVisible(shown);
    starter_->setVisible(shown);
}

bool WorkDialog::attempt(const std::function<void()>& work) {
    const QString failure = failureOf(work);
    showFailure(failure);
    refresh();
    return failure.isEmpty();
}

void WorkDialog::showFailure(const QString& reason) {
    failure_->setText(reason);
    failure_->setVisible(!reason.isEmpty());
}

void WorkDialog::hideEvent(QHideEvent* event) {
    if (onClose_ == OnClose::Cancel && !task_.isNull() &&
        !event->spontaneous()) // Not on minimising.
        task_->cancel();
    QDialog::hideEvent(event);
}

} // namespace dimerlab::ui
