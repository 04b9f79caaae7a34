#include "app/cli/fallback_checkpoints.h"
#include "app/cli/figure_flags.h"
#include "app/cli/progress_line.h"
#include "app/cli/simulation_flags.h"
#include "core/io/files.h"
#include "core/io/parameters_json.h"
#include "core/methods/report.h"
#include "core/text/text.h"
#include "ui/figures/layout.h"
#include "ui/plots/study_plots.h"

#include <condition_variable>
#include <iostream>
#include <thread>

namespace dimerlab::cli {
namespace {

using Seconds = std::chrono::duration<double>;

/// Runs the workers' tasks until the user interrupts, or the time is up.
///
/// Ranks have clocks of their own, and a method also reads its token between tasks. So among ranks
/// only a task looks at the clock, and its Stopped reaches all of them in the same round.
class Budget final : public Executor {
public:
    Budget(const Workers& workers, const std::stop_token& interruption,
           std::optional<double> seconds)
        : workers_(workers), seconds_(seconds),
          onInterruption_(interruption, [this] { source_.request_stop(); }) {
        if (seconds && !workers.areRanks())
            timer_ = std::jthread([this](const std::stop_token& done) {
                std::mutex mutex;
                std::unique_lock lock(mutex);
                std::condition_variable_any().wait_for(lock, done, Seconds(*seconds_),
                                                       [] { return false; });
                source_.request_stop();
            });
    }

    std::vector<Bytes> run(std::size_t count, const Task& task) override try {
        return workers_.executor().run(count, [&](std::size_t index) {
            if (spentShare() >= 1)
                throw Stopped();
            return task(index);
        });
    } catch (const Stopped&) {
        source_.request_stop();
        throw;
    }

