#include "app/web/session.h"

#include "app/web/messages.h"
#include "core/live/condition_words.h"
#include "core/live/trials.h"
#include "core/model/favoured_crystal.h"
#include "core/text/input_error.h"

#include <cmath>

namespace dimerlab::web {
namespace {

/// A few milliseconds' work, so that a frame is never kept waiting.
constexpr double movesInSlice = 50'000;

std::uint64_t movesAt(double time, LatticeSize size) {
    return std::llround(time * static_cast<double>(size.movesPerTimeUnit()));
}

} // namespace

Session::Session(const Preset& preset)
    : course_(std::make_shared<Preset>(preset), LessonCourse::Start::AtQuestion),
      parameters_(preset.parameters), speed_(preset.speed),
      player_({parameters_, course_.preset()}) {
    look();
}

void Session::take(const Preset& preset, LessonCourse::Start start) {
    endScore();
    course_ = {std::make_shared<Preset>(preset), start};
    parameters_ = preset.parameters;
    speed_ = preset.speed;
    choice_ = BoxChoice(preset);
    setPlaying(false);
}

void Session::begin(const Preset& preset) {
    take(preset, LessonCourse::Start::AtQuestion);
    restart();
    setPlaying(!course_.isAsking());
}

void Session::openAt(const Preset& preset, const Parameters& parameters,
                     std::optional<double> time) {
    validate(parameters);
    const bool isLater = time.value_or(0) > 0;
    if (!isLater && preset.show.boxes != BoxLayout::Single)
        checkRoomFor(BoxChoice(preset).plan(parameters));
    take(preset, isLater ? LessonCourse::Start::PastQuestion : LessonCourse::Start::AtQuestion);
    parameters_ = parameters;
    if (time)
        startRun();
    else
        restart();
    if (isLater)
        stepTo(*time);
}

void Session::open(const OpenedRun& opened) {
    take(opened.preset, LessonCourse::Start::PastQuestion);
    choice_ = {};
    parameters_ = opened.record.parametersAfter(opened.record.edits.size());
    order(command::Open{opened.record, marksOf(opened.record), course_.preset()});
    if (opened.record.streamVersion != currentStreamVersion)
        sendNotice("This run was made by another version of the engine. The timeline shows its "
                   "stored lattices only, and playing goes on with other random numbers.");
}

void Session::predict(std::size_t answer) {
    if (answer < preset().lesson.predictions.size())
        course_.predict(answer);
    setPlaying(true);
}

void Session::tryOut(std::size_t suggestion) {
    const Parameters wanted =
        withSettings(preset().parameters, preset().lesson.toTry.at(suggestion).settings);
    checkPossible(wanted);
    parameters_ = wanted;
    course_.noteTrying(wanted);
    speed_ = preset().speed;
    restart();
    setPlaying(true);
}

void Session::checkPossible(const Parameters& wanted) const try {
    validate(wanted);
    if (showsBoxes())
        checkRoomFor(choice_.plan(wanted));
} catch (const InputError& error) {
    throw InputError(std::string("Nothing was changed: ") + error.what() + '.');
}

void Session::set(const Setting& setting, Gesture gesture) {
    const Parameters wanted = withSettings(parameters_, {setting});
    if (wanted == parameters_)
        return;
    checkPossible(wanted);
    const Parameters before = std::exchange(parameters_, wanted);
    if (wanted.size != before.size || wanted.seed != before.seed)
        restart();
    else
        order(command::Edit{wanted.conditions, editLabel(wanted.conditions, before), gesture});
}

void Session::touch(const Edit& edit, Gesture gesture) {
    if (const auto* planted = std::get_if<edit::Plant>(&edit))
        if (const auto reason = whyNotPlanted(*planted, parameters_))
            throw InputError("Nothing was planted: " + *reason + '.');
    order(command::Edit{edit, editLabel(edit, parameters_), gesture});
}

void Session::playPath(const PathResult& path) {
    speed_ = speedToWatch(path);
    order(command::Stitch{path});
    setPlaying(true);
}

void Session::setPlaying(bool playing) {
    isPlaying_ = playing;
    if (playing)
        course_.notePlaying();
    if (playing && !showsBoxes())
        order(command::Play{speed_});
    else
        order(command::Pause{});
}

void Session::setSpeed(double speed) {
    speed_ = speed;
    if (isPlaying_)
        setPlaying(true);
}

void Session::seek(double time) {
    if (isPlaying_)
        setPlaying(false);
    order(command::Seek{movesAt(time, parameters_.size)});
}

void Session::undo() {
    setLayout(BoxLayout::Single);
    order(command::Undo{});
}

void Session::restart() {
    startRun();
    if (const std::uint64_t time = course_.openingTime(); time > 0)
        order(command::Step{time * parameters_.size.movesPerTimeUnit()});
}

void Session::startRun() {
    order(command::Restart{parameters_, course_.preset()});
    if (showsBoxes())
        endScore();
    for (const edit::Plant& planted : preset().nuclei)
        if (const auto reason = whyNoCrystal(parameters_.conditions, planted.species))
            sendNotice("The lesson's nucleus is left out: " + *reason + '.');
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
    for (const std::uint64_t before = parameters_.seed; parameters_.seed == before;)
        parameters_.seed = seeds_() % seedsShortEnoughToNote;
    restart();
    setPlaying(!course_.isAsking());
}

void Session::setLayout(BoxLayout layout) try {
    if (layout == choice_.layout())
        return;
    const Parameters wanted = choice_.setLayout(layout, parameters_);
    if (std::exchange(parameters_, wanted) != wanted)
        order(command::Restart{parameters_, course_.preset()});
    setPlaying(showsBoxes() ? !course_.isAsking() : isPlaying_);
} catch (const InputError& error) {
    throw InputError(std::string("There is no room: ") + error.what() + '.');
}

void Session::visit(const Parameters& parameters, double time) {
    choice_.visit(parameters, parameters_);
    if (!preset().nuclei.empty()) // A box starts empty.
        course_ = {std::make_shared<Preset>(freeExploration(parameters)),
                   LessonCourse::Start::PastQuestion};
    parameters_ = parameters;
    setPlaying(false);
    restart();
    stepTo(time);
}

void Session::stepTo(double time) {
    setLayout(BoxLayout::Single);
    order(command::Step{movesAt(time, parameters_.size)});
    goal_ = time;
}

void Session::order(Command command) {
    if (std::exchange(goal_, std::nullopt)) // The way may be long, so any command ends it.
        player_.obey(command::Pause{});
    waiting_.push_back(std::move(command));
    obeyWaiting();
}

void Session::obeyWaiting() {
    for (; !waiting_.empty() && player_.isReadyFor(waiting_.front()); waiting_.pop_front())
        player_.obey(waiting_.front());
}

double Session::advance(double timeUnits) {
    if (isOnItsWay()) {
        player_.advance(static_cast<std::uint64_t>(movesInSlice));
        obeyWaiting();
        return timeUnits;
    }
    if (!showsBoxes()) {
        const auto unit = static_cast<double>(parameters_.size.movesPerTimeUnit());
        const double moves = std::floor(std::min(timeUnits * unit, movesInSlice));
        player_.advance(static_cast<std::uint64_t>(moves));
        if (isPlaying_ && player_.movesASecond() == 0)
            look();
        return moves / unit;
    }
    followWithBoxes();
    double unit = 0;
    for (const Parameters& group : plan_.groups)
        unit += static_cast<double>(plan_.boxesInGroup * group.size.movesPerTimeUnit());
    const double due = std::floor(std::min(timeUnits, std::max(1.0, 2 * movesInSlice / unit)));
    if (boxes_.value().advance(static_cast<std::uint64_t>(due), *executor_)) {
        boxesHaveEnded_ = true;
        look();
    }
    return due;
}

void Session::followWithBoxes() {
    BoxesPlan plan = choice_.plan(parameters_);
    if (boxes_ && plan == plan_)
        return;
    endScore();
    // A lesson's own seed is picked to tell its story, and a class must not share its runs.
    if (std::exchange(plan_, plan) != plan)
        firstSeed_ = seeds_() % 1'000'000'000;
    if (plan.boxesInGroup > 1)
        plan.firstSeed = firstSeed_;
    boxes_.emplace(std::move(plan)).advance(course_.openingTime(), *executor_);
}

void Session::endScore() {
    if (!boxes_)
        return;
    for (const std::vector<RecordRow>& rows : {boxes_->takeRows(), boxes_->unscoredRows()})
        for (const RecordRow& row : rows)
            rows_.push_back(course_.signedRow(row));
    boxes_.reset();
}

void Session::look() {
    if (const std::optional<std::string> failure = player_.takeFailure()) {
        isPlaying_ = false;
        sendNotice("The simulation stopped: " + *failure + ". The run can still be saved.");
    }
    const SnapshotPtr before = std::exchange(run_, player_.snapshot());
    if (!run_)
        throw InputError("The lesson could not be started.");
    if (isPlaying_ && before && !before->births.winner)
        if (const std::optional<RecordRow> row = decidedRow(*run_))
            rows_.push_back(course_.signedRow(*row));
    // Undo and the timeline change these from the run's side.
    if (!isOnItsWay()) {
        parameters_ = run_->parameters;
        if (course_.preset() != run_->preset)
            course_ = {run_->preset, LessonCourse::Start::PastQuestion};
    }

    boxesSeen_.reset();
    if (showsBoxes()) {
        followWithBoxes();
        boxesSeen_ = boxes_.value().snapshot(*executor_);
        for (const RecordRow& row : boxes_.value().takeRows())
            rows_.push_back(course_.signedRow(row));
    }
    if (std::exchange(boxesHaveEnded_, false) ||
        (before && before->endingsReached != run_->endingsReached))
        noteEnding();
}

std::optional<Outcome> Session::outcome() const {
    return boxesSeen_ ? course_.outcomeOf(*boxesSeen_) : course_.outcomeOf(*run_);
}

void Session::noteEnding() {
    course_.noteEnding();
    setPlaying(false);
    if (const std::optional<Outcome> reached = outcome())
        if (const std::optional<RecordRow> row = course_.answerRow(*reached, parameters_))
            rows_.push_back(*row);
}

} // namespace dimerlab::web
