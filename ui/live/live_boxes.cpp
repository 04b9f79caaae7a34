#include "ui/live/live_boxes.h"

#include <QRandomGenerator>

#include <thread>

namespace dimerlab::ui {

LiveBoxes::LiveBoxes(Session& session) : session_(session) {
    for (const auto signal :
         {&Session::parametersChanged, &Session::boxesChanged, &Session::playbackChanged})
        connect(&session, signal, this, &LiveBoxes::follow);
    connect(&session, &Session::boxesRestarted, this, [this] {
        endScore();
        if (score_)
            score_ = std::make_shared<Score>(score_->plan);
        follow();
    });
    connect(&task_, &BackgroundTask::changed, this, [this] {
        if (const QString failure = task_.failure(); !failure.isEmpty()) {
            session_.setBoxLayout(BoxLayout::Single);
            emit session_.failed("The boxes stopped: " + failure + '.');
        }
    });
    follow();
}

void LiveBoxes::follow() {
    if (!session_.showsBoxes()) {
        task_.cancel();
        return;
    }
    BoxesPlan plan = session_.boxesPlan();
    const bool isReseeded = std::exchange(sessionSeed_, plan.firstSeed) != plan.firstSeed;
    if (score_ && plan.boxesInGroup > 1)
        plan.firstSeed = score_->plan.firstSeed;
    if (!score_ || plan != score_->plan || isReseeded) {
        // A lesson's own seed is picked to tell its story, and a class must not share its runs.
        if (plan.boxesInGroup > 1)
            plan.firstSeed = QRandomGenerator::global()->bounded(1'000'000'000);
        endScore();
        score_ = std::make_shared<Score>(plan);
    }
    course_ = session_.course();
    task_.start([this, score = score_, opening = course_->openingTime(),
                 speed = session_.playing() ? session_.speed() : 0](const Job& job) {
        if (!score->boxes)
            score->boxes.emplace(score->plan).advance(opening, job.executor);
        play(score, speed, job);
    });
}

void LiveBoxes::endScore() {
    for (const RecordRow& row : std::exchange(unscored_, {}))
        emit session_.recorded(course_.value().signedRow(row));
}

void LiveBoxes::play(const std::shared_ptr<Score>& score, double speed, const Job& job) {
    using namespace std::chrono_literals;
    using Clock = std::chrono::steady_clock;
    constexpr auto betweenFrames = 30ms;
    Boxes& boxes = score->boxes.value();
    const auto publish = [&](bool hasEnded) {
        score->frameIsWaiting = true;
        task_.deliver([this, score, hasEnded, now = boxes.snapshot(job.executor),
                       rows = boxes.takeRows(), unscored = boxes.unscoredRows()] {
            score->frameIsWaiting = false;
            if (score != score_)
                return;
            snapshot_ = now;
            unscored_ = unscored;
            for (const RecordRow& row : rows)
                emit session_.recorded(course_.value().signedRow(row));
            if (session_.showsBoxes())
                session_.takeBoxes(*now, hasEnded);
            emit changed();
        });
    };

    // Short enough that a command acts at once, and that a frame is not much delayed.
    constexpr double movesInSlice = 800'000;
    double movesPerTimeUnit = 0;
    for (const Parameters& group : score->plan.groups)
        movesPerTimeUnit +=
            static_cast<double>(score->plan.boxesInGroup * group.size.movesPerTimeUnit());
    const double slice = std::max(1.0, movesInSlice / movesPerTimeUnit);

    publish(false);
    double owed = 0;
    Clock::time_point last = Clock::now();
    for (Clock::time_point nextFrame = last + betweenFrames;
         speed > 0 && !job.stop.stop_requested();) {
        const Clock::time_point now = Clock::now();
        const std::chrono::duration<double> elapsed = now - std::exchange(last, now);
        // Time lost to a busy machine is given up, so that the boxes do not rush afterwards.
        owed = speed == flatOut ? slice : std::min(owed + speed * elapsed.count(), 2 + speed / 10);
        const auto due = static_cast<std::uint64_t>(std::min(owed, slice));
        owed -= static_cast<double>(due);
        if (boxes.advance(due, job.executor)) {
            publish(true);
            return;
        }
        if (Clock::now() >= nextFrame && !score->frameIsWaiting) {
            nextFrame = std::max(nextFrame + betweenFrames, now);
            publish(false);
        }
        if (speed != flatOut && owed < 1)
            std::this_thread::sleep_for(5ms);
    }
}

} // namespace dimerlab::ui
