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
        phrases << "run with edits";
    return phrases;
}

QStringList remarksOn(const ChartFigure& figure) {
    QStringList phrases;
    const Parameters sampled = figure.sampledWith.value_or(figure.parameters);
    if (sampled.size != figure.parameters.size)
        phrases << "sampled on " + valueLabel(sampled, Parameter::Size) + " sites";
    if (sampled.seed != figure.parameters.seed)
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
        titles << panelLetter(titles.size()) + ' ' +
                      std::visit([](const auto& one) { return titleOf(one); }, panel);
    return titles.join(' ');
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
    std::vector<Parameter> named = conditionsToName({figure.parameters});
    // A chart against μ has no one value of it.
    if (figure.plot.x.title.endsWith(toQString(spec(Parameter::Mu).symbol)))
        std::erase_if(named, [](Parameter one) {
            return one == Parameter::Mu || one == Parameter::MuA || one == Parameter::MuB;
        });
    return phrasesOver({figure.parameters}, named) + remarksOn(figure);
}

QStringList conditionPhrases(const Composite& figure) {
    std::vector<Parameters> panels;
    QStringList remarks;
    for (const Panel& panel : figure.panels) {
        const auto* chart = std::get_if<ChartFigure>(&panel);
        panels.push_back(chart != nullptr
                             ? chart->parameters
                             : std::get<LatticeFigure>(panel).panels.front().parameters);
        remarks << std::visit([](const auto& one) { return remarksOn(one); }, panel);
    }
    remarks.removeDuplicates();
    return phrasesOver(panels, conditionsToName(panels)) + remarks;
}

QString figureTitle(const Figure& figure) {
    return std::visit([](const auto& content) { return titleOf(content); }, figure.content);
}

QString figureDescription(const Figure& figure) {
    return std::visit([](const auto& content) { return conditionPhrases(content); }, figure.content)
        .join(", ");
}

} // namespace dimerlab::ui
