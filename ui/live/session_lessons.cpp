// The part of Session that opens lessons, playlists and saved runs.

#include "ui/live/session.h"

namespace dimerlab::ui {

bool Session::open(const QStringList& namesOrPaths) {
    return attempt([&] {
        const std::vector<std::string> names = toStdStrings(namesOrPaths);
        if (makesPlaylist(names)) {
            setPlaylist(loadPlaylist(names));
            return;
        }
        const Document document = readDocument(namesOrPaths.front());
        if (std::holds_alternative<Preset>(document)) {
            PlaylistEntry entry = loadPlaylist(names).entries.front();
            if (std::filesystem::path(entry.source).is_absolute()) {
                lecture_.add(std::move(entry));
                emit playlistChanged();
            }
        }
        load(document);
    });
}

void Session::setPlaylist(Playlist playlist) {
    lecture_ = Lecture(std::move(playlist));
    emit playlistChanged();
    turnTo(0);
}

void Session::turnTo(std::optional<std::size_t> place) {
    if (place)
        begin(lecture_.turnTo(*place));
}

void Session::load(const Document& document) {
    const auto* run = std::get_if<OpenedRun>(&document);
    takePreset(std::make_shared<Preset>(run != nullptr ? run->preset : std::get<Preset>(document)),
               run != nullptr ? LessonCourse::Start::PastQuestion
                              : LessonCourse::Start::AtQuestion);
    if (run != nullptr) {
        parameters_ = run->record.parametersAfter(run->record.edits.size());
        setPlaying(false);
        redirect(command::Open{run->record, marksOf(run->record), course_.preset()});
    } else {
        parameters_ = preset().parameters;
        if (asking())
            setPlaying(false);
        restart();
    }
    boxes_ = run != nullptr ? BoxChoice() : BoxChoice(preset());
    setSpeed(preset().speed);
    emit presetChanged();
    emit boxesChanged();
    emit parametersChanged();
    if (run != nullptr && run->record.streamVersion != currentStreamVersion)
        emit warned("This run was made by another version of the engine. The timeline shows its "
                    "stored lattices only, and playing goes on with other random numbers.");
}

void Session::takePreset(PresetPtr preset, LessonCourse::Start start) {
    lecture_.follow(*preset);
    course_ = {std::move(preset), start};
    boxesOutcome_.reset();
    setDepletion(course_.preset()->show.depletion);
}

void Session::begin(const Preset& preset) {
    load(preset);
    if (!asking())
        setPlaying(true);
}

void Session::predict(std::size_t prediction) {
    course_.predict(prediction);
    setPlaying(true);
}

void Session::tryOut(const std::vector<Setting>& settings) {
    Parameters wanted;
    if (!attempt([&] { wanted = withSettings(preset().parameters, settings); }) ||
        !isPossible(wanted))
        return;
    parameters_ = wanted;
    course_.noteTrying(wanted);
    emit parametersChanged();
    restart();
    setSpeed(preset().speed);
    setPlaying(true);
}

} // namespace dimerlab::ui
