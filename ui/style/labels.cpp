#include "ui/style/labels.h"

#include "ui/style/conditions_in_words.h"

namespace dimerlab::ui {
namespace {

/// "local transport", or "pore width 12".
QString extensionLabel(const Parameters& parameters, Parameter parameter) {
    const Walls& walls = parameters.conditions.extensions.walls;
    if (parameter == Parameter::WallSites)
        return walls.painted.empty() ? "no painted walls" : "painted walls";
    if (parameter == Parameter::Walls) {
        const std::array shapes{walls.any() ? "painted walls" : "no walls", "flat wall",
                                "wall with a pore", "box"};
        return shapes.at(static_cast<std::size_t>(walls.shape));
    }
    const QString subject = toQString(spec(parameter).label).toLower();
    const QString value = toQString(valueText(parameters, parameter)).replace('-', "−");
    return spec(parameter).choices.empty() ? subject + ' ' + value
                                           : value + ' ' + subject.section(' ', 0, 0);
}

} // namespace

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
    QString exact = toQString(valueText(parameters, parameter));
    if (parameter == Parameter::Size)
        return exact.replace('x', " × ");
    const std::optional<RealSpec>& real = spec(parameter).real;
    if (!real)
        return exact;
    // A typed value with more digits than the slider's keeps them.
    const double value = realValue(parameters.conditions, parameter);
    exact = toQString(formatNumber(value)); // A face energy's text may be "auto".
    QString padded = QString::number(value, 'f', real->decimals);
    return (parseNumber(padded.toStdString()) == value ? padded : exact).replace('-', "−");
}

QString settingLabel(const Parameters& parameters, Parameter parameter) {
    const ParameterSpec& declared = spec(parameter);
    if (declared.group != ParameterGroup::Basic)
        return extensionLabel(parameters, parameter);
    const QString subject = declared.symbol.empty() ? toQString(declared.label) + ' '
                                                    : toQString(declared.symbol) + " = ";
    return subject + valueLabel(parameters, parameter);
}

bool isExtensionToName(const Parameters& parameters, Parameter parameter) {
    const ParameterSpec& declared = spec(parameter);
    if (declared.group == ParameterGroup::Basic || !hasEffect(parameters.conditions, parameter))
        return false;
    // A pore has a width even if it is the usual one.
    return isWorthStating(parameters, parameter) || (!declared.real && !hasEffect({}, parameter));
}

QString conditionsLabel(const Parameters& parameters) {
    QStringList settings;
    for (const Parameter parameter : conditionsToName({parameters}))
        settings << settingLabel(parameters, parameter);
    return settings.join(", ");
}

QString differenceLabel(const Parameters& parameters, const Parameters& from) {
    return changesLabel(from, parameters, settingLabel);
}

QStringList labelsApart(const std::vector<Parameters>& all) {
    std::vector<Parameter> differing = conditionsToName(all);
    differing.push_back(Parameter::Size);
    std::erase_if(differing, [&all](Parameter parameter) {
        return std::ranges::all_of(all, [&](const Parameters& one) {
            return valueText(one, parameter) == valueText(all.front(), parameter);
        });
    });
    QStringList labels;
    for (const Parameters& one : all) {
        QStringList phrases;
        for (const Parameter parameter : differing)
            if (hasEffect(one.conditions, parameter))
                phrases << conditionPhrase(one, parameter);
        phrases.removeDuplicates();
        labels << phrases.join(", ");
    }
    return labels;
}

std::string editLabel(const Edit& edit, const Parameters& before) {
    if (const auto* conditions = std::get_if<Conditions>(&edit))
        return changesLabel(before, {*conditions, before.size, before.seed}).toStdString();
    if (const auto* planted = std::get_if<edit::Plant>(&edit))
        return "plant " + colourName(planted->species).toStdString();
    return std::holds_alternative<edit::Erase>(edit) ? "erase" : "stitched path";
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
