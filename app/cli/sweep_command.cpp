#include "app/cli/progress_line.h"
#include "app/cli/sweep_output.h"
#include "app/cli/workers.h"
#include "core/dynamics/random.h"
#include "core/io/csv_sheet.h"
#include "core/io/files.h"
#include "core/io/settings_text.h"
#include "core/sweep/measurement.h"
#include "core/sweep/sweep_calls.h"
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
    SweepPlan plan = planSweep(
        preset, axes, arguments.whole("--repeats", 1, mostSweepPoints).value_or(1), pinned);
    noteIdleFlags(arguments, [&plan](Parameter parameter) { return plan.feels(parameter); });
    return plan;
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

/// The points, and what the lead does with them: it alone has the files and the clock.
class PointsOnDisk final : public SweepCalls {
public:
    struct Sweep {
        const MethodCall& method;
        const SweepPlan& plan;
        const SweepResults& results;
        EngineChoice engine;
        std::filesystem::path csv;
        std::optional<double> budget;
        SweepFile* file; ///< Only the lead has one.
    };

    explicit PointsOnDisk(Sweep sweep)
        : SweepCalls(sweep.method, sweep.plan, sweep.results), sweep_(std::move(sweep)),
          pending_(sweep_.file != nullptr ? sweep_.results.pending(sweep_.plan) : 0) {}

    [[nodiscard]] std::size_t left() const { return pending_ - done_; }
    [[nodiscard]] std::size_t failed() const { return failed_; }

    Bytes load(std::size_t call) override {
        std::error_code ignored;
        return exists(pathOf(call), ignored) ? checkpointOf(call).load() : Bytes();
    }

    void save(std::size_t call, Bytes state) override { checkpointOf(call).save(std::move(state)); }

    /// Asked between steps, so that even the smallest budget gets a step further.
    bool goOn() override {
        if (!rows_.empty())
            sweep_.file->add(std::exchange(rows_, {}));
        for (const std::size_t call : std::exchange(written_, {}))
            std::filesystem::remove(pathOf(call));
        const std::size_t total = sweep_.plan.points();
        progress_.show((static_cast<double>(done_) + progressInHand()) /
                           static_cast<double>(pending_),
                       std::to_string(total - left()) + " of " + std::to_string(total) + " points");
        const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start_;
        return spent.count() <= sweep_.budget.value_or(HUGE_VAL);
    }

    void clearProgress() { progress_.clear(); }

private:
    void take(std::size_t call, SweepRow row) override {
        ++done_;
        failed_ += row.status == PointStatus::Failed ? 1 : 0;
        rows_.push_back(std::move(row));
        written_.push_back(call);
    }

    [[nodiscard]] std::string command() const { return "sweep " + sweep_.results.method().name; }

    /// A point that was given up under other options must not stand in this one's way.
    [[nodiscard]] std::filesystem::path pathOf(std::size_t call) const {
        const std::uint64_t tag = streamKey(sweep_.plan.point(call).seed(), command())
                                      .child(sweep_.results.options())
                                      .bits;
        return sweep_.csv.parent_path() / (sweep_.csv.stem().string() + '-' +
                                           std::to_string(tag % 1'000'000'000) + ".checkpoint");
    }

    /// Open only for a moment, since a thousand points could use up the process's files. The CSV's
    /// lock covers them all.
    [[nodiscard]] CheckpointFile checkpointOf(std::size_t call) const {
        return {pathOf(call), identityOf(command(), sweep_.method.options,
                                         sweep_.plan.point(call).seeded(), sweep_.engine)};
    }

    Sweep sweep_;
    std::size_t pending_;
    std::size_t done_ = 0;
    std::size_t failed_ = 0;
    std::vector<SweepRow> rows_;       ///< Finished, but not yet on the disk.
    std::vector<std::size_t> written_; ///< Their checkpoints are removed once the rows are written.
    ProgressLine progress_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

class SweepRun {
public:
    explicit SweepRun(const Arguments& arguments)
        : method_(readSweepMethod(arguments)), setup_(readSweepSetup(arguments)),
          plan_(readSweepPlan(arguments, setup_.parameters)),
          empty_(emptyResults(method_, setup_.engine)),
          plotted_(readPlottedQuantity(arguments, empty_.method())),
          path_(readSweepPath(arguments, empty_.method())), outputs_(outputsBeside(arguments)),
          budget_(arguments.number("--budget", {0.001, 1e8})), workers_(setup_.threads) {}

    ExitStatus run(const std::stop_token& interruption) {
        workers_.requireSame(settingsText(plan_.fixed), "the preset");
        openFile();
        PointsOnDisk points({method_, plan_, file_ ? file_->results() : empty_, setup_.engine,
                             path_, budget_, file_ ? &*file_ : nullptr});
        const std::string ofAll = " of " + std::to_string(plan_.points()) + " points ";
        if (points.left() < plan_.points())
            std::cerr << plan_.points() - points.left() << ofAll << "are in "
                      << inQuotes(path_.string()) << " already.\n";
        workers_.runSideBySide(points, interruption, setup_.engine);
        points.clearProgress();

        const bool interrupted = points.left() > 0 && interruption.stop_requested();
        std::vector<std::string> notes;
        if (points.left() > 0)
            notes.push_back(std::string(interrupted ? "Interrupted" : "The budget ran out") +
                            " with " + std::to_string(points.left()) + ofAll +
                            "to do. The same command goes on.");
        if (points.failed() > 0)
            notes.push_back(std::to_string(points.failed()) + ofAll +
                            "failed. The same command tries them again.");
        finish(notes);
        if (interrupted)
            return ExitStatus::Interrupted;
        return points.failed() > 0 ? ExitStatus::Failure : ExitStatus::Done;
    }

private:
    void openFile() {
        workers_.onLead([this] {
            prepareFolder(path_.parent_path());
            const std::string stem = (path_.parent_path() / path_.stem()).string();
            outputs_.writes(path_, "the sweep", FileKind::Sweep);
            outputs_.writesBeside(stem + ".json", FileKind::Result);
            outputs_.writesChart(stem);
            file_.emplace(path_, empty_, plan_);
            return Bytes();
        });
    }

    void finish(std::vector<std::string> notes) {
        workers_.onLead([&] {
            file_->tidy();
            notes.insert(notes.end(), file_->notes().begin(), file_->notes().end());
            reportSweep({plan_, file_->results(), plotted_, notes}, setup_, path_);
            return Bytes();
        });
    }

    MethodCall method_;
    Setup setup_;
    SweepPlan plan_;
    SweepResults empty_;
    Quantity plotted_;
    std::filesystem::path path_;
    Outputs outputs_;
    std::optional<double> budget_;
    Workers workers_;
    std::optional<SweepFile> file_;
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
