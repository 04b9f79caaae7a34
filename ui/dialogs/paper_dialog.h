#pragma once

#include "core/paper/comparison.h"
#include "ui/dialogs/work_dialog.h"

#include <QComboBox>
#include <QElapsedTimer>
#include <QLineEdit>
#include <QSettings>
#include <QTreeWidget>

namespace dimerlab::ui {

/// Does what `dimerlab-cli paper` does, with the same checkpoints, so either can finish the
/// other's run.
class PaperDialog : public WorkDialog {
public:
    using MakePlan = std::function<paper::Plan(paper::Effort, std::uint64_t seed)>;

    PaperDialog(QSettings& settings, QWidget* parent, MakePlan makePlan = paper::makePlan);

private:
    [[nodiscard]] QLayout* makeForm();
    [[nodiscard]] std::filesystem::path folder() const;
    /// Throws InputError for a bad seed or a missing folder.
    [[nodiscard]] paper::Plan chosenPlan() const;
    [[nodiscard]] bool hasCheckpoints() const;

    void chooseFolder();
    void start() override;
    void showStep(const paper::Progress& progress);
    void showComparison(const std::vector<paper::Comparison>& rows);
    void forgetResult();
    void refresh() override;

    QSettings& settings_;
    MakePlan makePlan_;
    QWidget* form_ = new QWidget;
    QComboBox* effort_ = new QComboBox;
    QLineEdit* seed_ = new QLineEdit;
    QLineEdit* folder_ = new QLineEdit;
    QTreeWidget* table_ = new QTreeWidget;
    QLabel* status_ = plainLabel({}, "findings");
    QPushButton* openReport_ = nullptr;
    double share_ = 0;
    QElapsedTimer sinceStart_;
    bool finished_ = false;
    BackgroundTask task_; ///< Last, so that its work has ended before the rest goes.
};

} // namespace dimerlab::ui
