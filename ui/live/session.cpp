#include "ui/live/session.h"

#include "core/live/live_run.h"
#include "core/live/trials.h"
#include "core/model/favoured_crystal.h"
#include "ui/style/labels.h"

#include <QRandomGenerator>

#include <cmath>

namespace dimerlab::ui {
namespace {

/// The display's rate. Flat out, more than about 30 frames a second would be taken from the
/// simulation wherever OpenGL runs in software.
std::chrono::milliseconds frameInterval(double speed, double refreshRate) {
    const double rate = speed == flatOut ? 33 : std::clamp(refreshRate, 30.0, 144.0);
    // Rounded up, so that the timer never outruns the display.
    return std::chrono::ceil<std::chrono::milliseconds>(std::chrono::duration<double>(1 / rate));
}

} // namespace

Session::Session(const Preset& preset)
    : course_(std::make_shared<Preset>(preset), LessonCourse::Start::AtQuestion),
      parameters_(preset.parameters), speed_(preset.speed), depletion_(preset.show.depletion),
      boxes_(preset), thread_(parameters_, course_.preset()) {
    lecture_.follow(preset);
    frameTimer_.setTimerType(Qt::PreciseTimer);
    connect(&frameTimer_, &QTimer::timeout, this, &Session::collectSnapshot);
    connect(this, &Session::presetChanged, this, &Session::shownPartsChanged);
    frameTimer_.start(frameInterval(speed_, refreshRate_));
    goToOpening();
}

void Session::goToOpening() {
    if (const std::uint64_t time = course_.openingTime(); time > 0)
        send(command::Step{time * parameters_.size.movesPerTimeUnit()});
}

LessonCardText Session::card() const {
    if (showsBoxes())
        return course_.card(boxesOutcome_, parameters_);
    return course_.card(snapshot_ ? course_.outcomeOf(*snapshot_) : std::nullopt, parameters_);
}

bool Session::upToDate() const {
    return snapshot_ && snapshot_->commandsDone == thread_.commandsSent();
}

void Session::whenUpToDate(QObject* owner, const std::function<void(const SnapshotPtr&)>& use) {
    if (upToDate()) {
        use(SnapshotPtr(snapshot_));
        return;
    }
    connect(
        this, &Session::snapshotArrived, owner, [this, owner, use] { whenUpToDate(owner, use); },
        Qt::SingleShotConnection);
}

void Session::setShowsAll(bool all) {
    if (std::exchange(showsAll_, all) != all)
        emit shownPartsChanged();
}

bool Session::attempt(const std::function<void()>& work, const QString& refusal) {
    const QString failure = failureOf(work);
    if (!failure.isEmpty())
        emit refused(refusal.arg(failure));
    return failure.isEmpty();
}

bool Session::set(Parameter parameter, const QString& text) {
    return set({{parameter, text.toStdString()}});
}

bool Session::set(const std::vector<Setting>& settings) {
    Parameters wanted;
    if (!attempt([&] { wanted = withSettings(parameters_, settings); }))
        return false;
    if (wanted == parameters_)
        return true;
    if (!isPossible(wanted))
        return false;
    if (wanted.size != parameters_.size || wanted.seed != parameters_.seed) {
        parameters_ = wanted;
        emit parametersChanged();
        restart();
        return true;
    }
    // The many small edits of one drag leave one mark, and are undone together.
    constexpr int gestureMilliseconds = 700;
    const Parameter edited = settings.front().parameter;
    const bool continues = lastEdited_ == edited && !sinceLastEdit_.hasExpired(gestureMilliseconds);
    changeConditions(wanted.conditions, continues ? Gesture::Continues : Gesture::Begins);
    lastEdited_ = edited;
    sinceLastEdit_.start();
    return true;
}

void Session::paintWalls(Stroke kind, const std::vector<Patch>& covered) {
    Parameters wanted = parameters_;
    Walls& walls = wanted.conditions.extensions.walls;
    const Region before = wallRegion(walls, wanted.size);
    walls = afterStroke(walls, wanted.size, kind, covered);
    if (wallRegion(walls, wanted.size) != before && isPossible(wanted))
        changeConditions(wanted.conditions, Gesture::Begins);
}

bool Session::isPossible(const Parameters& wanted) {
    return attempt(
        [&] {
            validate(wanted);
            if (showsBoxes())
                checkRoomFor(boxes_.plan(wanted));
        },
        "Nothing was changed: %1.");
}

void Session::changeConditions(const Conditions& conditions, Gesture gesture) {
    const std::string label = editLabel(conditions, parameters_);
    parameters_.conditions = conditions;
    redirect(command::Edit{conditions, label, gesture});
    emit parametersChanged();
}

void Session::touch(const Edit& edit, Gesture gesture) {
    if (const auto* planted = std::get_if<edit::Plant>(&edit))
        if (const auto reason = whyNotPlanted(*planted, parameters_)) {
            emit refused("Nothing was planted: " + toQString(*reason) + '.');
            return;
        }
    redirect(command::Edit{edit, editLabel(edit, parameters_), gesture});
}

void Session::setBoxLayout(BoxLayout layout) {
    Parameters wanted;
    if (layout == boxLayout() ||
        !attempt([&] { wanted = boxes_.setLayout(layout, parameters_); }, "There is no room: %1."))
        return;
    if (std::exchange(parameters_, wanted) != wanted) {
        redirect(command::Restart{parameters_, course_.preset()});
        emit parametersChanged();
    }
    playing_ = showsBoxes() ? !asking() : playing_;
    announceBoxes();
}

void Session::pin() {
    if (attempt([this] { boxes_.pin(parameters_); }))
        announceBoxes();
}

void Session::unpin(const Parameters& conditions) {
    boxes_.unpin(conditions);
    announceBoxes();
}

void Session::announceBoxes() {
    emit boxesChanged();
    sendPlayback();
}

void Session::openAlone(const Parameters& parameters, double time) {
    boxes_.visit(parameters, parameters_);
    parameters_ = parameters;
    playing_ = false;
    announceBoxes();
    if (!preset().nuclei.empty()) { // A box starts empty.
        takePreset(std::make_shared<Preset>(freeExploration(parameters)),
                   LessonCourse::Start::PastQuestion);
        emit presetChanged();
    }
    emit parametersChanged();
    restart();
    step(std::llround(time) * parameters.size.movesPerTimeUnit());
}

void Session::takeBoxes(const BoxesSnapshot& boxes, bool haveEnded) {
    const bool hadOutcome = std::exchange(boxesOutcome_, course_.outcomeOf(boxes)).has_value();
    if (haveEnded) {
        noteEnding(boxesOutcome_);
        emit ended();
    } else if (hadOutcome != boxesOutcome_.has_value()) {
        emit playbackChanged();
    }
}

void Session::noteEnding(const std::optional<Outcome>& outcome) {
    course_.noteEnding();
    setPlaying(false);
    if (const auto row = outcome ? course_.answerRow(*outcome, parameters_) : std::nullopt)
        emit recorded(*row);
}

void Session::setDepletion(std::optional<Species> species) {
    if (std::exchange(depletion_, species) != species)
        emit depletionChanged();
}

void Session::playPath(const PathResult& path) {
    setSpeed(speedToWatch(path));
    redirect(command::Stitch{path});
    setPlaying(true);
}

void Session::setPlaying(bool playing) {
    playing_ = playing;
    if (playing)
        course_.notePlaying();
    sendPlayback();
}

void Session::setSpeed(double speed) {
    speed_ = speed;
    sendPlayback();
}

void Session::send(Command command) {
    thread_.send(std::move(command));
    if (!frameTimer_.isActive())
        frameTimer_.start();
}

void Session::frameShown(double refreshRate) {
    if (std::exchange(refreshRate_, refreshRate) != refreshRate) {
        frameTimer_.setInterval(frameInterval(speed_, refreshRate_));
        thread_.setFrameInterval(frameInterval(speed_, refreshRate_));
    }
    // A swap that returns early has not waited for the display, and the timer then sets the pace.
    if (frameTimer_.isActive() && 4 * frameTimer_.remainingTime() <= frameTimer_.interval()) {
        frameTimer_.start();
        collectSnapshot();
    }
}

void Session::sendPlayback() {
    frameTimer_.setInterval(frameInterval(speed_, refreshRate_));
    thread_.setFrameInterval(frameInterval(speed_, refreshRate_));
    if (playing_ && !showsBoxes())
        send(command::Play{speed_});
    else
        send(command::Pause{});
    emit playbackChanged();
}

void Session::step(std::uint64_t moves) {
    setPlaying(false);
    setBoxLayout(BoxLayout::Single);
    send(command::Step{moves});
}

void Session::seek(std::uint64_t moves) {
    if (playing_)
        setPlaying(false);
    redirect(command::Seek{moves});
}

void Session::restart() {
    redirect(command::Restart{parameters_, course_.preset()});
    goToOpening();
    if (showsBoxes())
        emit boxesRestarted();
    for (const edit::Plant& planted : preset().nuclei)
        if (const auto reason = whyNoCrystal(parameters_.conditions, planted.species))
            emit warned("The lesson's nucleus is left out: " + toQString(*reason) + '.');
}

void Session::replay() {
    if (showsBoxes())
        restart();
    else
        seek(0);
    setPlaying(true);
}

void Session::playAnother() {
    constexpr int seedsShortEnoughToNote = 1'000'000;
    std::uint64_t seed = parameters_.seed;
    while (seed == parameters_.seed)
        seed = QRandomGenerator::global()->bounded(seedsShortEnoughToNote);
    set(Parameter::Seed, QString::number(seed));
    setPlaying(!asking());
}

void Session::redirect(Command command) {
    const auto* edit = std::get_if<command::Edit>(&command);
    if (!std::holds_alternative<command::Restart>(command) &&
        (edit == nullptr || !std::holds_alternative<Conditions>(edit->change)))
        setBoxLayout(BoxLayout::Single);
    lastEdited_.reset();
    send(std::move(command));
    emit redirected();
}

void Session::collectSnapshot() {
    if (const auto failure = thread_.takeFailure()) {
        setPlaying(false);
        emit failed("The simulation stopped: " + toQString(*failure) +
                    ". The run can still be saved.");
    }
    SnapshotPtr newest = thread_.takeSnapshot();
    if (!newest)
        return;
    const bool wasDecided = snapshot_ && snapshot_->births.winner;
    snapshot_ = std::move(newest);
    if (const auto row = playing_ && !wasDecided ? decidedRow(*snapshot_) : std::nullopt)
        emit recorded(course_.signedRow(*row));
    // Undo and the timeline change these from the run's side.
    if (upToDate() &&
        (snapshot_->preset != course_.preset() || snapshot_->parameters != parameters_)) {
        parameters_ = snapshot_->parameters;
        if (course_.preset() != snapshot_->preset) {
            takePreset(snapshot_->preset, LessonCourse::Start::PastQuestion);
            emit presetChanged();
        }
        emit parametersChanged();
    }
    const bool hasEnded =
        std::exchange(endingsHeard_, snapshot_->endingsReached) != snapshot_->endingsReached;
    if (hasEnded)
        noteEnding(course_.outcomeOf(*snapshot_));
    if ((!playing_ || showsBoxes()) && upToDate())
        frameTimer_.stop();
    emit snapshotArrived();
    if (hasEnded)
        emit ended();
}

} // namespace dimerlab::ui
