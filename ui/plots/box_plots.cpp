#include "ui/plots/box_plots.h"

#include "core/live/odds.h"
#include "ui/plots/study_plots.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {

PlotData boxGrowthPlot(const BoxesSnapshot& boxes, GrowthMeasure measure) {
    const BoxGroup& present = boxes.groups.back();
    PlotData plot = growthPlot(present.growth, measure, present.earlierGrowth);
    if (present.boxes.size() > 1)
        return plot;
    const QStringList labels = labelsApart(boxes.conditions());
    tagCurves(plot, plot.curves, labels.back());
    for (std::size_t index = 0; index + 1 < boxes.groups.size(); ++index) {
        PlotData pinned = growthPlot(boxes.groups[index].growth, measure);
        for (Curve& curve : pinned.curves)
            for (QPointF& point : curve.points)
                point.rx() *= pinned.x.unit / plot.x.unit;
        addPinned(plot, pinned.curves, labels[static_cast<qsizetype>(index)]);
    }
    return plot;
}

PlotData waitingPlot(const BoxesSnapshot& boxes, const Estimates& estimates) {
    const std::vector<const Estimates*> known = estimates.compared();
    const auto meanWaitAt = [&known](const Parameters& parameters) -> std::optional<Estimate> {
        const auto its = std::ranges::find(known, parameters, &Estimates::parameters);
        return its == known.end() ? std::nullopt
                                  : meanWaitOf((*its)->rates.result, parameters.size);
    };
    // Three mean waits, so that the axis stands still. Where none is in reach, as far as the boxes.
    double end = 1000;
    for (const BoxGroup& group : boxes.groups) {
        const double longest = std::max(boxes.time, 1e5);
        const double seen = group.score.survival().back().time;
        const std::optional<Estimate> wait = meanWaitAt(group.parameters);
        end = std::max(end, wait && !group.score.isRush() ? std::min(3 * wait->value, 3 * longest)
                                                          : seen);
    }
    const TimeScale unit = timeScaleFor(end);
    PlotData plot{{unit.title, AxisScale::Linear, 0, end / unit.size, {}, unit.size},
                  {"no crystal yet (%)", AxisScale::Linear, 0, 100},
                  {},
                  {},
                  "Waiting for the boxes"};
    plot.title = "Boxes without a crystal";
    plot.y.highLimit = 100;
    const QStringList labels = labelsApart(boxes.conditions());
    for (std::size_t index = 0; index < boxes.groups.size(); ++index) {
        const BoxGroup& group = boxes.groups[index];
        const QString& label = labels[static_cast<qsizetype>(index)];
        const auto which = label.isEmpty()
                               ? std::nullopt
                               : std::optional(ComparedAs{static_cast<int>(index), label});
        if (which)
            plot.answers.push_back({{}, QString("●□▲◇").at(which->index) + (' ' + label)});
        if (const std::optional<Estimate> wait = meanWaitAt(group.parameters)) {
            constexpr int points = 40;
            Curve predicted{{}, CurveStyle::Line, {}, "exp(−K · sites · t)"};
            predicted.comparedAs = which;
            predicted.role = CurveRole::Predicted;
            for (int point = 0; point <= points; ++point) {
                const double time = end * point / points;
                const double waits = time / wait->value;
                const double share = 100 * std::exp(-waits);
                predicted.add(time / unit.size,
                              {share, share * waits * wait->error.value_or(0) / wait->value});
            }
            plot.curves.insert(plot.curves.begin(), predicted);
        }
        Curve counted{{}, CurveStyle::Line, {}, "Boxes"};
        counted.comparedAs = which;
        for (const auto& [time, share] : group.score.survival())
            if (time <= end)
                counted.add(time / unit.size, {100 * share.value, 100 * share.error.value_or(0)});
        plot.curves.push_back(counted);
    }
    if (plot.curves.front().role == CurveRole::Predicted)
        plot.answers.push_back({{}, "blue: predicted from K"});
    return plot;
}

} // namespace dimerlab::ui
