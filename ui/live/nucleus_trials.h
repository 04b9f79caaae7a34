#pragma once

#include "core/live/trials.h"
#include "ui/live/live_estimates.h"

namespace dimerlab::ui {

enum class NucleusTrial : std::uint8_t { Chances, SkipTheWait };

/// Tries what may become of the nuclei now on the lattice, and puts it in words. Anything that the
/// user does to the run cancels the trial and clears its answer.
class NucleusTrials : public QObject {
    Q_OBJECT

public:
    NucleusTrials(Session& session, const LiveEstimates& estimates);

    /// Pauses the run and starts the trial, or cancels if it is in hand.
    void toggle(NucleusTrial trial);

    [[nodiscard]] std::optional<NucleusTrial> inHand() const;
    /// With no other answer, this names a stitched path that has led to the present moment.
    [[nodiscard]] QString answer() const;

signals:
    void changed();

private:
    OnAnswer answerFrom(const Job& job);
    void askChances(const SnapshotPtr& snapshot);
    void askForPath(const SnapshotPtr& snapshot);
    void forget();

    Session& session_;
    const LiveEstimates& estimates_;
    NucleusTrial trial_ = NucleusTrial::Chances;
    std::uint64_t asked_ = 0;
    QString answer_;
    BackgroundTask task_;
};

} // namespace dimerlab::ui
