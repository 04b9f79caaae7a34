#include "core/live/opened_run.h"

#include "core/live/condition_words.h"
#include "core/run/replay.h"

#include <cmath>

namespace dimerlab {
namespace {

/// An earlier release may have planted something else, of which the lesson's words are false.
bool startsAs(const Preset& lesson, const RunRecord& record) {
    const auto isPlanted = [](const edit::Plant& planted, const TimedEdit& timed) {
        return timed.edit == Edit(planted);
    };
    return std::ranges::mismatch(lesson.nuclei, record.edits, isPlanted).in1 == lesson.nuclei.end();
}

} // namespace

OpenedRun withPreset(SavedRun run, std::string title) {
    const std::vector<Preset>& builtIn = builtInPresets();
    if (const auto known = std::ranges::find(builtIn, run.preset, &Preset::name);
        known != builtIn.end() && startsAs(*known, run.record))
        return {std::move(run.record), *known};
    Preset preset;
    preset.title = std::move(title);
    preset.description = "A saved run. Drag the timeline to go through it, or play to go on.";
    preset.parameters = run.record.start;
    preset.nuclei = firstNuclei(run.record);
    return {std::move(run.record), std::move(preset)};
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

} // namespace dimerlab
