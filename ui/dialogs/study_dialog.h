#pragma once

#include "core/methods/method.h"
#include "ui/charts/plot.h"
#include "ui/dialogs/work_dialog.h"
#include "ui/live/live_estimates.h"

namespace dimerlab::ui {

/// A longer measurement at the session's conditions, with charts and findings.
class StudyDialog : public WorkDialog {
public:
    StudyDialog(const QString& title, const QString& explanation, const Session& session,
                const Appearance& appearance, QWidget* parent);

    /// Shows the dialog, and starts or goes on with the session's present conditions.
    void present() override;
    /// What the charts were sampled at.
    [[nodiscard]] const Parameters& studied() const { return studied_; }

protected:
    struct Contents {
        std::vector<PlotData> charts;
        QStringList findings;
        StudyStatus status;
    };

    using Run =
        std::function<Measurement(const Parameters&, const Job&, const OnProgress<Measurement>&)>;

    /// Forgets what was measured, since none of it is by this method.
    void setMethod(Run method);
    /// Empty until the first step is done.
    [[nodiscard]] const std::optional<Measurement>& measured() const { return measured_; }
    [[nodiscard]] virtual Contents contents() const = 0;

    /// All that it shows of the measurement.
    [[nodiscard]] QWidget& page() const { return *page_; }

    void start() override;
    void refresh() override;
    [[nodiscard]] bool isOutdated() const { return studied_ != session_.parameters(); }

private:
    void addChart(const QString& title);

    const Session& session_;
    const Appearance& appearance_;
    Parameters studied_;
    QLabel* conditions_ = plainLabel({}, "note");
    QHBoxLayout* chartRow_ = new QHBoxLayout;
    std::vector<Plot*> plots_;
    QLabel* findings_ = plainLabel({}, "findings");
    QWidget* page_;
    Run method_;
    std::optional<Measurement> measured_;
    std::shared_ptr<MemoryCheckpoints> checkpoints_; ///< Only the task's thread touches them.
    BackgroundTask measuring_;
};

/// One for each method whose descriptor gives it an entry in the menu.
std::vector<StudyDialog*> makeStudyDialogs(const Session& session, const Appearance& appearance,
                                           QWidget* parent);

} // namespace dimerlab::ui
