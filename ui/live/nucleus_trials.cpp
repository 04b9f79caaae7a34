#include "ui/live/nucleus_trials.h"

#include "ui/style/labels.h"

namespace dimerlab::ui {

NucleusTrials::NucleusTrials(Session& session, const LiveEstimates& estimates)
    : session_(session), estimates_(estimates) {
    connect(&task_, &BackgroundTask::changed, this, &NucleusTrials::changed);
    connect(&estimates, &LiveEstimates::changed, this, &NucleusTrials::changed);
    connect(&session, &Session::redirected, this, &NucleusTrials::forget);
    connect(&session, &Session::snapshotArrived, this, &NucleusTrials::changed);
}

void NucleusTrials::toggle(NucleusTrial trial) {
    const bool cancels = inHand() == trial;
    forget();
    if (cancels)
        return;
    trial_ = trial;
    session_.setPlaying(false);
    session_.setBoxLayout(BoxLayout::Single);
    session_.whenUpToDate(this, [this, asked = asked_](const SnapshotPtr& snapshot) {
        if (asked != asked_)
            return;
        if (trial_ == NucleusTrial::Chances)
            askChances(snapshot);
        else
            askForPath(snapshot);
        emit changed();
    });
}

std::optional<NucleusTrial> NucleusTrials::inHand() const {
    return task_.running() ? std::optional(trial_) : std::nullopt;
}

QString NucleusTrials::answer() const {
    if (!task_.failure().isEmpty())
        return task_.failure();
    if (answer_.isEmpty() && session_.snapshot())
        return toQString(stitchedPathText(*session_.snapshot(), estimates_.now().rates.result));
    return answer_;
}

OnAnswer NucleusTrials::answerFrom(const Job& job) {
    return [this, &job](const std::string& text) {
        task_.deliver(job, [this, text] { answer_ = toQString(text); });
    };
}

void NucleusTrials::askChances(const SnapshotPtr& snapshot) {
    task_.start([this, snapshot, asked = asked_](const Job& job) {
        tryChances(trialStartAt(*snapshot, asked), job, answerFrom(job), [&](const RecordRow& row) {
            task_.deliver(
                job, [this, row] { emit session_.recorded(session_.course().signedRow(row)); });
        });
    });
}

void NucleusTrials::askForPath(const SnapshotPtr& snapshot) {
    task_.start([this, snapshot, asked = asked_](const Job& job) {
        if (auto found = tryPath(trialStartAt(*snapshot, asked), job, answerFrom(job)))
            task_.deliver(job, [this, path = *std::move(found)] { session_.playPath(path); });
    });
}

void NucleusTrials::forget() {
    ++asked_;
    answer_.clear();
    task_.cancel();
}

} // namespace dimerlab::ui
