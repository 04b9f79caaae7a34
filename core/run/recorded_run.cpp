#include "core/run/recorded_run.h"

#include "core/model/crystal.h"
#include "core/model/favoured_crystal.h"
#include "core/model/parameter_specs.h"
#include "core/text/input_error.h"

#include <algorithm>

namespace dimerlab {
namespace {

constexpr std::size_t mostKeyframes = 512;

void erase(Lattice& lattice, const edit::Erase& disc) {
    const LatticeSize size = lattice.size();
    const auto isInside = [&](Site site) {
        const int x = std::abs(site.x - disc.centre.x);
        const int y = std::abs(site.y - disc.centre.y);
        const Offset nearest{std::min(x, size.width - x), std::min(y, size.height - y)};
        return nearest.x * nearest.x + nearest.y * nearest.y <= disc.radius * disc.radius;
    };
    for (const Dimer& dimer : lattice.configuration().dimers)
        if (isInside(dimer.anchor) || isInside(size.tail(dimer)))
            lattice.remove(dimer);
}

bool meetsObstacle(const Lattice& lattice, const Dimer& dimer) {
    const auto isObstacle = [&lattice](Site site) {
        return lattice.at(site) == CellCode::wall || lattice.at(site) == CellCode::impurity;
    };
    return isObstacle(dimer.anchor) || isObstacle(lattice.size().tail(dimer));
}

/// As many whole columns of dimers as were asked for and fit.
std::vector<Dimer> slabOf(const Lattice& lattice, const Conditions& conditions,
                          const edit::Plant& planted) {
    const LatticeSize size = lattice.size();
    const int halfWidth = std::min(planted.dimers / size.height, (size.width - 1) / 2);
    std::vector<Dimer> slab = crystalSlab(size, conditions, planted.species, 2 * halfWidth).dimers;
    for (Dimer& dimer : slab)
        dimer.anchor = size.shifted(dimer.anchor, {planted.centre.x - halfWidth, 0});
    std::erase_if(slab, [&lattice](const Dimer& dimer) { return meetsObstacle(lattice, dimer); });
    return slab;
}

/// Empty if the nucleus has no shape, or that does not fit.
std::vector<Dimer> shapedNucleus(const Lattice& lattice, const edit::Plant& planted) {
    const LatticeSize size = lattice.size();
    std::vector<Dimer> dimers;
    if (!fitsWithin(planted.shape, size))
        return {};
    for (const Offset offset : planted.shape) {
        const Dimer& dimer = dimers.emplace_back(
            Dimer{size.shifted(planted.centre, offset), planted.species, Orientation::Horizontal});
        if (meetsObstacle(lattice, dimer))
            return {};
    }
    return dimers;
}

void plantNucleus(Lattice& lattice, const Conditions& conditions, const edit::Plant& planted) {
    if (planted.isSlab)
        return plant(lattice, slabOf(lattice, conditions, planted));
    const std::vector<Dimer> shaped = shapedNucleus(lattice, planted);
    if (shaped.empty())
        return plant(lattice,
                     nucleus(lattice, conditions, planted.species, planted.centre, planted.dimers));
    // Dimers that would bond with it would make it larger than was asked.
    for (const Dimer& dimer : shaped)
        lattice.forEachBond(dimer, [&lattice](const Dimer& partner) { lattice.remove(partner); });
    plant(lattice, shaped);
}

void dissolve(Lattice& lattice, std::vector<Dimer> dimers) {
    std::erase_if(dimers, [&lattice](const Dimer& dimer) {
        return !lattice.size().contains(dimer.anchor) || lattice.bonds(dimer) > 0;
    });
    for (const Dimer& dimer : dimers)
        if (lattice.fits(dimer))
            lattice.insert(dimer);
}

} // namespace

std::size_t RunRecord::keyframeBytes() const {
    std::size_t bytes = 0;
    for (const Keyframe& keyframe : keyframes)
        bytes += keyframe.configuration->dimers.capacity() * sizeof(Dimer) +
                 keyframe.configuration->impurities.capacity() * sizeof(Site);
    return bytes;
}

Parameters RunRecord::parametersAfter(std::size_t editsDone) const {
    Parameters parameters = start;
    for (std::size_t i = 0; i < editsDone; ++i)
        if (const auto* conditions = std::get_if<Conditions>(&edits[i].edit))
            parameters.conditions = *conditions;
    return parameters;
}

bool fitsWithin(const std::vector<Offset>& shape, LatticeSize size) {
    return std::ranges::all_of(shape, [size](Offset offset) {
        return 2 * std::abs(offset.x) + 3 <= size.width &&
               2 * std::abs(offset.y) + 2 <= size.height;
    });
}

void validate(const Edit& edit, LatticeSize size) {
    const auto check = [size](Site centre, int amount, int most) {
        if (!size.contains(centre))
            throw InputError("the site (" + std::to_string(centre.x) + ", " +
                             std::to_string(centre.y) + ") lies outside the lattice");
        if (amount < 0 || amount > most)
            throw InputError("an edit has the size " + std::to_string(amount) + ", but at most " +
                             std::to_string(most) + " is allowed");
    };
    if (const auto* conditions = std::get_if<Conditions>(&edit))
        validate(Parameters{*conditions, size});
    else if (const auto* planted = std::get_if<edit::Plant>(&edit))
        check(planted->centre, planted->dimers,
              LatticeSize::largestSide * LatticeSize::largestSide / 2);
    else if (const auto* erased = std::get_if<edit::Erase>(&edit))
        check(erased->centre, erased->radius, LatticeSize::largestSide);
    else if (Lattice(std::get<Configuration>(edit)).size() != size)
        throw InputError("a stored lattice has another size than its run");
}

void validateUnder(const Edit& edit, const Parameters& parameters) {
    validate(edit, parameters.size);
    if (const auto* planted = std::get_if<edit::Plant>(&edit))
        favouredCrystal(parameters.conditions, planted->species);
}

RecordedRun::RecordedRun(const Parameters& parameters, EngineChoice choice, std::size_t memoryBytes)
    : RecordedRun(RunRecord{parameters, choice, currentStreamVersion, {}, {}}, memoryBytes) {}

RecordedRun::RecordedRun(RunRecord record, std::size_t memoryBytes)
    : record_(std::move(record)), memoryBytes_(memoryBytes), parameters_(record_.start),
      engine_(makeEngine(record_.start, record_.engine)),
      // A millisecond of replay, but never more work to store a lattice than to get to it.
      keyframeSpacing_(std::max<std::uint64_t>(
          {200000, 10 * static_cast<std::uint64_t>(parameters_.size.sites()),
           record_.endMoves() / mostKeyframes})) {
    if (!record_.keyframes.empty())
        load(record_.keyframes.back());
    performDueEdits();
    thin();
}

void RecordedRun::advance(std::uint64_t moves) {
    if (!canReplay() && moves > 0)
        cutHere(); // What follows will not be what was recorded.
    for (const std::uint64_t target = engine_->moves() + moves; engine_->moves() < target;) {
        const std::uint64_t keyframeDue = record_.endMoves() + keyframeSpacing_;
        std::uint64_t stop = std::min(target, std::max(keyframeDue, engine_->moves()));
        if (editsDone_ < record_.edits.size())
            stop = std::min(stop, record_.edits[editsDone_].moves);
        engine_->advance(stop - engine_->moves());
        performDueEdits();
        if (stop >= keyframeDue)
            keepEnd();
    }
}

void RecordedRun::apply(const Edit& edit) {
    validateUnder(edit, parameters_);
    cutHere();
    record_.edits.push_back({moves(), edit});
    performDueEdits();
}

void RecordedRun::cutHere() {
    record_.edits.resize(editsDone_);
    std::erase_if(record_.keyframes, [this](const Keyframe& one) { return one.moves > moves(); });
}

void RecordedRun::seekKeyframe(std::uint64_t moves) {
    keepEnd();
    const auto after = std::ranges::upper_bound(record_.keyframes, moves, {}, &Keyframe::moves);
    const Keyframe nearest = after == record_.keyframes.begin() ? Keyframe{} : *std::prev(after);
    if (engine_->moves() > moves || engine_->moves() < nearest.moves)
        load(nearest);
    performDueEdits();
}

void RecordedRun::seek(std::uint64_t moves) {
    seekKeyframe(moves);
    if (canReplay())
        advance(moves - engine_->moves());
}

RunRecord RecordedRun::record() const {
    RunRecord record = record_;
    std::erase_if(record.keyframes, [this](const Keyframe& one) { return one.moves == moves(); });
    record.keyframes.insert(
        std::ranges::upper_bound(record.keyframes, moves(), {}, &Keyframe::moves), present());
    return record;
}

Keyframe RecordedRun::present() const {
    return {moves(), editsDone_, std::make_shared<Configuration>(engine_->state().configuration)};
}

void RecordedRun::load(const Keyframe& keyframe) {
    EngineState state = initialState(record_.start);
    if (keyframe.configuration)
        state.configuration = *keyframe.configuration;
    state.moves = keyframe.moves;
    editsDone_ = keyframe.editsDone;
    // The conditions come first, or the lattice would be made to conform to the old ones.
    setConditions(record_.parametersAfter(editsDone_).conditions);
    engine_->restore(state);
}

void RecordedRun::setConditions(const Conditions& conditions) {
    changeConditions(engine_, parameters_.conditions, conditions, record_.engine);
    parameters_.conditions = conditions;
}

void RecordedRun::perform(const Edit& edit) {
    if (const auto* conditions = std::get_if<Conditions>(&edit)) {
        setConditions(*conditions);
        return;
    }
    EngineState state = engine_->state();
    const auto* replacement = std::get_if<Configuration>(&edit);
    Lattice lattice = replacement != nullptr
                          ? Lattice(*replacement)
                          : Lattice(state.configuration, parameters_.conditions.extensions.walls);
    if (const auto* planted = std::get_if<edit::Plant>(&edit)) {
        plantNucleus(lattice, parameters_.conditions, *planted);
        dissolve(lattice, planted->solution);
    } else if (const auto* erased = std::get_if<edit::Erase>(&edit)) {
        erase(lattice, *erased);
    }
    state.configuration = lattice.configuration();
    engine_->restore(state);
}

void RecordedRun::performDueEdits() {
    while (editsDone_ < record_.edits.size() && record_.edits[editsDone_].moves <= moves())
        perform(record_.edits[editsDone_++].edit);
}

void RecordedRun::keepEnd() {
    if (moves() <= record_.endMoves())
        return;
    record_.keyframes.push_back(present());
    thin();
}

/// Drops every second keyframe, but never the last, and halves the pace of new ones.
void RecordedRun::thin() {
    std::vector<Keyframe>& keyframes = record_.keyframes;
    while (keyframes.size() > 1 &&
           (keyframes.size() > mostKeyframes || keyframeBytes() > memoryBytes_)) {
        std::size_t fromEnd = keyframes.size();
        std::erase_if(keyframes, [&fromEnd](const Keyframe&) { return --fromEnd % 2 != 0; });
        keyframeSpacing_ = std::max(keyframeSpacing_, record_.endMoves() / keyframes.size());
    }
}

} // namespace dimerlab
