#include "ui/dialogs/lesson_lines.h"

#include "core/io/settings_text.h"
#include "core/run/observation.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "ui/style/labels.h"

#include <QRegularExpression>

namespace dimerlab::ui {
namespace {

const QString comparingSigns = "[<>=≤≥]";

struct BracketedLine {
    QString words;
    QString orders;
};

/// The orders are the bracket that has one of the signs, wherever it stands. A line that ends in
/// "[]" has none.
BracketedLine splitLine(const QString& typed, const QString& signs) {
    const QString line = typed.trimmed();
    if (line.endsWith("[]"))
        return {line.chopped(2).trimmed(), {}};
    const QRegularExpression bracket(R"(\[([^\[\]]*)" + signs + R"([^\[\]]*)(\]?))");
    const QRegularExpressionMatch match = bracket.match(line);
    if (!match.hasMatch())
        return {line, {}};
    const QString after = line.mid(match.capturedEnd());
    if (match.captured(2).isEmpty())
        throw InputError("a square bracket is not closed");
    if (after.contains(bracket))
        throw InputError("only one square bracket can be read; join the two");
    const bool saysMore = after.contains(QRegularExpression(R"([\p{L}\p{N}])"));
    return {(line.left(match.capturedStart()).trimmed() + (saysMore ? after : "")).trimmed(),
            match.captured(1).trimmed()};
}

/// With round brackets in the words where square ones would be taken for the orders.
QString joinLine(std::string_view text, const QString& orders, const QString& signs) {
    QString words = toQString(text).simplified();
    const bool misleads = words.contains(QRegularExpression(R"(\[[^\[\]]*)" + signs));
    if (orders.isEmpty())
        return misleads || words.endsWith("[]") ? words + " []" : words;
    if (misleads)
        words.replace('[', '(').replace(']', ')');
    return words + " [" + orders.simplified() + ']';
}

} // namespace

QString predictionLine(const Prediction& prediction) {
    return joinLine(prediction.text, toQString(prediction.criterion), comparingSigns);
}

Prediction parsePrediction(const QString& line, std::size_t nuclei) {
    const auto [words, criterion] = splitLine(line, comparingSigns);
    if (!criterion.isEmpty())
        checkTypedCriterion(criterion.toStdString(), nuclei);
    else if (!line.trimmed().endsWith("[]"))
        for (const auto& match :
             QRegularExpression(R"([({\[]([^(){}\[\]]*)[)}\]])").globalMatch(words))
            if (const std::string inside = match.captured(1).toStdString();
                startsLikeCriterion(inside))
                throw InputError("if " + inQuotes(inside) +
                                 " tells when the answer is right, write it like [red cover > 50]; "
                                 "if it is only words, end the line with []");
    return {(words.isEmpty() ? criterion : words).toStdString(), criterion.toStdString()};
}

QString suggestionLine(const Suggestion& suggestion) {
    QStringList settings;
    for (const Setting& setting : suggestion.settings)
        settings << toQString(spec(setting.parameter).key) + " = " + toQString(setting.text);
    return joinLine(suggestion.text, settings.join("; "), "=");
}

Suggestion parseSuggestion(const QString& line) {
    const auto [words, orders] = splitLine(line, "=");
    Suggestion parsed{(words.isEmpty() ? orders : words).toStdString(), {}};
    // A value may hold commas and semicolons too, so a setting ends only where a name follows.
    const QRegularExpression between(R"([;,]\s*(?=\p{L}[^;,=]*=)|;\s*$)");
    for (const QString& setting : orders.split(between, Qt::SkipEmptyParts)) {
        const Parameter parameter =
            parameterCalled(setting.section('=', 0, 0).trimmed().toStdString());
        const std::string value = setting.section('=', 1).trimmed().toStdString();
        // "T = 1.000" is as the window prints it, and no temperature is a thousand.
        if (const std::string digits = withoutThousandsMarks(value);
            mayBeGrouped(value) && digits != value &&
            failureOf([&] { canonicalValue(parameter, digits); }).isEmpty() &&
            !(spec(parameter).real && spec(parameter).real->decimals == 3 &&
              value.find(',') == std::string::npos))
            refuseGrouped(value);
        parsed.settings.push_back({parameter, value});
    }
    withSettings({}, parsed.settings);
    return parsed;
}

} // namespace dimerlab::ui
