#include "core/live/estimate_words.h"

#include "core/analysis/estimate_text.h"
#include "core/live/odds.h"
#include "core/live/score_text.h"
#include "core/live/solubility_marks.h"
#include "core/model/colour_words.h"
#include "core/text/text.h"

#include <cmath>

namespace dimerlab {

std::string notesText(const StudyStatus& status) {
    std::vector<std::string> sentences;
    for (const Note& note : status.typedNotes) {
        const auto isAlsoOf = [&](About rival) {
            return std::ranges::count(status.typedNotes, Note{rival, note.sentence}) > 0;
        };
        if (note.about == About::A && isAlsoOf(About::B))
            sentences.push_back("Red and green: " + note.sentence);
        else if (note.about != About::A && note.about != About::B)
            sentences.push_back(note.text());
        else if (note.about == About::A || !isAlsoOf(About::A))
            sentences.push_back(colourHeading(note.about == About::A ? Species::A : Species::B) +
                                ": " + note.sentence);
    }
    return joined(sentences, " ");
}

std::string barrierText(const BarrierCurve& curve) {
    const Estimate& barrier = curve.barrier.value();
    return (barrier.error ? estimateText(barrier) : "≈ " + formatGrouped(barrier.value, 1)) +
           " kT at " + formatGrouped(curve.criticalSize.value().value);
}

std::string ratesAndWaitText(const Estimates& estimates) {
    const auto unbroken = [](const Estimate& estimate) {
        return replaced((estimate.error ? "" : "≈ ") + estimateText(estimate), " ", "\u00a0");
    };
    const RateResult& result = estimates.rates.result;
    std::vector<std::string> rates;
    for (const Species species : bothSpecies)
        if (const auto& curve = result.curves[species]; curve && curve->nucleationRate)
            rates.push_back(colourWord(species) + "\u00a0" + unbroken(*curve->nucleationRate));
    std::string text = rates.empty() ? "" : "K: " + joined(rates, ", ") + '.';
    if (const std::optional<Estimate> wait = meanWaitOf(result, estimates.parameters.size))
        text += " Mean wait until a birth: " + unbroken(*wait) + '.';
    return text;
}

std::string stabilityText(const CoexistenceResult& solubility, const Conditions& conditions,
                          bool isSampling) {
    if (!hasEffect(conditions, Parameter::Mu))
        return hasEffect(conditions, Parameter::MuA) ? "Closed, so only μᴬ − μᴮ matters"
                                                     : "The system is closed, so μ has no effect";
    std::string words = regime(solubility, conditions);
    const bool bothKnown = std::ranges::all_of(
        solubility.species.values, [](const auto& species) { return species && species->mu; });
    if (!words.empty() && (bothKnown || solubility.status.finished))
        return words;
    if (solubility.status.finished)
        return "No solubility could be measured here";
    return isSampling ? "Finding where crystals are stable…"
                      : "Stability needs Study > Refine Charts";
}

std::string nucleusText(const Nucleus& nucleus, const CriticalSizes& critical) {
    const std::string size = formatGrouped(nucleus.size);
    if (!critical[nucleus.species])
        return size + " dimers";
    const double rounded = std::round(*critical[nucleus.species]);
    if (nucleus.size == rounded)
        return size + ", just critical";
    return size + (nucleus.size < rounded ? ", below" : ", past") + " critical (" +
           formatGrouped(rounded) + ')';
}

bool deservesLabel(const Nucleus& nucleus, const CriticalSizes& critical) {
    return nucleus.size <= std::max(400.0, 4 * critical[nucleus.species].value_or(0));
}

ShareBar predictedBar(const Estimates& estimates, bool isSampling) {
    const std::optional<Odds> odds = oddsOf(estimates.rates.result);
    if (!odds) {
        if (estimates.rates.source.lackAnAnswer() || estimates.rates.result.status.finished)
            return {{"No odds without both rates", "No odds"}};
        if (isSampling)
            return {{"The odds are waiting for both rates", "Sampling…"}};
        return {{"The odds need Study > Refine Charts", "No odds"}};
    }
    const auto [share, error] = odds->chanceOfA;
    const std::string value = (error ? "" : "≈ ") + percentText(odds->chanceOfA);
    const std::string size = std::to_string(odds->toSize.value_or(0));
    const std::string event =
        odds->toSize ? "red first to " + size + " dimers" : "red nucleates first";
    return {{"Predicted: " + event + ' ' + value,
             (odds->toSize ? "To " + size : "Predicted") + ' ' + value, value},
            share,
            error ? std::optional(std::pair(share - *error, share + *error)) : std::nullopt};
}

ShareBar scoreBar(const CrystalCounts& bornFirst) {
    const auto [red, green] = bornFirst.values;
    if (red + green == 0)
        return {{"Score: waiting for the first crystal", "No score yet"}};
    const std::string tally = std::to_string(red) + " of " + std::to_string(red + green);
    const std::string both = tally + ", " + shareText(bornFirst);
    const Credible interval = shareInterval(bornFirst);
    return {{"Score: red nucleated first in " + both, "Score: red " + both, both, tally},
            static_cast<double>(red) / static_cast<double>(red + green),
            std::pair(interval.low, interval.high)};
}

std::string wordsUnder(const BoxGroup& group) {
    if (group.boxes.size() == 1) {
        const std::optional<Birth>& winner = group.boxes.front().winner;
        return winner ? colourHeading(winner->species) +
                            " nucleated first, at t = " + formatGrouped(winner->time) + '.'
                      : "No crystal yet.";
    }
    std::vector<std::string> sentences{doubtAbout(group.score)};
    if (const std::string rates = ratesText(group.score); !rates.empty())
        sentences.push_back("K from the boxes: " + rates + '.');
    if (group.pending > 0)
        sentences.push_back(std::to_string(group.pending) +
                            " decided, and counted once older nuclei have grown or gone.");
    return std::string(trimmed(joined(sentences, " ")));
}

} // namespace dimerlab
