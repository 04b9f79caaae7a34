#include "ui/figures/captions.h"

#include "core/text/text.h"
#include "ui/style/labels.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {

QString timeLabel(double time) {
    const bool whole = time == std::round(time) || time >= 1000;
    return "t = " + (whole ? numberLabel(time) : toQString(formatSignificant(time, 4)));
}

namespace {

QStringList remarksOn(const LatticeFigure& figure) {
    QStringList phrases;
    if (figure.crop &&
        LatticeSize{figure.crop->width, figure.crop->height} != figure.panels.front().lattice.size)
        phrases << QString("%1 × %2 shown").arg(figure.crop->width).arg(figure.crop->height);
    if (figure.editedEarlier)
        phrases << editedRemark;
    return phrases;
}

QStringList remarksOn(const ChartFigure& figure) {
    QStringList phrases;
    if (!figure.sampledWith)
        return phrases;
    const Parameters& sampled = *figure.sampledWith;
    const std::vector<Parameters> runs =
        figure.compared.empty() ? std::vector{figure.parameters} : figure.compared;
    const auto anyRun = [&runs](const auto& holds) { return std::ranges::any_of(runs, holds); };
    const auto isSmaller = [&](const Parameters& run) {
        return run.size.sites() < sampled.size.sites();
    };
    if (anyRun([&](const Parameters& run) {
            return run.size != sampled.size && (runs.size() == 1 || !isSmaller(run));
        }))
        phrases << (runs.size() > 1 && anyRun(isSmaller) ? "sampled on at most " : "sampled on ") +
                       valueLabel(sampled, Parameter::Size) + " sites";
    if (anyRun([&](const Parameters& run) { return run.seed != sampled.seed; }))
        phrases << "sampling seed " + valueLabel(sampled, Parameter::Seed);
    return phrases;
}

QString titleOf(const ChartFigure& figure) {
    return figure.plot.title;
}

QString titleOf(const LatticeFigure& figure) {
    QStringList times;
    for (const Moment& panel : figure.panels)
        times << timeLabel(panel.time);
    return "The lattice at " + times.join(", ");
}

QString titleOf(const Composite& figure) {
    QStringList titles;
    for (const Panel& panel : figure.panels)
        titles << (figure.lettered ? panelLetter(titles.size()) + ' ' : QString()) +
                      std::visit([](const auto& one) { return titleOf(one); }, panel);
    return titles.join(figure.lettered ? " " : "; ");
}

std::vector<Parameter> namedAmong(std::vector<Parameters> panels,
                                  const std::vector<Parameters>& compared) {
    panels.insert(panels.end(), compared.begin(), compared.end());
    return conditionsToName(panels);
}

} // namespace

QStringList conditionPhrases(const LatticeFigure& figure) {
    std::vector<Parameters> panels(figure.panels.size());
    std::ranges::transform(figure.panels, panels.begin(), &Moment::parameters);
    return phrasesOver(panels, conditionsToName(panels)) + remarksOn(figure);
}

QStringList conditionPhrases(const ChartFigure& figure) {
    if (!figure.plot.conditions.empty())
        return figure.plot.conditions;
    std::vector<Parameter> named = namedAmong({figure.parameters}, figure.compared);
    // A chart against μ has no one value of it.
    if (figure.plot.x.title.endsWith(toQString(spec(Parameter::Mu).symbol)))
        std::erase_if(named, [](Parameter one) {
            return one == Parameter::Mu || one == Parameter::MuA || one == Parameter::MuB;
        });
    return phrasesOver({figure.parameters}, named, figure.compared) + remarksOn(figure);
}

QStringList conditionPhrases(const Composite& figure) {
    std::vector<Parameters> panels;
    QStringList remarks;
    for (const Panel& panel : figure.panels) {
        const auto* chart = std::get_if<ChartFigure>(&panel);
        const Parameters& own = chart != nullptr
                                    ? chart->parameters
                                    : std::get<LatticeFigure>(panel).panels.front().parameters;
        if (figure.lettered || chart == nullptr)
            panels.push_back(own);
        remarks << std::visit([](const auto& one) { return remarksOn(one); }, panel);
    }
    // Without letters, a chart at other conditions than the lattice's goes by its name.
    for (const Panel& panel : figure.panels)
        if (const auto* chart = std::get_if<ChartFigure>(&panel);
            chart != nullptr && !figure.lettered)
            if (const QString changes = changesLabel(panels.back(), chart->parameters);
                !changes.isEmpty())
                remarks << chart->plot.title.toLower() + " at " + changes;
    remarks.removeDuplicates();
    return phrasesOver(panels, namedAmong(panels, figure.compared), figure.compared) + remarks;
}

QString figureTitle(const Figure& figure) {
    return std::visit([](const auto& content) { return titleOf(content); }, figure.content);
}

QString figureDescription(const Figure& figure) {
    return std::visit([](const auto& content) { return conditionPhrases(content); }, figure.content)
        .join(", ");
}

} // namespace dimerlab::ui
