#include "core/run/typical_nucleus.h"

#include "core/sampling/barrier/nucleus_shape.h"
#include "core/sampling/barrier/tagged_nucleus.h"
#include "core/sampling/solution.h"

#include <cmath>

namespace dimerlab {
namespace {

std::vector<Offset> aboutTheMiddle(std::vector<Offset> anchors) {
    Offset sum;
    for (const Offset anchor : anchors)
        sum = sum + anchor;
    const auto count = static_cast<double>(anchors.size());
    const Offset middle{static_cast<int>(std::lround(sum.x / count)),
                        static_cast<int>(std::lround(sum.y / count))};
    for (Offset& anchor : anchors)
        anchor = anchor + -middle;
    return anchors;
}

edit::Plant withTypicalShape(edit::Plant planted, const Parameters& parameters, StreamKey key) {
    if (planted.dimers < 3 || 4 * planted.dimers > parameters.size.sites() ||
        parameters.conditions.extensions.energies.editsFacesOf(planted.species) ||
        parameters.conditions.epsilon[planted.species] >= 0)
        return planted;

    // The shape is that in open solution, wherever it is then put.
    Parameters open = parameters;
    open.conditions.extensions = {};
    const auto executor = makeThreadExecutor(1);
    const auto sampler = makeNucleusSampler(open, {*executor});
    UmbrellaWindow window{planted.species, planted.dimers - 1, std::vector<double>(3)};
    std::optional<Walker> walker = sampler->prepare(window, key);
    if (!walker)
        return planted;
    // The outline forgets its round start far more slowly than the rim does.
    constexpr int outlineEffort = 1500;
    sampler->sample(window, *walker, outlineEffort, key.child("outline"));

    TaggedNucleus tagged(open.conditions, window, *walker);
    RandomStream random(key.child("size"));
    constexpr int mostTries = 200;
    for (int tries = 0; tries < mostTries; ++tries) {
        tagged.moveRimFor(5, random);
        if (tagged.size() != planted.dimers)
            continue;
        planted.shape = aboutTheMiddle(shapeOf(tagged.walker(), planted.species).anchors);
        if (fitsWithin(planted.shape, parameters.size))
            break;
        planted.shape.clear();
    }
    return planted;
}

bool awaitsItsSolution(const RecordedRun& run) {
    constexpr int mostSites = 256 * 256; // The dimers are stored, in lessons too.
    const auto& [conditions, size, seed] = run.parameters();
    const auto broughtOne = [](const TimedEdit& timed) {
        const auto* earlier = std::get_if<edit::Plant>(&timed.edit);
        return timed.moves == 0 && earlier != nullptr && !earlier->solution.empty();
    };
    return run.moves() == 0 && size.sites() <= mostSites && !absentSpecies(conditions) &&
           !conditions.extensions.transport.isClosed() && !conditions.extensions.energies.any() &&
           std::ranges::none_of(run.edits(), broughtOne);
}

std::vector<Dimer> solutionRound(const edit::Plant& planted, const Parameters& parameters,
                                 StreamKey key) {
    Conditions open = parameters.conditions;
    open.extensions = {};
    const UmbrellaWindow window{planted.species, planted.dimers, {0}};
    TaggedNucleus tagged(
        open, window,
        placedIn({parameters.size, {}}, {planted.shape}, planted.species, planted.centre));
    RandomStream random(key);
    WindowTally unused;
    tagged.stirSolution(30 * parameters.size.sites(), random, unused);
    return tagged.solution().configuration().dimers;
}

} // namespace

edit::Plant madeTypical(edit::Plant planted, const RecordedRun& run, StreamKey key) {
    planted = withTypicalShape(std::move(planted), run.parameters(), key);
    if (!planted.shape.empty() && awaitsItsSolution(run))
        planted.solution = solutionRound(planted, run.parameters(), key.child("solution"));
    return planted;
}

} // namespace dimerlab
