#pragma once

#include "ui/charts/plot.h"
#include "ui/live/session.h"
#include "ui/studies/background_task.h"
#include "ui/style/appearance.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QDialog>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>
#include <QSpinBox>

namespace dimerlab::ui {

class Refinement;

/// A longer measurement beside the main window: charts, findings, progress and Cancel.
class StudyDialog : public QDialog {
public:
    StudyDialog(const QString& title, const QString& explanation, const Session& session,
                const Appearance& appearance, QWidget* parent);

    /// Shows the dialog, and starts or goes on with the session's present conditions.
    void present();
    [[nodiscard]] const BackgroundTask& task() const { return *task_; }
    /// What the charts were sampled at.
    [[nodiscard]] const Parameters& studied() const { return studied_; }

protected:
    struct Report {
        std::vector<PlotData> charts;
        QStringList findings;
        StudyStatus status;
    };

    virtual void begin(const Parameters& parameters) = 0;
    [[nodiscard]] virtual Report report() const = 0;

    /// The task must live as long as the dialog.
    void watch(BackgroundTask& task);
    QSpinBox* addOption(const QString& label, int low, int high, int value);
    void addOption(QWidget* option) { options_->addWidget(option); }
    /// Below the findings.
    void addPanel(QWidget* panel);
    void start();
    void refresh();
    void hideEvent(QHideEvent* event) override;

private:
    void addChart(const QString& title);
    void showProgress(const StudyStatus& status);

    const Session& session_;
    const Appearance& appearance_;
    BackgroundTask* task_ = nullptr;
    Parameters studied_;
    QLabel* conditions_;
    QHBoxLayout* chartRow_;
    std::vector<Plot*> plots_;
    QLabel* findings_;
    QVBoxLayout* panels_;
    QHBoxLayout* options_;
    QProgressBar* progress_;
    QPushButton* startOrCancel_;
};

/// For RaceEnd::Both.
QCheckBox* makeUntilBothSwitch();

/// θ(μ) and ρ(μ)
StudyDialog* makeSolubilityDialog(const Session& session, const Appearance& appearance,
                                  QWidget* parent);
/// P_A, φ_A and populations.
StudyDialog* makeOutcomeDialog(const Session& session, Refinement& refinement,
                               const Appearance& appearance, QWidget* parent);
StudyDialog* makeRaceDialog(const Session& session, const Appearance& appearance, QWidget* parent);

} // namespace dimerlab::ui
