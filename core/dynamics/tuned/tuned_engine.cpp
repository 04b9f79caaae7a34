#include "core/dynamics/tuned/tuned_engine.h"

#include "core/dynamics/tuned/single_moves.h"

#include <algorithm>

namespace dimerlab {

TunedEngine::TunedEngine(const Conditions& conditions, const EngineState& state,
                         tuned::Batching batching)
    : chain_(conditions, state.configuration.size), conditions_(conditions),
      forest_(state.configuration.size) {
    chain_.batching = batching;
    TunedEngine::restore(state);
}

/// Looks at every move in turn, with neither batches nor the marks that skip exchanges.
MoveTally TunedEngine::advanceCounting(std::uint64_t moves) {
    using tuned::MoveBlock;
    MoveTally tally;
    int displacement = 0;
    for (std::uint64_t made = 0; made < moves; ++made, ++chain_.moves) {
        const auto move = static_cast<int>(chain_.moves % MoveBlock::moves);
        const auto isDisplacement = [](std::uint32_t word) {
            return word >= tuned::firstDisplacementWord;
        };
        const MoveBlock::Words& words = chain_.block.moveWord;
        if (made == 0 || move == 0) {
            kernels_.drawBlock(chain_, chain_.moves / MoveBlock::moves);
            displacement = static_cast<int>(
                std::count_if(words.begin(), words.begin() + move, isDisplacement));
        }
        const tuned::Outcome outcome = isDisplacement(words[move])
                                           ? tuned::displaceOne(chain_, displacement++)
                                           : tuned::exchangeOne(chain_, move);
        tally.of(outcome.species, outcome.kind) += outcome.accepted ? 1 : 0;
    }
    return tally;
}

void TunedEngine::setConditions(const Conditions& conditions) {
    conditions_ = conditions;
    chain_.rules = tuned::MoveRules(conditions, chain_.lattice.size);
    chain_.drawnBlock.reset();
}

void TunedEngine::restore(const EngineState& state) {
    if (state.configuration.size != chain_.lattice.size)
        throw std::invalid_argument("an engine cannot change its lattice size");
    chain_.lattice.assign(state.configuration);
    chain_.stream = state.stream;
    chain_.exchangeStream = state.stream.child("exchanges");
    chain_.moves = state.moves;
    chain_.drawnBlock.reset();
}

EngineState TunedEngine::state() const {
    return {chain_.lattice.configuration(), chain_.stream, chain_.moves};
}

const ClusterSizes& TunedEngine::clusterSizes(Species species) {
    if (formsClusters(conditions_, species))
        kernels_.joinBondedDimers(chain_.lattice, species, forest_);
    forest_.harvest(count(species), sizes_);
    return sizes_;
}

} // namespace dimerlab