    [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

    [[nodiscard]] double spentShare() const {
        return seconds_ ? Seconds(std::chrono::steady_clock::now() - start_).count() / *seconds_
                        : 0;
    }

private:
    const Workers& workers_;
    std::optional<double> seconds_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::stop_source source_;
    std::stop_callback<std::function<void()>> onInterruption_;
    std::jthread timer_;
};

/// A terminal gets a long table in outline; the files have all of it.
Table thinned(Table table) {
    constexpr std::size_t mostRows = 40;
    const std::size_t stride = (table.rows.size() + mostRows - 1) / mostRows;
    std::size_t row = 0;
    std::erase_if(table.rows, [&](const TableRow&) { return row++ % stride != 0; });
    return table;
}

void printReport(const Setup& setup, const Report& report, const StudyStatus& status) {
    std::cout << describe(setup.parameters) << '\n';
    if (report.json.contains("plan"))
        std::cout << report.json["plan"].get<std::string>() << '\n';
    const Table& table = report.tables.front().table;
    if (const Table shown = thinned(table); !shown.rows.empty()) {
        std::cout << '\n' << toText(shown);
        if (shown.rows.size() < table.rows.size())
            std::cout << "(" << shown.rows.size() << " of " << table.rows.size()
                      << " rows; --out or --json gives all)\n";
    }
    Table findings{{"result", "value"}, {}};
    for (const Finding& finding : report.findings())
        findings.rows.push_back({finding.label, finding.statement.text()});
    if (!findings.rows.empty())
        std::cout << '\n' << toText(findings);
    for (const std::string& note : status.notes)
        std::cout << '\n' << note << '\n';
}

std::string whyUnfinished(const Report& report, bool interrupted) {
    const bool hasRows = !report.tables.front().table.rows.empty();
    const bool hasErrors = std::ranges::any_of(report.findings(), [](const Finding& finding) {
        return finding.statement.estimate.error.value_or(0) > 0;
    });
    const std::string cause = interrupted ? "Interrupted" : "The budget ran out";
    if (!hasRows)
        return cause + " before there was any estimate.";
    if (!hasErrors && !report.json.contains("mu"))
        return cause + " before the main result had an error bar.";
    return cause + "; this is the best estimate so far.";
}

/// An empty result has the same tables and plots as any other.
std::shared_ptr<void> claimFolder(const std::filesystem::path& folder, const MethodCall& call,
                                  const Arguments& arguments) {
    prepareFolder(folder);
    Outputs outputs = outputsBeside(arguments);
    if (const auto path = arguments.text("--checkpoint"))
        outputs.writes(*path, "the checkpoint", FileKind::Checkpoint);
    const std::filesystem::path json = folder / (call.method->name + ".json");
    outputs.writesBeside(json, FileKind::Result);
    for (const auto& [name, table] : reportOf(call.empty).tables)
        outputs.writesBeside(folder / (name + ".csv"), FileKind::Table, joined(table.columns, ","));
    for (const ui::NamedPlot& named : ui::plotsOf(call.empty.result))
        outputs.writesChart((folder / named.name).string());
    return lockAgainstOthers(json);
}

ExitStatus runMethod(const MethodCall& call, const Arguments& arguments,
                     const std::stop_token& interruption) {
    const std::string& command = call.method->name;
    const Setup setup = readSetup(arguments);
    const Workers workers(setup.threads);
    Budget budget(workers, interruption, arguments.number("--budget", {0.001, 1e8}));
    const CheckpointFile::Identity identity =
        identityOf(command, call.options, setup.parameters, setup.engine);
    workers.requireSame(Json(identity.values).dump(), "the preset");
    std::optional<std::filesystem::path> folder;
    std::shared_ptr<void> lock;
    if (const auto path = arguments.text("--out"))
        workers.onLead([&] {
            lock = claimFolder(folder.emplace(*path), call, arguments);
            return Bytes();
        });
    std::optional<CheckpointFile> chosen;
    if (const auto path = arguments.text("--checkpoint"))
        chosen.emplace(*path, identity);
    std::optional<FallbackCheckpoints> fallback;
    if (!chosen)
        fallback.emplace(workers, folder.value_or(""), identity);

    const Job job{budget, budget.token(), setup.engine,
                  chosen ? &*chosen : &fallback->checkpoints()};
    ProgressLine progress;
    const Measurement found = call.run(setup.parameters, job, [&](const Measurement& now) {
        progress.show(std::min(1.0, std::max(now.status.progress, budget.spentShare())), command);
    });
    progress.clear();

    Report report = reportOf(found);
    StudyStatus status = found.status;
    const bool interrupted = interruption.stop_requested() && !status.finished;
    if (!status.finished)
        status.add(whyUnfinished(report, interrupted));
    report.addStatus(status);
    Json json = resultHeader(setup.parameters, setup.engine);
    json.update(report.json);
    const auto save = [&] {
        if (fallback && interrupted)
            fallback->keep();
        if (!folder)
            return;
        writeFile(*folder / (command + ".json"), json.dump(2) + "\n");
        for (const NamedTable& named : report.tables)
            if (&named == report.tables.data() || !named.table.rows.empty())
                writeFile(*folder / (named.name + ".csv"), toCsv(named.table));
        std::vector<ui::NamedPlot> plots = ui::plotsOf(found.result);
        plots.front().plot.whenEmpty = ui::notesOr(status, "There is no result");
        const auto qt = startQt();
        for (const ui::NamedPlot& named : plots)
            if (&named == plots.data() || ui::hasPointsToPrint(named.plot))
                saveChart({named.plot, setup.parameters}, (*folder / named.name).string());
    };
    saveThenPrint(save, [&] {
        if (setup.json)
            std::cout << json.dump(2) << '\n';
        else
            printReport(setup, report, status);
    });
    if (fallback && !interrupted)
        fallback->discard();
    return interrupted ? ExitStatus::Interrupted : ExitStatus::Done;
}

} // namespace

std::vector<Flag> flagsOf(const Method& method, Use use) {
    std::vector<Flag> flags;
    for (const OptionSpec& option : method.options(use))
        flags.push_back(
            {option.flag(), option.valueName,
             option.help + (option.usual.empty() ? "" : " Default " + option.usual + '.')});
    return flags;
}

Command methodCommand(const Method& method) {
    std::vector<Flag> flags = flagsOf(method, Use::Alone);
    flags.insert(
        flags.end(),
        {{"--budget", "SECONDS", "Give the best estimate that this wall time allows."},
         {"--out", "DIR", "Write JSON, CSV and the plot into this folder."},
         {"--checkpoint", "FILE", "Keep progress in this file, and resume from it if it exists."}});
    return {method.name, method.summary, withSimulationFlags(flags),
            [&method](const Arguments& arguments, const std::stop_token& stop) {
                return runMethod(method.prepare(arguments, Use::Alone), arguments, stop);
            }};
}

} // namespace dimerlab::cli
