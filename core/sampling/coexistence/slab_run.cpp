#include "core/sampling/coexistence/slab_run.h"

#include "core/model/crystal.h"

namespace dimerlab {

SlabFate runSlab(const Parameters& box, Species species, int margin, Recipe recipe, const Job& job,
                 StreamKey key) {
    const auto engine = makeEngine(box, job.engine);
    engine->restore({crystalSlab(box.size, box.conditions, species, box.size.width / 2), key, 0});
    const int planted = engine->count(species);
    const auto advance = [&] {
        advanceUnlessStopped(*engine, 10 * static_cast<std::uint64_t>(box.size.sites()), job.stop);
        return engine->largestCluster(species);
    };

    // The solution fills and vacancies appear before the slab's size is taken as the start.
    constexpr int settlingReadings = 15;
    int start = planted;
    for (int reading = 0; reading < settlingReadings; ++reading)
        start = advance();
    if (start - margin < planted / 10)
        return SlabFate::Shrank;
    if (start + margin > planted * 19 / 10)
        return SlabFate::Grew;

    if (recipe == Recipe::Fast) {
        // α cannot shift coexistence, so the slab's own species may as well get most of the moves.
        constexpr double ownShare = 0.9;
        Conditions favoured = box.conditions;
        favoured.alpha = species == Species::A ? ownShare : 1 - ownShare;
        engine->setConditions(favoured);
    }

    // About ten times the mean length at coexistence, at the default temperature.
    const double mostMoves = 2e7 + 250.0 * margin * margin * box.size.height;
    while (static_cast<double>(engine->moves()) < mostMoves) {
        const int change = advance() - start;
        if (engine->count(other(species)) > planted / 3)
            return SlabFate::RivalNucleated;
        if (std::abs(change) >= margin)
            return change > 0 ? SlabFate::Grew : SlabFate::Shrank;
    }
    return SlabFate::Undecided;
}

} // namespace dimerlab
