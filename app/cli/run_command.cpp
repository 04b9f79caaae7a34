#include "app/cli/progress_line.h"
#include "app/cli/simulation_flags.h"
#include "core/io/files.h"
#include "core/io/parameters_json.h"
#include "core/io/preset.h"
#include "core/io/saved_run.h"
#include "core/io/table.h"
#include "core/io/xyz_file.h"
#include "core/run/replay.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/figures/open_figure.h"

#include <nlohmann/json.hpp>

#include <cmath>
#include <iostream>
#include <sstream>

namespace dimerlab::cli {
namespace {

constexpr double defaultTime = 10000;
constexpr Range allowedTimes{0, 1e14};

/// Densities summed over the whole time units after the discarded ones.
struct DensitySums {
    PerSpecies<std::uint64_t> dimers;
    std::uint64_t readings = 0;
};

constexpr const char* csvHeadings = "time,density_a,density_b,largest_a,largest_b\n";

/// Those that an earlier part of the run wrote.
std::string rowsBefore(double time, const std::string& path) {
    std::string rows;
    if (isStream(path) || !headOf(path).starts_with("time,density_a,"))
        return rows;
    std::istringstream file(readFile(path, SIZE_MAX));
    for (std::string line; std::getline(file, line);)
        if (parseNumber(line.substr(0, line.find(','))).value_or(time) < time)
            rows += line + '\n';
    return rows;
}

TableRow csvRow(const RecordedRun& run) {
    const auto [time, largest, density] = growthSampleOf(run);
    return {time, density[Species::A], density[Species::B],
            static_cast<double>(largest[Species::A]), static_cast<double>(largest[Species::B])};
}

/// The lattice at the end of a run, or at its start, at even steps and at its end.
class XyzOutput {
public:
    XyzOutput(const Arguments& arguments, Outputs& outputs, const RecordedRun& run)
        : run_(run), interval_(arguments.whole("--xyz-every", 1, INT32_MAX)) {
        const std::optional<std::string> path = arguments.text("--xyz");
        if (!path && interval_)
            throw InputError("--xyz-every needs the file to write, with --xyz");
        if (!path)
            return;
        outputs.writes(*path, "--xyz", FileKind::Other);
        file_.emplace(*path);
        if (arguments.has("--resume") && !isStream(*path) && !headOf(*path).empty())
            file_->write(xyzFramesBefore(time(), readFile(*path, SIZE_MAX)));
        if (interval_)
            addFrame();
    }

    void reach(std::uint64_t wholeTime) {
        if (interval_ && wholeTime % *interval_ == 0)
            addFrame();
    }

    void finish() {
        if (!file_)
            return;
        if (written_ != run_.moves())
            addFrame();
        file_->commit();
    }

private:
    [[nodiscard]] double time() const { return run_.parameters().size.timeAt(run_.moves()); }

    void addFrame() {
        const Parameters& parameters = run_.parameters();
        file_->write(xyzFrame(
            {parameters, time(), {run_.engine().state().configuration, parameters.conditions}}));
        written_ = run_.moves();
    }

