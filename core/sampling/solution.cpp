#include "core/sampling/solution.h"

#include <cmath>

namespace dimerlab {

bool isAbsent(const Conditions& conditions, Species species) {
    const Transport& transport = conditions.extensions.transport;
    if (transport.converts()) { // Either colour then supplies the other.
        Conditions apart = conditions;
        apart.extensions.transport.conversion = 0;
        return isAbsent(apart, Species::A) && isAbsent(apart, Species::B);
    }
    const double share =
        shareOfA(conditions, transport.isClosed() ? MoveKind::Translate : MoveKind::Insert);
    if (share == (species == Species::A ? 0 : 1))
        return true;
    return transport.isClosed() ? transport.dimers[species] == 0
                                : transport.isLocal() && transport.exchangeRate[species] == 0;
}

std::optional<Species> absentSpecies(const Conditions& conditions) {
    for (const Species species : bothSpecies)
        if (isAbsent(conditions, species))
            return species;
    return std::nullopt;
}

Conditions withoutAbsentSpecies(Conditions conditions) {
    if (const auto absent = absentSpecies(conditions))
        conditions.mu[*absent] = -1000 * conditions.temperature;
    return conditions;
}

Conditions withEvenMoves(Conditions conditions) {
    conditions.alpha = 0.5;
    conditions.alphaScope = AlphaScope::AllMoves;
    conditions.extensions.transport.range = MoveRange::Fast;
    if (!conditions.extensions.transport.isClosed())
        conditions.extensions.transport.conversion = 0;
    return conditions;
}

Conditions quickToFill(const Conditions& conditions) {
    Conditions filling = withEvenMoves(conditions);
    if (const auto absent = absentSpecies(conditions)) {
        filling.alpha = absent == Species::A ? 0 : 1;
        filling.alphaScope = conditions.alphaScope;
    }
    return filling;
}

SolutionRun::SolutionRun(const Parameters& parameters, const Job& job, StreamKey key)
    : stop_(job.stop),
      engine_(makeEngine(parameters, job.engine)), calm_{{parameters.size, {}}, key, 0} {
    engine_->restore(calm_);
}

bool SolutionRun::equilibrate() {
    // Lone dimers come and go in 20 moves a site, and bonded ones in a few times that.
    return meanDensity(250.0 * calm_.configuration.size.sites()).has_value();
}

std::optional<PerSpecies<double>> SolutionRun::meanDensity(double moves) {
    constexpr int calmSize = 16;
    constexpr int patience = 5;
    const LatticeSize size = calm_.configuration.size;
    const int movesPerReading = 5 * size.sites();
    const double wanted = std::ceil(moves / movesPerReading);

    struct Sums {
        PerSpecies<double> dimers;
        double readings = 0;
    };
    Sums kept;
    Sums running;
    for (std::int64_t reading = 0; kept.readings < wanted; ++reading) {
        if (static_cast<double>(reading) > patience * wanted)
            return std::nullopt;
        advanceUnlessStopped(*engine_, movesPerReading, stop_);
        int largest = 0;
        for (const Species species : bothSpecies) {
            largest = std::max(largest, engine_->largestCluster(species));
            running.dimers[species] += engine_->count(species);
        }
        ++running.readings;
        if (largest < calmSize) {
            kept = running;
            calm_ = engine_->state();
        } else if (largest >= escapeSize) {
            running = kept;
            calm_.moves = engine_->moves();
            engine_->restore(calm_);
        }
    }
    return PerSpecies<double>{{size.density(kept.dimers[Species::A] / kept.readings),
                               size.density(kept.dimers[Species::B] / kept.readings)}};
}

} // namespace dimerlab
