#include "ui/style/conditions_in_words.h"

#include "ui/style/labels.h"

#include <algorithm>

namespace dimerlab::ui {

QString conditionPhrase(const Parameters& parameters, Parameter parameter) {
    return toQString(conditionWords(parameters, parameter));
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

QString changesLabel(const Parameters& before, const Parameters& after) {
    return toQString(changeWords(before, after));
}

} // namespace dimerlab::ui
