#include "core/sampling/old_checkpoints.h"

#include "core/sampling/rate/rate_state.h"

namespace dimerlab {
namespace {

/// Reads the types whose layout has changed, and leaves the others to cereal.
class OldReader {
public:
    OldReader(Bytes bytes, Parameters parameters, Recipe recipe = Recipe::Fast)
        : stream_(std::move(bytes)), archive_(stream_), parameters_(std::move(parameters)),
          recipe_(recipe) {}

    template <class... Fields>
    void operator()(Fields&... fields) {
        (read(fields), ...);
    }

    template <class T>
    T next() {
        T value{};
        read(value);
        return value;
    }

    template <class Current, class Finished>
    void readPlacements(PlacementState<Current, Finished>& state) {
        if (needsPlacements(parameters_.conditions)) {
            for (const Species species : bothSpecies) {
                species_ = species;
                read(state.finished[species]);
            }
            read(state.placements);
        }
        read(state.current);
    }

private:
    template <class T>
    void read(T& value) {
        archive_(value);
    }

    template <class T>
    void read(std::vector<T>& list) {
        list.resize(next<std::uint64_t>());
        for (T& one : list)
            read(one);
    }

    /// What follows a run's first finish was saved only if there was one.
    void read(Runner& runner) {
        (*this)(runner.state.configuration, runner.state.stream.bits, runner.state.moves,
                runner.watch.lastSmall, runner.history.first);
        if (runner.history.first)
            (*this)(runner.history, runner.isOver);
    }

    /// A negated width meant that impurities follow.
    void read(Configuration& configuration) {
        (*this)(configuration.size, configuration.dimers);
        if (configuration.size.width < 0)
            read(configuration.impurities);
        configuration.size.width = std::abs(configuration.size.width);
    }

    /// A complemented x meant a vertical dimer.
    void read(Walker& walker) {
        read(walker.configuration);
        for (const Site anchor : next<std::vector<Site>>())
            if (anchor.x < 0)
                walker.upright.push_back({~anchor.x, anchor.y});
            else
                walker.nucleus.push_back(anchor);
    }

    /// No counts meant that a roaming nucleus's tallies follow.
    void read(Replica& replica) {
        WindowTally& tally = replica.tally;
        (*this)(replica.walker, tally.counts, tally.shapeChecks, tally.wrapped, tally.insertions,
                tally.heldBack);
        if (tally.counts.empty())
            read(tally.bySize);
    }

    void read(SampledWindow& sampled) { (*this)(sampled.window, sampled.replicas, sampled.effort); }
    void read(SampledSolution& solution) {
        (*this)(solution.walker, solution.sums, solution.readings);
    }

    /// Before format 3 no ladder roamed, and one that has windows goes on with them.
    void read(Ladder& ladder) {
        (*this)(ladder.species, ladder.windows, ladder.curve.end, ladder.steps,
                ladder.stepsWithEmptyBin);
        if (ladder.windows.empty())
            ladder.kind = ladderKindFor(parameters_.conditions, recipe_);
        else if (!ladder.windows.front().total().bySize.empty())
            ladder.kind = LadderKind::Roaming;
        ladder.analyse();
    }

    /// The top bit of the end meant that a rival was held back.
    void read(BarrierCurve& curve) {
        (*this)(curve.freeEnergy, curve.barrier, curve.criticalSize);
        const auto end = next<std::uint8_t>();
        curve.end = static_cast<CurveEnd>(end & 0x7f);
        curve.rivalHeldBack = (end & 0x80) != 0;
    }

    void read(ShootingState& state) {
        next<std::uint64_t>(); // The letters "shots".
        (*this)(state.ladders, state.shots, state.solutions);
    }

    /// A finished placement was saved as the logarithms of its rates. This makes a model that has
    /// the same K, N(λ*) and upper bound. Its I(λ) and notes follow from that model.
    void read(ShotRate& rate) {
        NucleationModel& model = rate.model;
        std::optional<Estimate> logRate; // Its error leaves out the lag's bias.
        Estimate logNuclei;
        std::vector<int> sizes;
        std::vector<Estimate> logPoints;
        std::optional<double> upperBound;
        std::vector<std::string> notes;
        (*this)(model.end, rate.sampled, logRate, model.lagBias, logNuclei, sizes, logPoints,
                upperBound, model.volleys, notes);
        model.parameters = parameters_;
        if (model.end == FluxEnd::NoSolution)
            model.verdict = Verdict::NoSolution;
        else if (model.end == FluxEnd::Absent || model.end == FluxEnd::NoCrystal)
            model.verdict =
                std::min(verdictWithoutSampling(parameters_, species_), Verdict::Undersaturated);
        model.barrier = rate.sampled;
        model.rests = logRate && sizes.empty();
        model.species = species_;
        double& lone = model.solution[species_].lone = 1;
        if (upperBound)
            lone = *upperBound / rateCurveOf(model).upperBound.value_or(1);
        if (!logRate || !model.barrier.barrier)
            return;
        lone = std::exp(logNuclei.value + model.barrier.barrier->value);
        const double diffusion = std::exp(logRate->value - logNuclei.value) * widthOfTop(model);
        const double variance =
            std::pow(logRate->errorOrInfinity(), 2) - std::pow(barrierErrorOf(model), 2);
        model.diffusion = {diffusion, diffusion * std::sqrt(std::max(0.0, variance))};
    }

    std::istringstream stream_;
    cereal::PortableBinaryInputArchive archive_;
    Parameters parameters_;
    Recipe recipe_;
    Species species_ = Species::A; ///< Of the placements being read.
};

} // namespace

RaceState readOldRace(Bytes bytes, const RaceOptions& options) {
    OldReader read(std::move(bytes), {});
    RaceState state;
    read.next<std::uint8_t>(); // Unused.
    read(state.started, state.running, state.finishes, state.timedOut);
    if (options.until == RaceEnd::Both)
        read(state.histories);
    for (const RaceFinish& finish : state.finishes)
        state.departures.push_back({finish.winner, finish.departure, finish.time});
    state.waitedInVain.assign(state.timedOut, options.maxTime.value_or(usualLongestRace));
    return state;
}

BarrierState readOldBarrier(Bytes bytes, const Conditions& conditions, Recipe recipe) {
    BarrierState state;
    OldReader(std::move(bytes), {conditions, {}}, recipe).readPlacements(state);
    return state;
}

std::vector<Ladder> readOldLadders(Bytes bytes, const Conditions& conditions) {
    return OldReader(std::move(bytes), {conditions, {}}).next<std::vector<Ladder>>();
}

RateState readOldRate(Bytes bytes, const Parameters& parameters) {
    // Only these letters, after the byte that gives the byte order, told shooting from forward
    // flux.
    if (!bytes.starts_with(toBytes(std::uint64_t{0x73746f6873})))
        return {{RateMethod::Flux, RateReason::Checkpoint},
                {},
                fromBytes<std::vector<FluxState>>(std::move(bytes))};
    RateState state{{RateMethod::Shooting, RateReason::Checkpoint}, {}, {}};
    OldReader read(std::move(bytes), parameters);
    if (needsPlacements(parameters.conditions))
        read.next<std::uint64_t>();
    read.readPlacements(state.shooting);
    return state;
}

} // namespace dimerlab
