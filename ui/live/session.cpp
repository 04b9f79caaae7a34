#include "ui/live/session.h"

#include "core/model/input_error.h"
#include "ui/style/labels.h"

#include <QRandomGenerator>

namespace dimerlab::ui {

Session::Session(const Preset& preset)
    : preset_(preset), parameters_(preset.parameters), speed_(preset.speed), thread_(parameters_) {
    // Just over 30 frames a second: on software OpenGL, more would be taken from the simulation.
    constexpr int frameMilliseconds = 30;
    frameTimer_.setTimerType(Qt::PreciseTimer);
    connect(&frameTimer_, &QTimer::timeout, this, &Session::collectSnapshot);
    frameTimer_.start(frameMilliseconds);
}

bool Session::upToDate() const {
    return snapshot_ && snapshot_->commandsDone == thread_.commandsSent();
}

void Session::load(const Preset& preset) {
    preset_ = preset;
    parameters_ = preset.parameters;
    restart();
    setSpeed(preset.speed);
    emit presetChanged();
    emit parametersChanged();
}

void Session::open(const QString& nameOrPath) {
    try {
        load(loadPreset(nameOrPath.toStdString()));
    } catch (const InputError& error) {
        emit refused(QString::fromUtf8(error.what()));
    }
}

void Session::set(Parameter parameter, const QString& text) {
    const Parameters before = parameters_;
    try {
        setFromText(parameters_, parameter, text.toStdString());
    } catch (const InputError& error) {
        emit refused(QString::fromUtf8(error.what()));
        return;
    }
    if (parameters_ == before)
        return;
    if (parameters_.conditions == before.conditions)
        restart();
    else
        sendEdit(parameter);
    emit parametersChanged();
}

void Session::sendEdit(Parameter parameter) {
    // The many small edits of one drag leave one mark.
    constexpr int gestureMilliseconds = 700;
    const bool continues =
        lastEdited_ == parameter && !sinceLastEdit_.hasExpired(gestureMilliseconds);
    lastEdited_ = parameter;
    sinceLastEdit_.start();
    thread_.send(command::Edit{parameters_.conditions,
                               settingLabel(parameters_, parameter).toStdString(),
                               continues ? Gesture::Continues : Gesture::Begins});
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

void Session::restart() {
    lastEdited_.reset();
    thread_.send(command::Restart{parameters_});
}

void Session::restartWithNewSeed() {
    constexpr int seedsShortEnoughToNote = 1'000'000;
    std::uint64_t seed = parameters_.seed;
    while (seed == parameters_.seed)
        seed = QRandomGenerator::global()->bounded(seedsShortEnoughToNote);
    set(Parameter::Seed, QString::number(seed));
}

void Session::collectSnapshot() {
    if (SnapshotPtr newest = thread_.takeSnapshot()) {
        snapshot_ = std::move(newest);
        emit snapshotArrived();
    }
}

} // namespace dimerlab::ui
