#pragma once

#include "app/cli/simulation_flags.h"
#include "core/io/study_json.h"
#include "core/io/study_report.h"
#include "ui/charts/study_plots.h"

#include <nlohmann/json.hpp>

namespace dimerlab::cli {

struct NamedPlot {
    std::string name; ///< Fit for a file name.
    ui::PlotData plot;
};

struct StudyOutput {
    Json json;
    StudyReport report;
    StudyStatus status;
    std::vector<NamedPlot> plots; ///< Those after the first are drawn only if they have points.
};

/// What a sampling command is given to call its method with.
struct StudyCall {
    const Parameters& parameters;
    const Job& job;
    std::function<void(const StudyStatus&)> showProgress;

    template <class Result>
    [[nodiscard]] OnProgress<Result> onProgress() const {
        return [this](const Result& result) { showProgress(result.status); };
    }
};

using Study = std::function<StudyOutput(const StudyCall&)>;

/// Adds what all sampling commands share: the budget, checkpoints, progress and output.
/// `prepare` reads the command's own flags, so that bad input is refused before any file is made.
Command studyCommand(std::string name, std::string summary, std::vector<Flag> ownFlags,
                     std::function<Study(const Arguments&)> prepare);

std::vector<Species> speciesOf(const Arguments& arguments);
Recipe recipeOf(const Arguments& arguments);
/// With a budget and no precision, the work goes on until the time is up.
double precisionOf(const Arguments& arguments, double usual);

} // namespace dimerlab::cli
