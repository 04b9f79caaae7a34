#include "core/live/solubility_marks.h"

namespace dimerlab {
namespace {

enum class Stability : std::uint8_t { Unknown, Dissolves, Marginal, Grows };

Stability stabilityOf(const std::optional<Solubility>& solubility, double mu) {
    if (!solubility || !solubility->mu)
        return Stability::Unknown;
    const double excess = mu - solubility->mu->value;
    if (std::abs(excess) <= 2 * solubility->mu->error.value_or(0))
        return Stability::Marginal;
    return excess > 0 ? Stability::Grows : Stability::Dissolves;
}

struct StabilityWords {
    const char* ofOne;
    const char* ofBoth;
};

StabilityWords wordsFor(Stability stability) {
    constexpr std::array<StabilityWords, 4> words{
        {{"is not known", ""},
         {"dissolves", "Undersaturated: both crystals dissolve"},
         {"is on the edge", "Saturated: both crystals are on the edge"},
         {"can grow", "Both crystals can grow"}}};
    return words.at(static_cast<std::size_t>(stability));
}

} // namespace

CoexistenceResult sampleSolubilityMarks(const Parameters& parameters,
                                        const CoexistenceOptions& options, const Job& job,
                                        const OnProgress<CoexistenceResult>& onProgress) {
    CoexistenceResult result =
        sampleCoexistence(parameters, options, job, [&](const CoexistenceResult& soFar) {
            if (!soFar.status.finished)
                onProgress(soFar);
        });

    constexpr std::uint64_t mostAttempts = 3;
    for (const Species species : bothSpecies) {
        std::optional<Solubility>& solubility = result.species[species];
        CoexistenceOptions alone = options;
        alone.species = {species};
        for (std::uint64_t seed = 2; result.status.finished && seed <= mostAttempts && solubility &&
                                     !solubility->mu && !solubility->points.empty();
             ++seed) {
            const CoexistenceResult next = sampleCoexistence(
                {parameters.conditions, parameters.size, seed}, alone, {job.executor, job.stop});
            result.status.finished = next.status.finished;
            solubility = next.species[species];
        }
    }
    // The first attempt's note on a species is outdated once its mark is found.
    for (const Note& note : std::exchange(result.status, {result.status.finished, 1}).typedNotes)
        if (std::ranges::none_of(bothSpecies, [&](Species species) {
                return note.about == about(species) && result.species[species] &&
                       result.species[species]->mu;
            }))
            result.status.add(note);
    return result;
}

std::string regime(const CoexistenceResult& result, const Conditions& conditions) {
    const Stability red = stabilityOf(result.species[Species::A], conditions.mu[Species::A]);
    const Stability green = stabilityOf(result.species[Species::B], conditions.mu[Species::B]);
    if (red == green)
        return wordsFor(red).ofBoth;
    return std::string("Red ") + wordsFor(red).ofOne + "; green " + wordsFor(green).ofOne;
}

} // namespace dimerlab
