#include "app/cli/figure_flags.h"
#include "app/cli/progress_line.h"
#include "app/cli/simulation_flags.h"
#include "app/cli/workers.h"
#include "core/paper/tables.h"
#include "core/text/input_error.h"
#include "ui/figures/paper_report.h"

#include <nlohmann/json.hpp>

#include <iostream>

namespace dimerlab::cli {
namespace {

paper::Effort effortOf(const Arguments& arguments) {
    Arguments::Choices<paper::Effort> choices;
    for (const paper::Effort effort : paper::allEfforts)
        choices.emplace_back(paper::effortName(effort), effort);
    return arguments.choice("--effort", choices);
}

void printComparison(const paper::Results& results, const std::filesystem::path& folder) {
    const std::vector<paper::Comparison> rows = paper::compare(results);
    std::cout << toText(paper::readableTable(rows)) << '\n'
              << paper::summarise(rows) << "\nThe figures are in "
              << (folder / ui::paperReportName).string() << '\n';
}

ExitStatus reproducePaper(const Arguments& arguments, const std::stop_token& stop) {
    const Setup setup = readSetup(arguments);
    const paper::Plan plan = paper::makePlan(effortOf(arguments), setup.parameters.seed);
    const std::filesystem::path folder = arguments.text("--out").value_or("");
    if (folder.empty())
        throw InputError("give the folder for the figures and the report with --out");
    const std::filesystem::path saved = paper::checkpointFolder(folder, plan, setup.engine);

    const Workers workers(setup.threads);
    std::shared_ptr<void> lock;
    workers.onLead([&] {
        std::error_code ignored;
        const bool resumes = exists(saved, ignored);
        lock = ui::claimPaperFolder(folder);
        paper::prepareFolders(folder, plan, setup.engine);
        if (resumes)
            std::cerr << "Going on from the checkpoints in " << saved.string() << '\n';
        return Bytes();
    });

    ProgressLine line;
    const std::optional<paper::Results> results = paper::reproduce(
        plan, {workers.executor(), stop, setup.engine}, saved,
        [&line](const paper::Progress& now) { line.show(now.share, now.activity, now.startedAt); },
        workers.areRanks() ? paper::PartOrder::OneAtATime : paper::PartOrder::SideBySide);
    line.clear();
    if (!results) {
        std::cerr
            << "Interrupted; the work so far is kept. To go on, run the same command again.\n";
        return ExitStatus::Interrupted;
    }

    workers.onLead([&] {
        const auto qt = startQt();
        ui::writePaperFolder(plan, results.value(), setup.engine, folder);
        if (setup.json)
            std::cout << paper::paperJson(plan, results.value(), setup.engine).dump(2) << '\n';
        else
            printComparison(results.value(), folder);
        return Bytes();
    });
    return ExitStatus::Done;
}

} // namespace

Command paperCommand() {
    std::vector<Flag> flags{
        {"--out", "DIR", "The folder for the figures, tables, report and checkpoints. Required."},
        {"--effort", "quick|standard|paper",
         "On two cores about 8 minutes, about an hour, or days for the paper's 19,200 "
         "configurations. Default quick."}};
    // The conditions are the paper's, so no flag changes them.
    for (const Flag& shared : withSimulationFlags({}))
        for (const char* name : {"--seed", "--threads", "--engine", "--json"})
            if (shared.name == name)
                flags.push_back(shared);
    return {"paper", "Compute the paper's figures afresh, and compare its values with ours.", flags,
            reproducePaper};
}

} // namespace dimerlab::cli
