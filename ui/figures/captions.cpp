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

QStringList conditionPhrases(const LatticeFigure& figure) {
    std::vector<Parameters> panels(figure.panels.size());
    std::ranges::transform(figure.panels, panels.begin(), &Moment::parameters);
    QStringList phrases = phrasesOver(panels, conditionsToName(panels));
    const LatticeSize size = panels.front().size;
    if (figure.crop && LatticeSize{figure.crop->width, figure.crop->height} != size)
        phrases << QString("%1 × %2 shown").arg(figure.crop->width).arg(figure.crop->height);
    if (figure.editedEarlier)
        phrases << "run with edits";
    return phrases;
}

QStringList conditionPhrases(const ChartFigure& figure) {
    std::vector<Parameter> named = conditionsToName({figure.parameters});
    // A chart against μ has no one value of it.
    if (figure.plot.x.title.endsWith(toQString(spec(Parameter::Mu).symbol)))
        std::erase_if(named, [](Parameter one) {
            return one == Parameter::Mu || one == Parameter::MuA || one == Parameter::MuB;
        });
    QStringList phrases = phrasesOver({figure.parameters}, named);
    const Parameters sampled = figure.sampledWith.value_or(figure.parameters);
    if (sampled.size != figure.parameters.size)
        phrases << "sampled on " + valueLabel(sampled, Parameter::Size) + " sites";
    if (sampled.seed != figure.parameters.seed)
        phrases << "sampling seed " + valueLabel(sampled, Parameter::Seed);
    return phrases;
}

QString figureTitle(const Figure& figure) {
    if (const auto* chart = std::get_if<ChartFigure>(&figure.content))
        return chart->plot.title;
    QStringList times;
    for (const Moment& panel : std::get<LatticeFigure>(figure.content).panels)
        times << timeLabel(panel.time);
    return "The lattice at " + times.join(", ");
}

QString figureDescription(const Figure& figure) {
    return std::visit([](const auto& content) { return conditionPhrases(content); }, figure.content)
        .join(", ");
}

} // namespace dimerlab::ui
