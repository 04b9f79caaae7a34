#include "core/dynamics/tuned/tuned_engine.h"

#include "core/dynamics/tuned/single_moves.h"

#include <algorithm>

namespace dimerlab {
namespace {

const Conditions& tunableOnly(const Conditions& conditions) {
    if (engineKind(conditions, EngineChoice::Auto) != EngineKind::Tuned)
        throw std::invalid_argument(
            "of the extensions, the tuned engine has only walls and static impurities");
    return conditions;
}

} // namespace

TunedEngine::TunedEngine(const Conditions& conditions, const EngineState& state,
                         tuned::Batching batching)
    : chain_(conditions, state.configuration.size), conditions_(tunableOnly(conditions)),
      surroundings_(conditions, state.configuration.size), forest_(state.configuration.size) {
    chain_.batching = batching;
    TunedEngine::restore(state);
    if (!surroundings_.wallSites().empty())
        refreshRules();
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
    const bool sameSurroundings = conditions.extensions == conditions_.extensions;
    conditions_ = tunableOnly(conditions);
    if (!sameSurroundings) {
        surroundings_ = Surroundings(conditions, chain_.lattice.size);
        restore(state());
    }
    refreshRules();
}

void TunedEngine::refreshRules() {
    const tuned::PackedLattice& lattice = chain_.lattice;
    chain_.contacts = {conditions_, lattice.size, surroundings_.wallSites(), lattice.impurities};
    chain_.rules = {conditions_, lattice.size, chain_.contacts.places().size()};
    chain_.drawnBlock.reset();
}

void TunedEngine::restore(const EngineState& state) {
    if (state.configuration.size != chain_.lattice.size)
        throw std::invalid_argument("an engine cannot change its lattice size");
    const std::vector<Site> impuritiesBefore = std::move(chain_.lattice.impurities);
    if (surroundings_.allow(state.configuration))
        chain_.lattice.assign(state.configuration, surroundings_.wallSites());
    else
        chain_.lattice.assign(surroundings_.conformed(state), surroundings_.wallSites());
    if (chain_.lattice.impurities != impuritiesBefore)
        refreshRules();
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
