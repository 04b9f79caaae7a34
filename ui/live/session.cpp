#include "ui/live/session.h"

#include "core/model/input_error.h"
#include "ui/style/labels.h"

#include <QRandomGenerator>

#include <cmath>

namespace dimerlab::ui {

Session::Session(const Preset& preset)
    : preset_(std::make_shared<Preset>(preset)), parameters_(preset.parameters),
      speed_(preset.speed), thread_(parameters_, preset_) {
    // Just over 30 frames a second: on software OpenGL, more would be taken from the simulation.
    constexpr int frameMilliseconds = 30;
    frameTimer_.setTimerType(Qt::PreciseTimer);
    connect(&frameTimer_, &QTimer::timeout, this, &Session::collectSnapshot);
    frameTimer_.start(frameMilliseconds);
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

void Session::load(const Document& document) {
    const auto* run = std::get_if<OpenedRun>(&document);
    preset_ = std::make_shared<Preset>(run != nullptr ? run->preset : std::get<Preset>(document));
    if (run != nullptr) {
        parameters_ = run->record.parametersAfter(run->record.edits.size());
        setPlaying(false);
        redirect(command::Open{run->record, marksOf(run->record), preset_});
    } else {
        parameters_ = preset_->parameters;
        restart();
    }
    setSpeed(preset_->speed);
    emit presetChanged();
    emit parametersChanged();
    if (run != nullptr && run->record.streamVersion != currentStreamVersion)
        emit warned("This run was made by another version of the engine. The timeline shows its "
                    "stored lattices only, and playing goes on with other random numbers.");
}

bool Session::open(const QString& nameOrPath) {
    try {
        load(readDocument(nameOrPath));
        return true;
    } catch (const InputError& error) {
        emit refused(QString::fromUtf8(error.what()));
        return false;
    }
}

void Session::set(Parameter parameter, const QString& text) {
    set({{parameter, text.toStdString()}});
}

void Session::set(const std::vector<Setting>& settings) {
    const Parameters before = parameters_;
    try {
        parameters_ = withSettings(before, settings);
    } catch (const InputError& error) {
        emit refused(QString::fromUtf8(error.what()));
        return;
    }
    if (parameters_ == before)
        return;
    if (parameters_.size != before.size || parameters_.seed != before.seed) {
        restart();
    } else {
        // The many small edits of one drag leave one mark, and are undone together.
        constexpr int gestureMilliseconds = 700;
        const Parameter edited = settings.front().parameter;
        const bool continues =
            lastEdited_ == edited && !sinceLastEdit_.hasExpired(gestureMilliseconds);
        redirect(command::Edit{parameters_.conditions,
                               editLabel(parameters_.conditions, before).toStdString(),
                               continues ? Gesture::Continues : Gesture::Begins});
        lastEdited_ = edited;
        sinceLastEdit_.start();
    }
    emit parametersChanged();
}

void Session::touch(const Edit& edit, Gesture gesture) {
    redirect(command::Edit{edit, editLabel(edit, parameters_).toStdString(), gesture});
}

void Session::playPath(const PathResult& path) {
    constexpr double secondsToWatch = 6;
    const double wanted = std::max(1.0, path.frames.back().time / secondsToWatch);
    const double decade = std::pow(10.0, std::floor(std::log10(wanted)));
    double speed = decade;
    for (const double digit : {2, 5})
        if (digit * decade <= wanted)
            speed = digit * decade;
    setSpeed(speed);
    redirect(command::Stitch{path});
    setPlaying(true);
}

void Session::setPlaying(bool playing) {
    playing_ = playing;
    sendPlayback();
}

void Session::setSpeed(double speed) {
    speed_ = speed;
    sendPlayback();
}

void Session::sendPlayback() {
    if (playing_)
        thread_.send(command::Play{speed_});
    else
        thread_.send(command::Pause{});
    emit playbackChanged();
}

void Session::step(std::uint64_t moves) {
    setPlaying(false);
    thread_.send(command::Step{moves});
}

void Session::seek(std::uint64_t moves) {
    if (playing_)
        setPlaying(false);
    redirect(command::Seek{moves});
}

void Session::restart() {
    redirect(command::Restart{parameters_, preset_});
}

void Session::restartWithNewSeed() {
    constexpr int seedsShortEnoughToNote = 1'000'000;
    std::uint64_t seed = parameters_.seed;
    while (seed == parameters_.seed)
        seed = QRandomGenerator::global()->bounded(seedsShortEnoughToNote);
    set(Parameter::Seed, QString::number(seed));
}

void Session::redirect(Command command) {
    lastEdited_.reset();
    thread_.send(std::move(command));
    emit redirected();
}

void Session::collectSnapshot() {
    SnapshotPtr newest = thread_.takeSnapshot();
    if (!newest)
        return;
    snapshot_ = std::move(newest);
    // Undo and the timeline change these from the run's side.
    if (upToDate() && (snapshot_->preset != preset_ || snapshot_->parameters != parameters_)) {
        parameters_ = snapshot_->parameters;
        if (std::exchange(preset_, snapshot_->preset) != snapshot_->preset)
            emit presetChanged();
        emit parametersChanged();
    }
    emit snapshotArrived();
}

} // namespace dimerlab::ui
