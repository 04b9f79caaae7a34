#include "ui/window/remote.h"

namespace dimerlab::ui {

Remote::Remote(Session& session, NucleusTrials& trials) : session_(session), trials_(trials) {
    connect(&session, &Session::presetChanged, this, [this] {
        verdictTime_.reset();
        speedBeforeHurry_.reset();
        hasSkipped_ = false;
    });
    connect(&session, &Session::ended, this, [this] {
        if (!session_.showsBoxes())
            verdictTime_ = session_.snapshot()->time();
        stopHurrying();
    });
}

bool Remote::awaitsVerdict() const {
    const SnapshotPtr& snapshot = session_.snapshot();
    return session_.card().stage == LessonStage::Playing &&
           session_.course().holdsAt(session_.parameters()) &&
           (!verdictTime_ || session_.showsBoxes() || snapshot->time() < *verdictTime_);
}

Remote::Step Remote::nextStep() const {
    if (session_.asking())
        return Step::Play;
    if (awaitsVerdict()) {
        if (session_.preset().show.names(Aid::Skip) && !hasSkipped_ && !session_.showsBoxes())
            return Step::SkipTheWait;
        if (!session_.preset().lesson.stop.empty() && !trials_.inHand()) {
            if (!session_.playing())
                return Step::Play;
            if (session_.speed() != flatOut)
                return Step::HurryToVerdict;
        }
    }
    return session_.lecture().next() ? Step::NextLesson : Step::None;
}

void Remote::forward() {
    switch (nextStep()) {
    case Step::Play:
        session_.setPlaying(true);
        break;
    case Step::SkipTheWait:
        hasSkipped_ = true;
        trials_.toggle(NucleusTrial::SkipTheWait);
        break;
    case Step::HurryToVerdict:
        speedBeforeHurry_ = session_.speed();
        session_.setSpeed(flatOut);
        break;
    case Step::NextLesson:
        session_.turnTo(session_.lecture().next());
        break;
    case Step::None:
        break;
    }
}

void Remote::back() {
    stopHurrying();
    const bool isPastQuestion = !session_.asking() && !session_.preset().lesson.question.empty();
    if (session_.card().stage == LessonStage::Ended)
        session_.replay();
    else if (isPastQuestion || !session_.lecture().previous())
        session_.begin(Preset(session_.preset()));
    else
        session_.turnTo(session_.lecture().previous());
}

void Remote::stopHurrying() {
    if (const std::optional<double> speed = std::exchange(speedBeforeHurry_, {}))
        session_.setSpeed(*speed);
}

} // namespace dimerlab::ui
