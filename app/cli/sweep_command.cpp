#include "app/cli/progress_line.h"
#include "app/cli/sweep_output.h"
#include "app/cli/workers.h"
#include "core/dynamics/random.h"
#include "core/io/csv_sheet.h"
#include "core/io/files.h"
#include "core/sweep/measurement.h"
#include "core/sweep/settings_text.h"
#include "core/sweep/sweep_csv.h"
#include "core/sweep/sweep_file.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <iostream>

namespace dimerlab::cli {
namespace {

/// Those of every method, each once.
std::vector<Flag> flagsOfSweptCommands() {
    std::vector<Flag> flags;
    for (const Method* method : allMethods())
        for (const Flag& flag : flagsOf(*method, Use::InSweep))
            if (const auto known = std::ranges::find(flags, flag.name, &Flag::name);
                known != flags.end())
                known->help.insert(known->help.size() - 1, ", " + method->name);
            else
                flags.push_back({flag.name, flag.valueName, "As in " + method->name + ".",
                                 "Flags of the swept command"});
    return flags;
}

MethodCall readSweepMethod(Arguments arguments) {
    if (!arguments.has("COMMAND"))
        throw InputError("name the command to sweep (" + joined(methodNames(), ", ") +
                         "), as in: sweep race --vary alpha=0.1:0.9:0.1");
    const Method& method = *allMethods().at(arguments.choiceIndex("COMMAND", methodNames()));
    for (const Flag& flag : flagsOfSweptCommands())
        if (arguments.has(flag.name) &&
            std::ranges::count(flagsOf(method, Use::InSweep), flag.name, &Flag::name) == 0)
            throw InputError(method.name + " does not take " + flag.name);
    arguments.remove("--budget"); // It is the whole sweep's, and must not lift a point's precision.
    return method.prepare(arguments, Use::InSweep);
}

/// With the preset's parameters alone. The flags' may be impossible until the varied ones join
/// them.
Setup readSweepSetup(Arguments arguments) {
    for (const ParameterSpec& declared : parameterSpecs())
        arguments.remove(flagOf(declared.id));
    return readSetup(arguments);
}

SweepPlan readSweepPlan(const Arguments& arguments, const Parameters& preset) {
    std::vector<SweepAxis> axes;
    for (const std::string& assignment : arguments.texts("--vary"))
        axes.push_back(parseAxis(assignment));
    if (axes.empty())
        throw InputError("give --vary NAME=VALUES, such as --vary alpha=0.1:0.9:0.1");
    std::vector<Setting> pinned = settingsIn(arguments);
    for (Setting& setting : pinned)
        setting.text = canonicalValue(setting.parameter, setting.text);
    return planSweep(preset, axes, arguments.whole("--repeats", 1, mostSweepPoints).value_or(1),
                     pinned);
}

/// By its own key, or by that of a column, which is then plotted alone.
Quantity readPlottedQuantity(const Arguments& arguments, const Method& method) {
    const std::vector<Quantity>& quantities = method.quantities;
    const std::string key = columnKey(arguments.text("--plot").value_or(quantities.front().key));
    std::vector<std::string> keys;
    for (Quantity quantity : quantities) {
        if (quantity.key != key)
            std::erase_if(quantity.about, [&](About one) { return quantity.columnOf(one) != key; });
        if (!quantity.columns().empty())
            return quantity;
        keys.push_back(quantity.key);
    }
    arguments.reject("--plot", "one of " + joined(keys, ", "));
}

std::filesystem::path readSweepPath(const Arguments& arguments, const Method& method) {
    const std::filesystem::path out = arguments.text("--out").value_or("sweep-" + method.name);
    return lowerCase(out.extension().string()) == ".csv" ? out : out / "sweep.csv";
}

/// Every rank keeps the results. The lead alone has the file and the clock.
class SweepRun {
public:
    explicit SweepRun(const Arguments& arguments)
        : method_(readSweepMethod(arguments)), setup_(readSweepSetup(arguments)),
          plan_(readSweepPlan(arguments, setup_.parameters)),
          results_(emptyResults(method_, setup_.engine)),
          plotted_(readPlottedQuantity(arguments, results_.method())),
          path_(readSweepPath(arguments, results_.method())), outputs_(outputsBeside(arguments)),
          budget_(arguments.number("--budget", {0.001, 1e8})), workers_(setup_.threads) {}

