#pragma once

#include "core/sweep/measurement.h"
#include "core/sweep/sweep_file.h"
#include "ui/live/background_task.h"

namespace dimerlab::ui {

/// A sweep in the background. It keeps every point that it has measured or read, so that a change
/// of plan costs none of them.
class BackgroundSweep {
public:
    [[nodiscard]] BackgroundTask& task() { return task_; }

    [[nodiscard]] const SweepPlan& plan() const { return plan_; }
    /// Of the selected method, also outside the plan.
    [[nodiscard]] const SweepResults& results() const { return known_.at(selected_); }
    [[nodiscard]] const std::vector<SweepCell>& cells() const { return cells_; }
    /// Counts the changes of the cells.
    [[nodiscard]] int revision() const { return revision_; }
    /// The shares that are done of the points in hand, added up.
    [[nodiscard]] double pointProgress() const { return pointProgress_; }
    /// Where each row goes as it finishes. Empty if there is no such file.
    [[nodiscard]] QString path() const { return file_ ? path_ : QString(); }
    /// Why the file could not be kept up, or empty.
    [[nodiscard]] const QString& fileFailure() const { return fileFailure_; }

    /// Whether these are the selected method and points.
    [[nodiscard]] bool shows(const SweepResults& method, const SweepPlan& plan) const;
    /// Takes over the rows, if there are any. Stops the work unless it `shows` these already.
    void select(const SweepResults& results, const SweepPlan& plan);
    /// Measures what is missing or has failed. The method must be the selected one.
    void start(const MethodCall& method);
    /// Replaces the file with the plan's rows, and adds those to come. Throws if it cannot.
    void saveTo(const QString& path);

private:
    class Points;

    /// With any number of repeats.
    [[nodiscard]] bool hasCellsOf(const SweepResults& method, const SweepPlan& plan) const;
    void take(std::size_t method, const SweepRow& row, int selection);
    void addToFile(const std::vector<SweepRow>& rows);
    void recount();

    std::vector<SweepResults> known_; ///< One for each method.
    std::size_t selected_ = 0;
    int selection_ = 0; ///< Counts the changes of method or cells.
    SweepPlan plan_;
    std::vector<SweepCell> cells_;
    int revision_ = 0;
    double pointProgress_ = 0;
    std::optional<SweepFile> file_;
    QString path_;
    QString fileFailure_;
    /// Lets points that were cancelled go on from where they stopped. Only the task touches it.
    std::map<std::string, Bytes> inHand_;
    BackgroundTask task_; ///< Last, so that it ends before the rest.
};

} // namespace dimerlab::ui
