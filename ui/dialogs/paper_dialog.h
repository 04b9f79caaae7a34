#pragma once

#include "core/paper/comparison.h"
#include "ui/studies/background_task.h"
#include "ui/window/menus.h"

#include <QComboBox>
#include <QDialog>
#include <QElapsedTimer>
#include <QLabel>
#include <QLineEdit>
#include <QProgressBar>
#include <QPushButton>
#include <QTreeWidget>

namespace dimerlab::ui {

/// Does what `dimerlab-cli paper` does, with the same checkpoints, so either can finish the
/// other's run.
class PaperDialog : public QDialog {
public:
    using MakePlan = std::function<paper::Plan(paper::Effort, std::uint64_t seed)>;

    PaperDialog(QSettings& settings, QWidget* parent, MakePlan makePlan = paper::makePlan);

    [[nodiscard]] const BackgroundTask& task() const { return task_; }

private:
    [[nodiscard]] QLayout* makeForm();
    [[nodiscard]] std::filesystem::path folder() const;
    /// Throws InputError for a bad seed or a missing folder.
    [[nodiscard]] paper::Plan chosenPlan() const;
    [[nodiscard]] bool hasCheckpoints() const;

    void chooseFolder();
    void start();
    void stop();
    void showProgress(const paper::Progress& progress);
    void showComparison(const std::vector<paper::Comparison>& rows);
    void forgetResult();
    void refresh();

    QSettings& settings_;
    MakePlan makePlan_;
    QWidget* form_ = new QWidget;
    QComboBox* effort_ = new QComboBox;
    QLineEdit* seed_ = new QLineEdit;
    QLineEdit* folder_ = new QLineEdit;
    QTreeWidget* table_ = new QTreeWidget;
    QLabel* status_;
    QProgressBar* progress_ = new QProgressBar;
    QPushButton* startOrStop_ = new QPushButton;
    QPushButton* openReport_ = new QPushButton("Open Report");
    QElapsedTimer sinceStart_;
    bool finished_ = false;
    BackgroundTask task_; ///< Last, so that its work has ended before the rest goes.
};

void addPaperStudy(QMenu& menu, const Workbench& bench);

} // namespace dimerlab::ui