    ExitStatus run(const std::stop_token& interruption) {
        const std::stop_callback onInterruption(interruption, [this] { stop_.request_stop(); });
        workers_.requireSame(settingsText(plan_.fixed), "the preset");
        openFile();
        const std::vector<SweepPoint> pending = results_.pending(plan_);
        const std::size_t total = plan_.gridSize() * static_cast<std::size_t>(plan_.repeats);
        if (pending.size() < total)
            std::cerr << total - pending.size() << " of " << total << " points are in "
                      << inQuotes(path_.string()) << " already.\n";

        std::size_t done = 0;
        std::size_t failed = 0;
        ProgressLine progress;
        for (; done < pending.size(); ++done) {
            const std::string activity = "point " +
                                         std::to_string(total - pending.size() + done + 1) +
                                         " of " + std::to_string(total);
            const auto status = measure(pending[done], [&](const Measurement& now) {
                progress.show((static_cast<double>(done) + now.status.progress) /
                                  static_cast<double>(pending.size()),
                              activity);
                stopIfOverBudget();
            });
            if (!status)
                break;
            failed += *status == PointStatus::Failed ? 1 : 0;
        }
        progress.clear();

        const bool interrupted = done < pending.size() && interruption.stop_requested();
        std::vector<std::string> notes;
        if (done < pending.size())
            notes.push_back(std::string(interrupted ? "Interrupted" : "The budget ran out") +
                            " with " + std::to_string(pending.size() - done) + " of " +
                            std::to_string(total) + " points to do. The same command goes on.");
        if (failed > 0)
            notes.push_back(std::to_string(failed) + " of " + std::to_string(total) +
                            " points failed. The same command tries them again.");
        finish(notes);
        if (interrupted)
            return ExitStatus::Interrupted;
        return failed > 0 ? ExitStatus::Failure : ExitStatus::Done;
    }

private:
    void openFile() {
        const Bytes csv = workers_.onLead([this] {
            prepareFolder(path_.parent_path());
            const std::string stem = (path_.parent_path() / path_.stem()).string();
            outputs_.writes(path_, "the sweep", FileKind::Sweep);
            outputs_.writesBeside(stem + ".json", FileKind::Result);
            outputs_.writesChart(stem);
            return sweepCsv(file_.emplace(path_, results_, plan_).results());
        });
        results_ = parseSweep(csv).results.value_or(results_);
    }

    /// Empty if it was stopped. The point's checkpoint then lets a rerun go on within it.
    std::optional<PointStatus> measure(const SweepPoint& point,
                                       const OnProgress<Measurement>& onProgress) {
        const std::string command = "sweep " + results_.method().name;
        // A point that was given up under other options must not stand in this one's way.
        const std::uint64_t tag = streamKey(point.seed(), command).child(results_.options()).bits;
        const std::filesystem::path path =
            path_.parent_path() /
            (path_.stem().string() + '-' + std::to_string(tag % 1'000'000'000) + ".checkpoint");
        CheckpointFile checkpoints(
            path, identityOf(command, method_.options, point.seeded(), setup_.engine));
        const std::optional<SweepRow> row = measurePoint(
            method_, point, {workers_.executor(), stop_.get_token(), setup_.engine, &checkpoints},
            onProgress);
        if (!row)
            return std::nullopt;
        results_.add(*row);
        workers_.onLead([&] {
            file_->add(*row);
            std::filesystem::remove(path);
            return Bytes();
        });
        return row->status;
    }

    /// Asked between steps, so that even the smallest budget gets a step further.
    void stopIfOverBudget() {
        const auto verdict = [this] {
            const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
            return Bytes(spent.count() > *budget_ ? "over" : "");
        };
        if (budget_ && !workers_.onLead(verdict).empty())
            stop_.request_stop();
    }

    void finish(std::vector<std::string> notes) {
        workers_.onLead([&] {
            file_->tidy();
            notes.insert(notes.end(), file_->notes().begin(), file_->notes().end());
            reportSweep({plan_, results_, plotted_, notes}, setup_, path_);
            return Bytes();
        });
    }

    MethodCall method_;
    Setup setup_;
    SweepPlan plan_;
    SweepResults results_;
    Quantity plotted_;
    std::filesystem::path path_;
    Outputs outputs_;
    std::optional<double> budget_;
    Workers workers_;
    std::optional<SweepFile> file_;
    std::stop_source stop_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

} // namespace

Command sweepCommand() {
    std::vector<Flag> flags{
        {"COMMAND", joined(methodNames(), "|"), "What to measure at each point."},
        {"--vary", "NAME=VALUES",
         "A parameter, and a list or a range of it: mu=-2.9,-2.88 or alpha=0.1:0.9:0.1. Give it "
         "again for each further parameter."},
        {"--repeats", "N", "Measure each point N times, with seeds of their own. Default 1."},
        {"--out", "DIR|FILE.csv",
         "For the CSV, the JSON and the plot. Finished points there are skipped. Default "
         "sweep-COMMAND."},
        {"--plot", "COLUMN", "The result to print and plot. Default: the command's main one."},
        {"--budget", "SECONDS", "Stop soon after this wall time. The same command goes on."}};
    std::ranges::copy(flagsOfSweptCommands(), std::back_inserter(flags));
    return {"sweep", "A sampling command over lists or ranges of parameters: one CSV and a plot.",
            withSimulationFlags(flags),
            [](const Arguments& arguments, const std::stop_token& stop) {
                return SweepRun(arguments).run(stop);
            }};
}

} // namespace dimerlab::cli
