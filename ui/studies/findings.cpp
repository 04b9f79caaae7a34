#include "ui/studies/findings.h"

#include "core/methods/report.h"
#include "ui/plots/sweep_plots.h"
#include "ui/style/labels.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

QString valuePhrase(const Quantity& quantity, const Statement& statement) {
    const bool isRough = quantity.scale != QuantityScale::Count && !statement.estimate.error;
    const QString sign = isRough ? " ≈ " : " = ";
    return toQString(quantity.title) + (statement.isUpperBound ? " " : sign) +
           valueLabel(quantity, statement);
}

} // namespace

QStringList findings(const AnyResult& result) {
    const Report report = reportOf(Measurement{{}, result});
    std::map<About, QStringList> phrases;
    for (const auto& [quantity, subject, statement] : report.found)
        if (!quantity.title.empty() &&
            (subject != About::Study || quantity.scale != QuantityScale::Count ||
             statement.estimate.value > 0))
            phrases[subject] << valuePhrase(quantity, statement);
    QStringList lines;
    for (const Species species : bothSpecies)
        if (const QStringList& own = phrases[about(species)]; !own.empty())
            lines << colourTitle(species) + ": " + own.join("; ") + '.';
    if (const QStringList& shared = phrases[About::Study]; !shared.empty())
        lines << capitalised(shared.join("; ")) + '.';
    return lines;
}

} // namespace dimerlab::ui
