#include "ui/figures/chart_sampler.h"

#include "core/live/live_run.h"
#include "core/text/input_error.h"
#include "ui/figures/comparison.h"
#include "ui/figures/layout.h"
#include "ui/plots/study_plots.h"

#include <algorithm>

namespace dimerlab::ui {

ChartFigure ChartSampler::chartAt(Subject subject, const Parameters& parameters, const Job& job,
                                  const Watcher& watcher) {
    {
        const std::scoped_lock lock(mutex_);
        for (const auto& [kind, chart] : sampled_)
            if (kind == subject &&
                decisiveFor(subject, chart.parameters) == decisiveFor(subject, parameters))
                return {chart.plot, parameters, chart.parameters};
    }
    const auto report = [&watcher](const auto& result) {
        if (watcher.onProgress)
            watcher.onProgress(result.status.progress);
    };
    ChartFigure chart{subject == Subject::Rate
                          ? fluxPlot(sampleRate(parameters, {}, job, report))
                          : barrierPlot(sampleBarrier(parameters, {}, job, report)),
                      parameters, parameters};
    watcher.reach(1); // A curve that was stopped must not be kept.
    const std::scoped_lock lock(mutex_);
    sampled_.emplace(subject, chart);
    return chart;
}

void ChartSampler::complete(FigurePlan& plan, const RunRecord& record, double time,
                            Executor& executor, const Watcher& watcher) {
    const auto fill = [&](std::map<Subject, ChartFigure>& charts, const RunRecord& run,
                          const QString& where) {
        std::optional<CensusResult> census;
        for (const Subject subject : {Subject::FreeEnergy, Subject::Rate}) {
            // The window's chart of its own run has its counts already.
            if (!plan.shows(subject) || (plan.compared.empty() && charts.contains(subject)))
                continue;
            if (!charts.contains(subject))
                charts[subject] = chartAt(subject, parametersAtTime(run, time),
                                          {executor, watcher.stop, run.engine}, watcher);
            PlotData& plot = charts[subject].plot;
            if (!hasPointsToPrint(plot))
                throw InputError(("there is no " + subjectName(subject) + " to draw" + where +
                                  ". " + plot.whenEmpty)
                                     .toStdString());
            if (!plan.countedPoints)
                continue;
            if (!census)
                census = censusUpTo(run, time, watcher);
            addCounts(plot, (subject == Subject::Rate ? ratePlot : freeEnergyPlot)(
                                *census, run.start.size, plot));
        }
    };
    if (plan.compared.empty())
        fill(plan.charts, record, {});
    const QStringList labels = comparisonLabels(plan.comparedParameters());
    for (qsizetype index = 0; ComparedRun & run : plan.compared)
        fill(run.charts, run.record, " at " + labels[index++]);
}

} // namespace dimerlab::ui
