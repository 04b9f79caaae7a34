#include "ui/style/labels.h"

#include "core/model/text.h"

#include <QLocale>

namespace dimerlab::ui {

QString toQString(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

QString numberLabel(double value, int decimals) {
    constexpr QChar narrowSpace(0x202F);
    return QLocale(QLocale::English)
        .toString(value, 'f', decimals)
        .replace(',', narrowSpace)
        .replace('-', "−");
}

QString powerOfTenLabel(int exponent) {
    const QString raisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    QString label = "10";
    for (const QChar digit : QString::number(exponent))
        label += digit.isDigit() ? raisedDigits[digit.digitValue()] : QChar(u'⁻');
    return label;
}

QString speciesLabel(Species species) {
    return species == Species::A ? "Red (A)" : "Green (B)";
}

QString valueLabel(const Parameters& parameters, Parameter parameter) {
    QString exact = toQString(valueText(parameters, parameter));
    if (parameter == Parameter::Size)
        return exact.replace('x', " × ");
    const std::optional<RealSpec>& real = spec(parameter).real;
    if (!real)
        return exact;
    // A typed value with more digits than the slider's keeps them.
    const double value = realValue(parameters.conditions, parameter);
    QString padded = QString::number(value, 'f', real->decimals);
    return (parseNumber(padded.toStdString()) == value ? padded : exact).replace('-', "−");
}

QString settingLabel(const Parameters& parameters, Parameter parameter) {
    const ParameterSpec& declared = spec(parameter);
    const QString subject = declared.symbol.empty() ? toQString(declared.label) + ' '
                                                    : toQString(declared.symbol) + " = ";
    return subject + valueLabel(parameters, parameter);
}

QString parameterLabel(Parameter parameter) {
    const ParameterSpec& declared = spec(parameter);
    return (toQString(declared.label) + ' ' + toQString(declared.symbol)).trimmed();
}

QString parameterTip(Parameter parameter) {
    return QString("<p>%1</p><p>Takes %2.</p>")
        .arg(toQString(spec(parameter).help).toHtmlEscaped(),
             toQString(allowedValues(parameter)).toHtmlEscaped());
}

} // namespace dimerlab::ui
