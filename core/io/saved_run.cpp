#include "core/io/saved_run.h"

#include "core/dynamics/surroundings.h"
#include "core/io/files.h"
#include "core/io/lattice_json.h"
#include "core/io/parameters_json.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "core/version.h"

#include <nlohmann/json.hpp>

namespace dimerlab {
namespace {

constexpr std::uint64_t savedRunFormat = 2;
constexpr std::string_view savedRunKind = "dimerlab-run";
constexpr std::uint64_t mostMoves = std::uint64_t{1} << 60;

/// An edit's values act on those before it, so the extensions need only say what changed.
Json conditionsJson(const Parameters& before, const Conditions& conditions) {
    const Parameters after{conditions, before.size, before.seed};
    Json json = toJson(after);
    for (const Parameter fixed : {Parameter::Size, Parameter::Seed, Parameter::Mu})
        json.erase(std::string(spec(fixed).key));
    for (const ParameterSpec& declared : parameterSpecs()) {
        if (declared.group == ParameterGroup::Basic)
            continue;
        const std::string key(declared.key);
        if (const std::string text = valueText(after, declared.id);
            text == valueText(before, declared.id))
            json.erase(key);
        else if (!json.contains(key))
            json[key] = text;
    }
    return json;
}

Json editJson(const TimedEdit& timed, const Parameters& before) {
    Json json{{"moves", timed.moves}};
    if (const auto* conditions = std::get_if<Conditions>(&timed.edit)) {
        json["conditions"] = conditionsJson(before, *conditions);
    } else if (const auto* planted = std::get_if<edit::Plant>(&timed.edit)) {
        json["plant"] = toJson(*planted);
    } else if (const auto* erased = std::get_if<edit::Erase>(&timed.edit)) {
        json["erase"] = {
            {"x", erased->centre.x}, {"y", erased->centre.y}, {"radius", erased->radius}};
    } else {
        json["lattice"] = latticeJson(std::get<Configuration>(timed.edit));
    }
    return json;
}

Edit readEdit(const JsonValue& value, const Parameters& before) {
    const std::vector<std::string> kinds{"conditions", "plant", "erase", "lattice"};
    value.allowOnly({"moves", "conditions", "plant", "erase", "lattice"});
    if (std::ranges::count_if(
            kinds, [&](const std::string& kind) { return value.find(kind).has_value(); }) != 1)
        throw InputError(value.place() + " must have exactly one of " + joined(kinds, ", "));

    if (const auto conditions = value.find("conditions")) {
        const Parameters after = withSettings(before, readSettings(*conditions));
        if (after.size != before.size || after.seed != before.seed)
            throw InputError(conditions->place() + " cannot change the size or the seed");
        return after.conditions;
    }
    if (const auto planted = value.find("plant"))
        return readPlant(*planted, before.size);
    if (const auto erased = value.find("erase")) {
        erased->allowOnly({"x", "y", "radius"});
        return edit::Erase{{erased->at("x").count(), erased->at("y").count()},
                           erased->at("radius").count()};
    }
    return readLattice(value.at("lattice"), before.size);
}

void readEdits(const JsonValue& list, RunRecord& record, const Watcher& watcher) {
    Parameters current = record.start;
    for (const JsonValue& item : list.items()) {
        watcher.reach(0);
        const std::uint64_t earliest = record.edits.empty() ? 0 : record.edits.back().moves;
        TimedEdit timed{item.at("moves").wholeNumber(earliest, mostMoves), readEdit(item, current)};
        item.check([&] { validateUnder(timed.edit, current); });
        if (const auto* conditions = std::get_if<Conditions>(&timed.edit))
            current.conditions = *conditions;
        record.edits.push_back(std::move(timed));
    }
}

void readKeyframes(const JsonValue& list, RunRecord& record, const Watcher& watcher) {
    constexpr std::size_t mostFrames = 4096;
    const std::vector<JsonValue> items = list.items();
    if (items.empty() || items.size() > mostFrames)
        throw InputError(list.place() + " must have from 1 to " + std::to_string(mostFrames) +
                         " entries");

    for (const JsonValue& item : items) {
        watcher.reach(static_cast<double>(record.keyframes.size()) /
                      static_cast<double>(items.size()));
        item.allowOnly({"moves", "edits_done", "lattice"});
        const std::uint64_t earliest = record.keyframes.empty() ? 0 : record.endMoves() + 1;
        const std::uint64_t moves = item.at("moves").wholeNumber(earliest, mostMoves);
        const auto before = std::ranges::lower_bound(record.edits, moves, {}, &TimedEdit::moves);
        const auto after = std::ranges::upper_bound(record.edits, moves, {}, &TimedEdit::moves);
        const auto editsDone = static_cast<std::size_t>(
            item.at("edits_done")
                .wholeNumber(before - record.edits.begin(), after - record.edits.begin()));
        record.keyframes.push_back(
            {moves, editsDone,
             std::make_shared<Configuration>(readLattice(item.at("lattice"), record.start.size))});
        const Conditions conditions = record.parametersAfter(editsDone).conditions;
        if (!Surroundings(conditions, record.start.size)
                 .allow(*record.keyframes.back().configuration))
            throw InputError(item.place() + " does not fit the walls, the impurity density or the "
                                            "fixed numbers of its conditions");
    }
    if (!record.edits.empty() && record.edits.back().moves > record.endMoves())
        throw InputError("an edit lies after the last of the frames, so the file is incomplete");
}

bool callsItselfARun(const JsonValue& root) {
    const auto kind = root.find("kind");
    return kind && lowerCase(trimmed(kind->scalarText())) == savedRunKind;
}

} // namespace

std::string savedRunText(const SavedRun& run, std::size_t keyframes) {
    const RunRecord& record = run.record;
    Json json{{"kind", savedRunKind},
              {"format", savedRunFormat},
              {"version", version},
              {"engine", record.engine == EngineChoice::Plain ? "plain" : "tuned"},
              {"stream_version", record.streamVersion},
              {"preset", run.preset},
              {"parameters", toJson(record.start)},
              {"edits", Json::array()},
              {"frames", Json::array()}};
    Parameters current = record.start;
    for (const TimedEdit& timed : record.edits) {
        json["edits"].push_back(editJson(timed, current));
        if (const auto* conditions = std::get_if<Conditions>(&timed.edit))
            current.conditions = *conditions;
    }

    // Lattices that cannot be replayed are all that is left of their run, so each is kept.
    const std::size_t count = record.keyframes.size();
    const std::size_t stride = record.streamVersion == currentStreamVersion
                                   ? 1 + (count - 1) / std::max<std::size_t>(1, keyframes)
                                   : 1;
    for (std::size_t i = (count - 1) % stride; i < count; i += stride) {
        const Keyframe& frame = record.keyframes[i];
        json["frames"].push_back({{"moves", frame.moves},
                                  {"edits_done", frame.editsDone},
                                  {"lattice", latticeJson(*frame.configuration)}});
    }
    return json.dump(1, ' ', false, Json::error_handler_t::replace) + "\n";
}

SavedRun parseSavedRun(std::string_view bytes, const Watcher& watcher) {
    const JsonDocument document(bytes);
    const JsonValue root = document.root();
    if (!callsItselfARun(root))
        throw InputError("it is not a saved run: it lacks \"kind\": " + inQuotes(savedRunKind));
    root.checkFormat(savedRunFormat);
    root.allowOnly({"kind", "format", "version", "engine", "stream_version", "preset", "parameters",
                    "edits", "frames"});

    SavedRun run;
    RunRecord& record = run.record;
    record.engine = static_cast<EngineChoice>(root.at("engine").choice({"tuned", "plain"}));
    record.streamVersion = root.at("stream_version").count();
    if (const auto preset = root.find("preset"))
        run.preset = preset->text();
    record.start = readParameters(root.at("parameters"));
    readEdits(root.at("edits"), record, watcher);
    readKeyframes(root.at("frames"), record, watcher);
    return run;
}

bool isSavedRun(std::string_view bytes) {
    return callsItselfARun(JsonDocument(bytes).root());
}

SavedRun loadRun(const std::filesystem::path& path, const Watcher& watcher) {
    const std::string bytes = readFile(path, savedRunByteLimit);
    try {
        return parseSavedRun(bytes, watcher);
    } catch (const InputError& error) {
        throw InputError(inQuotes(path.string()) + ": " + error.what());
    }
}

void saveRun(const std::filesystem::path& path, const SavedRun& run) {
    writeFile(path, savedRunText(run));
}

} // namespace dimerlab