    const RecordedRun& run_;
    std::optional<std::uint64_t> interval_;
    std::optional<AtomicFile> file_;
    std::optional<std::uint64_t> written_; ///< The moves made by the last frame.
};

void printRun(const Setup& setup, Engine& engine, const DensitySums& sums) {
    const LatticeSize size = setup.parameters.size;
    Json json = resultHeader(setup.parameters, setup.engine);
    json["time"] = size.timeAt(engine.moves());
    Table table{{"species", "density", "mean density", "largest cluster"}, {}};
    for (const Species species : bothSpecies) {
        const std::string key(name(species));
        const double density = size.density(engine.count(species));
        const double mean = size.density(static_cast<double>(sums.dimers[species]) /
                                         static_cast<double>(sums.readings));
        const int largest = engine.largestCluster(species);
        json["density"][key] = density;
        json["mean_density"][key] = mean; // Without readings this is NaN, which prints as null.
        json["largest"][key] = largest;
        table.rows.push_back({key, density, mean, static_cast<double>(largest)});
    }
    if (setup.json)
        std::cout << json.dump(2) << '\n';
    else
        std::cout << describe(setup.parameters) << "\ntime "
                  << formatNumber(size.timeAt(engine.moves())) << "\n\n"
                  << toText(table);
}

struct StartedRun {
    Setup setup;
    std::string presetName;
    RecordedRun run;
};

StartedRun startNew(const Arguments& arguments, const Watcher& loading) {
    const Setup setup = readSetup(arguments);
    const auto name = arguments.text("--preset");
    const Preset preset = name ? loadPreset(*name) : Preset{};
    return {setup, preset.name, startRun(preset, setup.parameters, setup.engine, loading)};
}

/// Flags that change the conditions act as an edit at the moment of resuming.
StartedRun resume(const Arguments& arguments, const std::string& path, const Watcher& loading) {
    if (arguments.has("--preset"))
        throw InputError("--preset and --resume both say where to start; give only one");
    const std::optional<SavedRun> found = ui::runInFile(path, loading);
    const SavedRun saved = found ? *found : loadRun(path, loading); // Which says what is wrong.
    RecordedRun run(saved.record);
    const Setup setup = readSetup(arguments, {run.parameters(), saved.record.engine});
    for (const Parameter fixed : {Parameter::Size, Parameter::Seed})
        if (valueText(setup.parameters, fixed) != valueText(run.parameters(), fixed))
            arguments.reject(flagOf(fixed),
                             "that of the saved run, " + valueText(run.parameters(), fixed));
    if (setup.engine != saved.record.engine)
        arguments.reject("--engine", "that of the saved run");
    if (setup.parameters != run.parameters())
        run.apply(setup.parameters.conditions);
    if (!run.canReplay())
        std::cerr << "This run was made with other random streams. It goes on from its last "
                     "lattice, but not as it would have then.\n";
    return {setup, saved.preset, std::move(run)};
}

ExitStatus simulate(const Arguments& arguments, const std::stop_token& stop) {
    const auto resumeFrom = arguments.text("--resume");
    ProgressLine progress;
    const Watcher loading = progress.watcher("loading", stop);
    StartedRun started =
        resumeFrom ? resume(arguments, *resumeFrom, loading) : startNew(arguments, loading);
    const Setup& setup = started.setup;
    RecordedRun& run = started.run;
    Engine& engine = run.engine();
    const LatticeSize size = setup.parameters.size;
    const double startTime = size.timeAt(engine.moves());
    const double endTime =
        arguments.number("--time", allowedTimes).value_or(startTime + defaultTime);
    if (endTime < startTime)
        arguments.reject("--time",
                         "at least the time of the saved run, " + formatNumber(startTime));
    const double discard = arguments.number("--discard", allowedTimes).value_or(0);
    const std::uint64_t rowInterval = arguments.whole("--every", 1, INT32_MAX).value_or(1);
    if (discard > 0 && discard >= endTime)
        arguments.reject("--discard", "less than the time to stop at, " + formatNumber(endTime));

    const auto saveTo = arguments.text("--save");
    const auto csvPath = arguments.text("--csv");
    Outputs outputs = outputsBeside(arguments);
    if (saveTo) // It may be the run that is resumed.
        outputs.writes(*saveTo, "--save", FileKind::SavedRun);
    outputs.reads(resumeFrom.value_or(""), "--resume");
    std::optional<AtomicFile> csv;
    if (csvPath) {
        outputs.writes(*csvPath, "--csv", FileKind::Table);
        const std::string earlier = resumeFrom ? rowsBefore(startTime, *csvPath) : "";
        csv.emplace(*csvPath).write(csvHeadings + earlier + csvLine(csvRow(run)));
    }
    XyzOutput xyz(arguments, outputs, run);

    const std::uint64_t unit = size.movesPerTimeUnit();
    const auto endMove =
        static_cast<std::uint64_t>(std::llround(endTime * static_cast<double>(unit)));
    DensitySums sums;
    for (std::uint64_t time = engine.moves() / unit + 1;
         time <= endMove / unit && !stop.stop_requested(); ++time) {
        run.advance(time * unit - engine.moves());
        if (static_cast<double>(time) > discard) {
            for (const Species species : bothSpecies)
                sums.dimers[species] += engine.count(species);
            ++sums.readings;
        }
        if (csv && time % rowInterval == 0)
            csv->write(csvLine(csvRow(run)));
        xyz.reach(time);
        if (time % 256 == 0)
            progress.show((static_cast<double>(time) - startTime) / (endTime - startTime),
                          "running");
    }
    const bool interrupted = stop.stop_requested();
    if (!interrupted)
        run.advance(std::max(endMove, engine.moves()) - engine.moves());
    progress.clear();

    saveThenPrint(
        [&] {
            if (saveTo)
                saveRun(*saveTo, {run.record(), started.presetName});
            if (csv)
                csv->commit();
            xyz.finish();
        },
        [&] { printRun(setup, engine, sums); });
    return interrupted ? ExitStatus::Interrupted : ExitStatus::Done;
}

} // namespace

Command runCommand() {
    return {"run", "Simulate, and report densities and cluster sizes.",
            withSimulationFlags(
                {{"--time", "T", "The time to stop at. Default " + formatNumber(defaultTime) + "."},
                 {"--discard", "T", "Leave the time up to T out of the mean densities."},
                 {"--save", "FILE", "Save the run at its end, or when interrupted."},
                 {"--resume", "FILE",
                  "Go on with a saved run or an exported PNG. --time still counts from its start."},
                 {"--csv", "FILE", "Write densities and largest clusters against time."},
                 {"--every", "N", "Time units between rows of the CSV. Default 1."},
                 {"--xyz", "FILE", "Write the last lattice as extended XYZ, for OVITO or ASE."},
                 {"--xyz-every", "N", "Write a frame of it every N time units, too."}}),
            simulate};
}

} // namespace dimerlab::cli
