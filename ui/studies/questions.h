#pragma once

#include "core/sampling/chances.h"
#include "ui/studies/refinement.h"

namespace dimerlab::ui {

enum class Question : std::uint8_t { Chances, SkipTheWait };

/// Asks about the present moment of the run, and puts the answer in words. Anything that the user
/// does to the run cancels the question and clears its answer.
class Questions : public QObject {
    Q_OBJECT

public:
    Questions(Session& session, const Refinement& refinement);

    /// Pauses the run and asks, or cancels if this question is in hand.
    void toggle(Question question);

    [[nodiscard]] const BackgroundTask& task() const { return task_; }
    [[nodiscard]] std::optional<Question> inHand() const;
    /// With no other answer, this names a stitched path that has led to the present moment.
    [[nodiscard]] QString answer() const;

signals:
    void changed();

private:
    void askChances(const SnapshotPtr& snapshot);
    void askForPath(const SnapshotPtr& snapshot);
    /// For the work to call.
    void deliver(const Job& job, std::function<void()> take);
    void forget();

    Session& session_;
    const Refinement& refinement_;
    Question question_ = Question::Chances;
    std::uint64_t asked_ = 0;
    QString answer_;
    BackgroundTask task_;
};

/// "Red (77): 19 of 40 copies grew, 48% ± 8"
QString chancesLabel(Species species, const ChancesResult& result);

} // namespace dimerlab::ui
