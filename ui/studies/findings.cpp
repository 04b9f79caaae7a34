#include "ui/studies/findings.h"

#include "core/methods/report.h"
#include "ui/plots/sweep_plots.h"
#include "ui/style/labels.h"

#include <algorithm>

namespace dimerlab::ui {
namespace {

QString valuePhrase(const Quantity& quantity, const Estimate& estimate) {
    const bool isRough = quantity.scale != QuantityScale::Count && !estimate.error;
    return toQString(quantity.title) + (isRough ? " ≈ " : " = ") + valueLabel(quantity, estimate);
}

} // namespace

QStringList findings(const AnyResult& result) {
    const Report report = reportOf(Measurement{{}, result});
    std::map<About, QStringList> phrases;
    for (const auto& [quantity, subject, estimate] : report.found)
        if (!quantity.title.empty() &&
            (subject != About::Study || quantity.scale != QuantityScale::Count ||
             estimate.value > 0))
            phrases[subject] << valuePhrase(quantity, estimate);
    QStringList lines;
    for (const Species species : bothSpecies)
        if (const QStringList& own = phrases[about(species)]; !own.empty())
            lines << colourTitle(species) + ": " + own.join("; ") + '.';
    if (const QStringList& shared = phrases[About::Study]; !shared.empty())
        lines << capitalised(shared.join("; ")) + '.';
    return lines;
}

} // namespace dimerlab::ui
