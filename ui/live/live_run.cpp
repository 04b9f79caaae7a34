#include "ui/live/live_run.h"

#include <algorithm>

namespace dimerlab::ui {

LiveRun::LiveRun(const Parameters& parameters)
    : parameters_(parameters), engine_(makeEngine(parameters)), growth_(parameters.size),
      census_(parameters.size, parameters.conditions, 0) {
    takeDueReadings();
}

void LiveRun::advance(std::uint64_t moves) {
    const std::uint64_t end = engine_->moves() + moves;
    while (engine_->moves() < end) {
        const std::uint64_t stop = std::min({end, movesAt(growth_.due()), movesAt(census_.due())});
        engine_->advance(stop - engine_->moves());
        takeDueReadings();
    }
}

void LiveRun::edit(const Conditions& conditions, std::string label, Gesture gesture) {
    parameters_.conditions = conditions;
    engine_->setConditions(conditions);

    const std::uint64_t moves = engine_->moves();
    growth_.mark(static_cast<double>(moves) / static_cast<double>(movesAt(1)), std::move(label),
                 gesture);
    census_ = Census(size(), conditions, moves / movesAt(1) + 1);
    census_.setPace(pace_);
}

void LiveRun::setPace(CensusPace pace) {
    pace_ = pace;
    census_.setPace(pace);
}

Snapshot LiveRun::snapshot() const {
    return {parameters_, engine_->moves(),
            LatticeFrame(engine_->state().configuration, parameters_.conditions), growth_,
            census_.result()};
}

std::uint64_t LiveRun::movesAt(std::uint64_t time) const {
    return time * size().movesPerTimeUnit();
}

void LiveRun::takeDueReadings() {
    if (engine_->moves() == movesAt(growth_.due())) {
        GrowthSample sample{static_cast<double>(growth_.due()), {}, {}};
        for (const Species species : bothSpecies) {
            sample.largest[species] = engine_->largestCluster(species);
            sample.coverage[species] = size().density(engine_->count(species));
        }
        growth_.add(sample);
    }
    if (engine_->moves() == movesAt(census_.due()))
        census_.observe([this](Species species) -> const ClusterSizes& {
            return engine_->clusterSizes(species);
        });
}

} // namespace dimerlab::ui
