#include "ui/live/document.h"

#include "core/run/replay.h"
#include "ui/figures/open_figure.h"
#include "ui/style/labels.h"

#include <QFileInfo>

#include <cmath>

namespace dimerlab::ui {
namespace {

OpenedRun withPreset(SavedRun run, const QFileInfo& file) {
    const std::vector<Preset>& builtIn = builtInPresets();
    if (const auto known = std::ranges::find(builtIn, run.preset, &Preset::name);
        known != builtIn.end())
        return {std::move(run.record), *known};
    Preset preset;
    preset.title = file.completeBaseName().toStdString();
    preset.description = "A saved run. Drag the timeline to go through it, or play to go on.";
    preset.parameters = run.record.start;
    preset.nuclei = firstNuclei(run.record);
    return {std::move(run.record), std::move(preset)};
}

} // namespace

Document readDocument(const QString& nameOrPath) {
    const std::string path = nameOrPath.toStdString();
    if (std::optional<SavedRun> run = runInFile(path))
        return withPreset(*std::move(run), QFileInfo(nameOrPath));
    return loadPreset(path);
}

SavedRun savedRunOf(const Snapshot& snapshot) {
    const std::vector<Preset>& builtIn = builtInPresets();
    const bool known =
        snapshot.preset && std::ranges::find(builtIn, *snapshot.preset) != builtIn.end();
    return {snapshot.record, known ? snapshot.preset->name : ""};
}

std::vector<EditMark> marksOf(const RunRecord& record) {
    return marksUpTo(record, record.endTime(), editLabel);
}

std::vector<edit::Plant> firstNuclei(const RunRecord& record) {
    std::vector<edit::Plant> nuclei;
    for (const TimedEdit& timed : record.edits) {
        if (timed.moves > 0)
            break;
        if (const auto* planted = std::get_if<edit::Plant>(&timed.edit))
            nuclei.push_back(*planted);
        else if (const auto* erased = std::get_if<edit::Erase>(&timed.edit))
            std::erase_if(nuclei, [erased](const edit::Plant& one) {
                return std::hypot(one.centre.x - erased->centre.x,
                                  one.centre.y - erased->centre.y) <= erased->radius;
            });
    }
    return nuclei;
}

} // namespace dimerlab::ui
