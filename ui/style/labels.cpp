#include "ui/style/labels.h"

namespace dimerlab::ui {

QString toQString(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

QString failureOf(const std::function<void()>& work) try {
    work();
    return {};
} catch (const std::exception& error) {
    return QString::fromUtf8(error.what());
}

QString speciesLabel(Species species) {
    return species == Species::A ? "Red (A)" : "Green (B)";
}

QString valueLabel(const Parameters& parameters, Parameter parameter) {
    return toQString(valueWords(parameters, parameter));
}

QString settingLabel(const Parameters& parameters, Parameter parameter) {
    return toQString(settingWords(parameters, parameter));
}

QString conditionsLabel(const Parameters& parameters) {
    QStringList settings;
    for (const Parameter parameter : conditionsToName({parameters}))
        settings << settingLabel(parameters, parameter);
    return settings.join(", ");
}

QString differenceLabel(const Parameters& parameters, const Parameters& from) {
    return toQString(changeWords(from, parameters, settingWords));
}

QStringList labelsApart(const std::vector<Parameters>& all) {
    QStringList labels;
    for (const std::string& words : wordsApart(all))
        labels << toQString(words);
    return labels;
}

QString tipOf(const QStringList& paragraphs) {
    QString tip;
    for (const QString& paragraph : paragraphs)
        if (!paragraph.isEmpty())
            tip += "<p>" + paragraph.toHtmlEscaped() + "</p>";
    return tip;
}

QString parameterLabel(Parameter parameter) {
    return toQString(parameterWords(parameter));
}

QString parameterTip(Parameter parameter) {
    return tipOf(
        {toQString(spec(parameter).help), "Takes " + toQString(allowedValues(parameter)) + '.'});
}

} // namespace dimerlab::ui
