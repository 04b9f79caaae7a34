#include "ui/live/session.h"

#include "core/model/crystal.h"
#include "core/model/favoured_crystal.h"
#include "ui/style/labels.h"

#include <QRandomGenerator>

#include <cmath>

namespace dimerlab::ui {
namespace {

std::optional<std::string> whyNotPlanted(const edit::Plant& planted, const Parameters& parameters) {
    const Conditions& conditions = parameters.conditions;
    if (auto reason = whyNoCrystal(conditions, planted.species))
        return reason;
    const Transport& transport = conditions.extensions.transport;
    if (transport.isClosed() && transport.dimers[planted.species] == 0)
        return "the closed system holds no dimers of that colour";
    if (const Walls& walls = conditions.extensions.walls;
        walls.any() && parameters.size.contains(planted.centre) &&
        nucleus(Lattice({parameters.size, {}}, walls), conditions, planted.species, planted.centre,
                1)
            .empty())
        return "that place is deep inside a wall";
    return std::nullopt;
}

} // namespace

Session::Session(const Preset& preset)
    : preset_(std::make_shared<Preset>(preset)), parameters_(preset.parameters),
      speed_(preset.speed), depletion_(preset.show.depletion), thread_(parameters_, preset_) {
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
    setDepletion(preset_->show.depletion);
    emit presetChanged();
    emit parametersChanged();
    if (run != nullptr && run->record.streamVersion != currentStreamVersion)
        emit warned("This run was made by another version of the engine. The timeline shows its "
                    "stored lattices only, and playing goes on with other random numbers.");
}

bool Session::open(const QString& nameOrPath) {
    return attempt([&] { load(readDocument(nameOrPath)); });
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
    return attempt([&] { validate(wanted); }, "Nothing was changed: %1.");
}

void Session::changeConditions(const Conditions& conditions, Gesture gesture) {
    const std::string label = editLabel(conditions, parameters_).toStdString();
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
    redirect(command::Edit{edit, editLabel(edit, parameters_).toStdString(), gesture});
}

void Session::setDepletion(std::optional<Species> species) {
    if (std::exchange(depletion_, species) != species)
        emit depletionChanged();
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
    for (const edit::Plant& planted : preset_->nuclei)
        if (const auto reason = whyNoCrystal(parameters_.conditions, planted.species))
            emit warned("The lesson's nucleus is left out: " + toQString(*reason) + '.');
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
    if (const auto failure = thread_.takeFailure()) {
        setPlaying(false);
        emit failed("The simulation stopped: " + toQString(*failure) +
                    ". The run can still be saved.");
    }
    SnapshotPtr newest = thread_.takeSnapshot();
    if (!newest)
        return;
    snapshot_ = std::move(newest);
    // Undo and the timeline change these from the run's side.
    if (upToDate() && (snapshot_->preset != preset_ || snapshot_->parameters != parameters_)) {
        parameters_ = snapshot_->parameters;
        if (std::exchange(preset_, snapshot_->preset) != snapshot_->preset) {
            setDepletion(preset_->show.depletion);
            emit presetChanged();
        }
        emit parametersChanged();
    }
    emit snapshotArrived();
}

} // namespace dimerlab::ui
