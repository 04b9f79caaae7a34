#include "core/live/score_text.h"

#include "core/analysis/estimate_text.h"
#include "core/model/colour_words.h"
#include "core/text/text.h"

namespace dimerlab {

std::string ratesText(const BirthTally& score) {
    if (score.births() == 0 || score.isRush())
        return {};
    std::vector<std::string> parts;
    for (const Species species : bothSpecies)
        if (const std::optional<Estimate> rate = score.rate(species))
            parts.push_back(
                replaced(colourWord(species) + ' ' + estimateText(*rate), " ", "\u00a0"));
        // Beside a win from before the solution had filled, a bound would read as a contradiction.
        else if (score.exposure(species) > 0 && score.bornFirst()[species] == 0)
            parts.push_back(colourWord(species) + " below " +
                            estimateText({mostUnseenEvents / score.exposure(species), {}}));
    return joined(parts, ", ");
}

} // namespace dimerlab
