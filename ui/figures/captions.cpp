#include "ui/figures/captions.h"

#include "core/model/text.h"
#include "ui/style/labels.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

/// One μ stands for both reservoirs where they agree, and the usual scope of α goes unsaid.
std::vector<Parameter> conditionsToName(const std::vector<Parameters>& all) {
    const bool oneReservoir = std::ranges::all_of(all, [](const Parameters& one) {
        return one.conditions.mu[Species::A] == one.conditions.mu[Species::B];
    });
    const bool usualScope = std::ranges::all_of(all, [](const Parameters& one) {
        return one.conditions.alphaScope == AlphaScope::AllMoves;
    });
    std::vector named{Parameter::Temperature, Parameter::Mu,        Parameter::MuA,
                      Parameter::MuB,         Parameter::EpsilonA,  Parameter::EpsilonB,
                      Parameter::Alpha,       Parameter::AlphaScope};
    std::erase_if(named, [&](Parameter one) {
        const auto acts = [one](const Parameters& at) { return hasEffect(at.conditions, one); };
        return (oneReservoir ? one == Parameter::MuA || one == Parameter::MuB
                             : one == Parameter::Mu) ||
               (usualScope && one == Parameter::AlphaScope) || std::ranges::none_of(all, acts);
    });
    for (const ParameterSpec& declared : parameterSpecs())
        if (std::ranges::any_of(
                all, [&](const Parameters& one) { return isExtensionToName(one, declared.id); }))
            named.push_back(declared.id);
    return named;
}

/// Without the padding zeros that a slider's field has.
QString conditionPhrase(const Parameters& parameters, Parameter parameter) {
    if (!spec(parameter).real || spec(parameter).group != ParameterGroup::Basic)
        return settingLabel(parameters, parameter);
    return toQString(spec(parameter).symbol) + " = " +
           toQString(valueText(parameters, parameter)).replace('-', "−");
}

/// A value that differs between panels is given for each stretch of them: "α = 0.5 (a–c)".
QStringList phrasesOver(const std::vector<Parameters>& panels,
                        const std::vector<Parameter>& named) {
    QStringList phrases;
    for (const Parameter parameter : named)
        for (std::size_t first = 0, end = 0; first < panels.size(); first = end) {
            QString phrase = conditionPhrase(panels[first], parameter);
            while (end < panels.size() && conditionPhrase(panels[end], parameter) == phrase)
                ++end;
            if (end - first < panels.size())
                phrase += ' ' + (end - first == 1 ? panelLetter(first)
                                                  : panelLetter(first).chopped(1) + "–" +
                                                        panelLetter(end - 1).sliced(1));
            phrases << phrase;
        }
    phrases.removeDuplicates();
    return phrases << valueLabel(panels.front(), Parameter::Size) + " sites"
                   << "seed " + valueLabel(panels.front(), Parameter::Seed);
}

} // namespace

QString timeLabel(double time) {
    const bool whole = time == std::round(time) || time >= 1000;
    return "t = " + (whole ? numberLabel(time) : toQString(formatSignificant(time, 4)));
}

QString panelLetter(std::size_t panel) {
    return QString("(%1)").arg(QChar('a' + static_cast<int>(panel)));
}

QString changesLabel(const Parameters& before, const Parameters& after) {
    QStringList changes;
    for (const Parameter parameter : conditionsToName({before, after}))
        if (valueText(before, parameter) != valueText(after, parameter))
            changes << conditionPhrase(after, parameter);
    changes.removeDuplicates();
    return changes.join(", ");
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
