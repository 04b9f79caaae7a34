#pragma once

#include "ui/live/nucleus_trials.h"
#include "ui/live/session.h"

namespace dimerlab::ui {

/// What the two keys of a presenter's remote do. They step through a lesson's question, its play
/// and its verdict, and then through the playlist.
class Remote : public QObject {
public:
    enum class Step : std::uint8_t { Play, SkipTheWait, HurryToVerdict, NextLesson, None };

    Remote(Session& session, NucleusTrials& trials);

    [[nodiscard]] Step nextStep() const;
    void forward();
    void back();

private:
    [[nodiscard]] bool awaitsVerdict() const;
    void stopHurrying();

    Session& session_;
    NucleusTrials& trials_;
    std::optional<double> verdictTime_; ///< The last time that the run ended at.
    std::optional<double> speedBeforeHurry_;
    bool hasSkipped_ = false;
};

} // namespace dimerlab::ui
