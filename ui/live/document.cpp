#include "ui/live/document.h"

#include "core/io/files.h"
#include "core/model/input_error.h"
#include "core/model/text.h"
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
    const QFileInfo file(nameOrPath);
    if (file.isFile()) {
        const std::string bytes = readFile(path, savedRunByteLimit);
        try {
            if (isPng(bytes))
                return withPreset(parseFigure(bytes), file);
            if (isSavedRun(bytes))
                return withPreset(parseSavedRun(bytes), file);
        } catch (const InputError& error) {
            throw InputError(inQuotes(file.fileName().toStdString()) + ": " + error.what());
        }
    }
    return loadPreset(path);
}

SavedRun savedRunOf(const Snapshot& snapshot) {
    const std::vector<Preset>& builtIn = builtInPresets();
    const bool known =
        snapshot.preset && std::ranges::find(builtIn, *snapshot.preset) != builtIn.end();
    return {snapshot.record, known ? snapshot.preset->name : ""};
}

QString editLabel(const Edit& edit, const Parameters& before) {
    if (const auto* conditions = std::get_if<Conditions>(&edit))
        return differenceLabel({*conditions, before.size}, before);
    if (const auto* planted = std::get_if<edit::Plant>(&edit))
        return "plant " + toQString(name(planted->species));
    return std::holds_alternative<edit::Erase>(edit) ? "erase" : "stitched path";
}

std::vector<EditMark> marksOf(const RunRecord& record) {
    const auto timeAt = [&record](std::uint64_t moves) {
        return static_cast<double>(moves) /
               static_cast<double>(record.start.size.movesPerTimeUnit());
    };
    std::vector<EditMark> marks;
    Parameters current = record.start;
    const Edit* last = nullptr;
    for (const TimedEdit& timed : record.edits) {
        if (timed.moves == 0 && std::holds_alternative<edit::Plant>(timed.edit))
            continue; // Part of the start.
        const double time = timeAt(timed.moves);
        const bool stitched = std::holds_alternative<Configuration>(timed.edit);
        if (last == nullptr || last->index() != timed.edit.index() ||
            (!stitched && time - marks.back().to > timeAt(record.endMoves()) / 100))
            marks.push_back({time, time, {}, stitched ? MarkKind::StitchedPath : MarkKind::Edit});
        marks.back().to = time;
        marks.back().label = editLabel(timed.edit, current).toStdString();
        last = &timed.edit;
        if (const auto* conditions = std::get_if<Conditions>(last))
            current.conditions = *conditions;
    }
    return marks;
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
