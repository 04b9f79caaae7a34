#include "ui/style/conditions_in_words.h"

#include "ui/style/labels.h"

#include <algorithm>

namespace dimerlab::ui {

QString conditionPhrase(const Parameters& parameters, Parameter parameter) {
    if (!spec(parameter).real || spec(parameter).group != ParameterGroup::Basic)
        return settingLabel(parameters, parameter);
    return toQString(spec(parameter).symbol) + " = " +
           toQString(valueText(parameters, parameter)).replace('-', "−");
}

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

QStringList phrasesOver(const std::vector<Parameters>& panels, const std::vector<Parameter>& named,
                        const std::vector<Parameters>& compared) {
    const auto comparedValues = [&compared](Parameter parameter, Phrasing phraseOf) {
        QStringList values;
        for (const Parameters& run : compared)
            values << phraseOf(run, parameter);
        values.removeDuplicates();
        for (qsizetype index = 1; index < values.size(); ++index)
            values[index] = values[index].section(" = ", -1);
        return values.size() > 1 ? values.join(" or ") : QString();
    };
    QStringList phrases;
    for (const Parameter parameter : named) {
        if (const QString values = comparedValues(parameter, conditionPhrase); !values.isEmpty()) {
            phrases << values;
            continue;
        }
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
    }
    phrases.removeDuplicates();
    const Parameters& first = panels.front();
    if (const QString sizes = comparedValues(Parameter::Size, valueLabel); !sizes.isEmpty())
        phrases << sizes + " sites";
    else if (std::ranges::count(panels, first.size, &Parameters::size) == std::ssize(panels))
        phrases << valueLabel(first, Parameter::Size) + " sites";
    if (const QString seeds = comparedValues(Parameter::Seed, valueLabel); !seeds.isEmpty())
        phrases << "seed " + seeds;
    else if (std::ranges::count(panels, first.seed, &Parameters::seed) == std::ssize(panels))
        phrases << "seed " + valueLabel(first, Parameter::Seed);
    return phrases;
}

QString panelLetter(std::size_t panel) {
    return QString("(%1)").arg(QChar('a' + static_cast<int>(panel)));
}

QString changesLabel(const Parameters& before, const Parameters& after, Phrasing phraseOf) {
    std::vector<Parameter> compared = conditionsToName({before, after});
    compared.push_back(Parameter::Size);
    QStringList changes;
    for (const Parameter parameter : compared)
        if (valueText(before, parameter) != valueText(after, parameter))
            changes << phraseOf(after, parameter);
    changes.removeDuplicates();
    return changes.join(", ");
}

} // namespace dimerlab::ui
