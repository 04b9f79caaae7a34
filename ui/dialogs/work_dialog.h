#pragma once

#include "ui/figures/figure.h"
#include "ui/live/background_task.h"
#include "ui/widgets/plain_widgets.h"

#include <QDialog>
#include <QPointer>
#include <QProgressBar>

namespace dimerlab::ui {

/// The frame of every dialog that works in the background: its failures, its progress, and one
/// button to start, cancel and go on.
class WorkDialog : public QDialog {
    Q_OBJECT

public:
    enum class OnClose : std::uint8_t { Cancel, GoOn };

    WorkDialog(const QString& title, OnClose onClose, QWidget* parent);

    virtual void present();
    [[nodiscard]] BackgroundTask& task() const { return *task_; }

signals:
    void exportAsked(const dimerlab::ui::ChartFigure& chart);

protected:
    enum class Stage : std::uint8_t { Fresh, Begun, Finished };

    /// What it throws is shown.
    virtual void start() = 0;
    /// After each change of the task. It should end with showProgress.
    virtual void refresh() = 0;

    void watch(BackgroundTask& task);
    [[nodiscard]] QVBoxLayout& body() const { return *body_; }
    /// Left of the progress bar.
    [[nodiscard]] QHBoxLayout& tools() const { return *tools_; }
    [[nodiscard]] QPushButton& starter() const { return *starter_; }

    /// The bar and its button, for a dialog with pages that have no work.
    void setWorkShown(bool shown);
    /// Without a share, the bar only shows that work goes on.
    void showProgress(Stage stage, std::optional<double> share, const QString& startText = "Start");
    /// Shows what the work throws, or else clears the last failure. False if it threw.
    bool attempt(const std::function<void()>& work);
    void showFailure(const QString& reason);
    void hideEvent(QHideEvent* event) override;

private:
    OnClose onClose_;
    QPointer<BackgroundTask> task_;
    QVBoxLayout* body_ = new QVBoxLayout;
    QHBoxLayout* tools_ = new QHBoxLayout;
    QLabel* failure_ = plainLabel({}, "banner");
    QProgressBar* progress_ = new QProgressBar;
    QPushButton* starter_;
};

} // namespace dimerlab::ui
