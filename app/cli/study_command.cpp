#include "app/cli/study_command.h"

#include "app/cli/fallback_checkpoints.h"
#include "app/cli/figure_flags.h"
#include "app/cli/progress_line.h"
#include "app/cli/workers.h"
#include "core/io/checkpoint_file.h"
#include "core/io/files.h"
#include "core/io/parameters_json.h"
#include "core/model/text.h"
#include "ui/figures/chart_drawing.h"
#include "ui/figures/figure_file.h"

#include <condition_variable>
#include <iostream>
#include <thread>

namespace dimerlab::cli {
namespace {

using Seconds = std::chrono::duration<double>;

/// Stops when the user interrupts, or when the time is up.
class Budget {
public:
    Budget(const std::stop_token& interruption, std::optional<double> seconds)
        : seconds_(seconds), onInterruption_(interruption, [this] { source_.request_stop(); }) {
        if (seconds)
            timer_ = std::jthread([this](const std::stop_token& done) {
                std::mutex mutex;
                std::unique_lock lock(mutex);
                std::condition_variable_any().wait_for(lock, done, Seconds(*seconds_),
                                                       [] { return false; });
                source_.request_stop();
            });
    }

    [[nodiscard]] std::stop_token token() const { return source_.get_token(); }

    [[nodiscard]] double spentShare() const {
        return seconds_ ? Seconds(std::chrono::steady_clock::now() - start_).count() / *seconds_
                        : 0;
    }

private:
    std::optional<double> seconds_;
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
    std::stop_source source_;
    std::stop_callback<std::function<void()>> onInterruption_;
    std::jthread timer_;
};

CheckpointFile::Identity identityOf(const Command& command, const Arguments& arguments,
                                    const Setup& setup) {
    CheckpointFile::Identity identity{
        {"command", command.name},
        {"engine", setup.engine == EngineChoice::Plain ? "plain" : "auto"}};
    for (const Flag& flag : command.flags) {
        // These change when a method stops or what is printed. A state knows its own method.
        if (flag.name == "--precision" || flag.name == "--crystallites" || flag.name == "--method")
            continue;
        const std::string text = arguments.text(flag.name).value_or("default");
        const auto number = parseNumber(text);
        identity[replaced(flag.name.substr(2), "-", "_")] =
            number ? formatNumber(*number) : lowerCase(text);
    }
    for (const ParameterSpec& declared : parameterSpecs())
        identity[std::string(declared.key)] = valueText(setup.parameters, declared.id);
    return identity;
}

/// A terminal gets a long table in outline; the files have all of it.
Table thinned(Table table) {
    constexpr std::size_t mostRows = 40;
    const std::size_t stride = (table.rows.size() + mostRows - 1) / mostRows;
    std::size_t row = 0;
    std::erase_if(table.rows, [&](const TableRow&) { return row++ % stride != 0; });
    return table;
}

void printStudy(const Setup& setup, const StudyOutput& output) {
    std::cout << describe(setup.parameters) << '\n';
    const Table& table = output.report.tables.front().table;
    if (const Table shown = thinned(table); !shown.rows.empty()) {
        std::cout << '\n' << toText(shown);
        if (shown.rows.size() < table.rows.size())
            std::cout << "(" << shown.rows.size() << " of " << table.rows.size()
                      << " rows; --out or --json gives all)\n";
    }
    Table findings{{"result", "value"}, {}};
    for (const Finding& finding : output.report.findings)
        findings.rows.push_back({finding.label, formatEstimate(finding.estimate)});
    if (!findings.rows.empty())
        std::cout << '\n' << toText(findings);
    for (const std::string& note : output.status.notes)
        std::cout << '\n' << note << '\n';
}

std::filesystem::path writableFolder(const std::string& path) {
    std::error_code error;
    std::filesystem::create_directories(path, error);
    if (error)
        throw std::runtime_error("cannot make the folder " + inQuotes(path) + ": " +
                                 error.message());
    const AtomicFile probe(std::filesystem::path(path) / "probe");
    return path;
}

std::string whyUnfinished(const StudyOutput& output, bool interrupted) {
    const bool hasRows = !output.report.tables.front().table.rows.empty();
    const bool hasErrors = std::ranges::any_of(output.report.findings, [](const Finding& finding) {
        return finding.estimate.error.value_or(0) > 0;
    });
    const std::string cause = interrupted ? "Interrupted" : "The budget ran out";
    if (!hasRows)
        return cause + " before there was any estimate.";
    if (!hasErrors && output.json.contains("A"))
        return cause + " before the main result had an error bar.";
    return cause + "; this is the best estimate so far.";
}

void savePlots(const std::vector<NamedPlot>& plots, const Parameters& parameters,
               const std::filesystem::path& folder) {
    whileDrawing("plots", {}, [&](const ui::ExportControl& /*control*/) {
        for (const NamedPlot& named : plots)
            if (&named == plots.data() || ui::hasPointsToPrint(named.plot))
                for (const char* extension : {".png", ".svg", ".pdf"})
                    ui::saveFigure({ui::ChartFigure{named.plot, parameters}}, {},
                                   folder / (named.name + extension));
    });
}

ExitStatus runStudy(const Command& command, const Study& study, const Arguments& arguments,
                    const std::stop_token& interruption) {
    const Setup setup = readSetup(arguments);
    const Budget budget(interruption, arguments.number("--budget", {0.001, 1e8}));
    const Workers workers(setup.threads);
    const CheckpointFile::Identity identity = identityOf(command, arguments, setup);
    workers.requireSame(Json(identity).dump(), "the preset");
    std::optional<CheckpointFile> chosen;
    if (const auto path = arguments.text("--checkpoint"))
        chosen.emplace(*path, identity);
    std::optional<std::filesystem::path> folder;
    if (const auto path = arguments.text("--out"); path && workers.isLead())
        folder = writableFolder(*path);
    std::optional<FallbackCheckpoints> fallback;
    if (!chosen)
        fallback.emplace(workers, folder.value_or(""), identity);

    const Job job{workers.executor(), budget.token(), setup.engine,
                  chosen ? &*chosen : &fallback->checkpoints()};
    ProgressLine progress;
    StudyOutput output =
        study({setup.parameters, job, [&](const StudyStatus& status) {
                   progress.show(std::min(1.0, std::max(status.progress, budget.spentShare())),
                                 command.name);
               }});
    progress.clear();

    const bool interrupted = interruption.stop_requested() && !output.status.finished;
    if (!output.status.finished)
        output.status.notes.push_back(whyUnfinished(output, interrupted));
    Json json = resultHeader(setup.parameters, setup.engine);
    json.update(output.json);
    json["notes"] = output.status.notes;
    if (setup.json)
        std::cout << json.dump(2) << '\n';
    else
        printStudy(setup, output);

    if (fallback && interrupted)
        fallback->keep();
    if (folder) {
        writeFile(*folder / (command.name + ".json"), json.dump(2) + "\n");
        for (const NamedTable& named : output.report.tables)
            writeFile(*folder / (named.name + ".csv"), toCsv(named.table));
        output.plots.front().plot.whenEmpty = ui::notesOr(output.status, "There is no result");
        savePlots(output.plots, setup.parameters, *folder);
    }
    if (fallback && !interrupted)
        fallback->discard();
    return interrupted ? ExitStatus::Interrupted : ExitStatus::Done;
}

} // namespace

Command studyCommand(std::string name, std::string summary, std::vector<Flag> ownFlags,
                     std::function<Study(const Arguments&)> prepare) {
    const Command own{std::move(name), std::move(summary), ownFlags, {}};
    ownFlags.push_back(
        {"--budget", "SECONDS", "Give the best estimate that this wall time allows."});
    ownFlags.push_back({"--out", "DIR", "Write JSON, CSV and the plot into this folder."});
    ownFlags.push_back(
        {"--checkpoint", "FILE", "Keep progress in this file, and resume from it if it exists."});
    return {own.name, own.summary, withSimulationFlags(std::move(ownFlags)),
            [own, prepare = std::move(prepare)](const Arguments& arguments,
                                                const std::stop_token& stop) {
                return runStudy(own, prepare(arguments), arguments, stop);
            }};
}

std::vector<Species> speciesOf(const Arguments& arguments) {
    return arguments.choice<std::vector<Species>>(
        "--species",
        {{"both", {Species::A, Species::B}}, {"A", {Species::A}}, {"B", {Species::B}}});
}

Recipe recipeOf(const Arguments& arguments) {
    return arguments.choice<Recipe>("--recipe", {{"fast", Recipe::Fast}, {"paper", Recipe::Paper}});
}

double precisionOf(const Arguments& arguments, double usual) {
    return arguments.number("--precision", {1e-4, 100})
        .value_or(arguments.has("--budget") ? 0 : usual);
}

} // namespace dimerlab::cli
