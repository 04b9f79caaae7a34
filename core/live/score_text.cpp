#include "core/live/score_text.h"

#include "core/analysis/estimate_text.h"
#include "core/model/colour_words.h"
#include "core/text/text.h"

namespace dimerlab {

Credible shareInterval(const CrystalCounts& bornFirst) {
    return inferShareOfA(bornFirst, 0.95);
}

std::string shareText(const CrystalCounts& bornFirst) {
    const Credible interval = shareInterval(bornFirst);
    const auto red = static_cast<double>(bornFirst[Species::A]);
    const double share = red / (red + static_cast<double>(bornFirst[Species::B]));
    return percentText({share, {}}) + " (" + formatGrouped(std::floor(100 * interval.low)) +
           " to " + formatGrouped(std::ceil(100 * interval.high)) + ')';
}

std::string ratesText(const BirthTally& score) {
    if (score.births() == 0 || score.isRush())
        return {};
    std::vector<std::string> parts;
    for (const Species species : bothSpecies)
        if (const std::optional<Estimate> rate = score.rate(species))
            parts.push_back(
                replaced(colourWord(species) + ' ' + estimateText(*rate), " ", "\u00a0"));
        else if (score.exposure(species) > 0)
            parts.push_back(colourWord(species) + " below " +
                            estimateText({3 / score.exposure(species), {}}));
    return joined(parts, ", ");
}

std::string doubtAbout(const BirthTally& score) {
    if (score.isRush())
        return "Several nuclei start at once here, before the box has filled with solution, so the "
               "rates cannot predict who is first.";
    // The head start matters once it could move the score by a good part of its interval.
    const CrystalCounts& late = score.bornOnceFilled();
    const auto lateBirths = static_cast<double>(late[Species::A] + late[Species::B]);
    const auto births = static_cast<double>(score.births());
    if ((births - lateBirths) * 0.25 <= std::sqrt(births) || births - lateBirths < births / 10)
        return {};
    return "One colour's solution fills later, which gives the other a head start." +
           (lateBirths == 0 ? ""
                            : " Of the births after t = " + formatGrouped(score.bothFilledAt()) +
                                  ", red has " + shareText(late) + '.');
}

} // namespace dimerlab
