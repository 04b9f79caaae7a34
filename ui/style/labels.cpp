#include "ui/style/labels.h"

#include "core/model/text.h"

#include <QLocale>

namespace dimerlab::ui {
namespace {

/// With μ once if the reservoirs share it.
std::vector<Parameter> conditionsOf(const Parameters& parameters) {
    using enum Parameter;
    const PerSpecies<double>& mu = parameters.conditions.mu;
    if (mu[Species::A] == mu[Species::B])
        return {Temperature, Mu, EpsilonA, EpsilonB, Alpha};
    return {Temperature, MuA, MuB, EpsilonA, EpsilonB, Alpha};
}

} // namespace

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

QString estimateLabel(const Estimate& estimate) {
    const auto decadeOf = [](double value) {
        return value == 0 ? 0 : static_cast<int>(std::floor(std::log10(std::abs(value))));
    };
    const int decade = decadeOf(estimate.value);
    const int exponent = decade < -3 || decade > 3 ? decade : 0;
    const double unit = std::pow(10.0, exponent);
    const double error = estimate.error.value_or(0) / unit;
    const bool hasError = error > 0 && std::isfinite(error);
    // An error that starts with 1 keeps two digits, since one would hide too much of it.
    const int decimals = std::clamp(hasError ? -decadeOf(error / 2) : 1 - decade + exponent, 0, 6);
    QString text =
        numberLabel(estimate.value / unit, estimate.value == 0 && !hasError ? 0 : decimals);
    if (hasError)
        text += " ± " + numberLabel(error, decimals);
    if (exponent == 0)
        return text;
    return (hasError ? '(' + text + ')' : text) + " × " + powerOfTenLabel(exponent);
}

QString percentLabel(const Estimate& share) {
    QString text = numberLabel(100 * share.value) + '%';
    if (const double error = 100 * share.error.value_or(0); error > 0)
        text += " ± " + (error < 0.95 ? numberLabel(std::max(error, 0.1), 1) : numberLabel(error));
    return text;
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

QString conditionsLabel(const Parameters& parameters) {
    QStringList settings;
    for (const Parameter parameter : conditionsOf(parameters))
        settings << settingLabel(parameters, parameter);
    return settings.join(", ");
}

QString differenceLabel(const Parameters& parameters, const Parameters& from) {
    std::vector<Parameter> compared = conditionsOf(parameters);
    compared.insert(compared.end(), {Parameter::AlphaScope, Parameter::Size});
    QStringList settings;
    for (const Parameter parameter : compared)
        if (valueText(parameters, parameter) != valueText(from, parameter))
            settings << settingLabel(parameters, parameter);
    return settings.join(", ");
}

QString tipOf(const QStringList& paragraphs) {
    QString tip;
    for (const QString& paragraph : paragraphs)
        if (!paragraph.isEmpty())
            tip += "<p>" + paragraph.toHtmlEscaped() + "</p>";
    return tip;
}

QString parameterLabel(Parameter parameter) {
    const ParameterSpec& declared = spec(parameter);
    return (toQString(declared.label) + ' ' + toQString(declared.symbol)).trimmed();
}

QString parameterTip(Parameter parameter) {
    return tipOf(
        {toQString(spec(parameter).help), "Takes " + toQString(allowedValues(parameter)) + '.'});
}

} // namespace dimerlab::ui
