#include "core/sampling/coexistence.h"

#include "core/analysis/midpoint.h"
#include "core/model/favoured_crystal.h"
#include "core/sampling/coexistence/slab_run.h"
#include "core/sampling/density.h"
#include "core/sampling/options.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"
#include "core/sampling/survey.h"

namespace dimerlab {

void serialize(auto& archive, TrialCounts& counts) {
    archive(counts.x, counts.successes, counts.trials);
}

namespace {

enum class SlabPhase : std::uint8_t { Bracketing, Measuring, Densities, Done };

struct SlabSearch {
    Species species = Species::A;
    SlabPhase phase = SlabPhase::Bracketing;
    int steps = 0;

    double trialMu = 0;
    double stride = 0;
    std::optional<double> allShrankAt;
    std::optional<double> allGrewAt;

    std::vector<TrialCounts> grid;
    int runsEach = 0;
    int widenings = 0;
    int lostRuns = 0;
    std::optional<Estimate> density;
    std::optional<Estimate> supersaturation;
    std::string remark;

    void giveUp(std::string why) {
        phase = SlabPhase::Done;
        remark = std::move(why);
    }

    void serialize(auto& archive) {
        archive(species, phase, steps, trialMu, stride, allShrankAt, allGrewAt, grid, runsEach,
                widenings, lostRuns, density, supersaturation, remark);
    }
};

/// A flat interface coexists at the same μ in any box, and a small one wastes fewer moves away
/// from it. The side is a multiple of the crystals' period, so that they close round the box.
int boxSide(const Parameters& parameters, const CoexistenceOptions& options) {
    const int period = parameters.conditions.extensions.energies.any() ? Crystal::tileSide : 2;
    const int roomForMargin = static_cast<int>(std::sqrt(options.margin / 0.3)) + 2;
    const int largest = options.recipe == Recipe::Paper ? 100 : std::max(40, roomForMargin);
    return std::clamp(parameters.size.height, 16, largest) / period * period;
}

class CoexistenceMethod {
public:
    using State = std::vector<SlabSearch>;

    CoexistenceMethod(const Parameters& parameters, const CoexistenceOptions& options,
                      const Job& job)
        : parameters_(parameters), options_(options), job_(job),
          side_(boxSide(parameters, options)),
          margin_(std::min(options.margin, side_ * side_ * 3 / 10)) {}

    [[nodiscard]] State start() const {
        State state;
        for (const Species species : options_.species) {
            SlabSearch& search = state.emplace_back();
            search.species = species;
            search.stride = parameters_.conditions.temperature / 16;
            if (const Verdict verdict = verdictOnCrystal(parameters_.conditions, species);
                verdict != Verdict::Nucleates) {
                search.giveUp(explain(verdict, parameters_, species));
                continue;
            }
            // At T = 0 the crystal is stable from its energy, 3ε a dimer in the paper, upward.
            search.trialMu = favouredCrystal(parameters_.conditions, species).energyPerDimer;
            if (parameters_.conditions.extensions.transport.isClosed())
                search.giveUp("");
        }
        return state;
    }

    void step(State& state) const {
        SlabSearch& search = *std::ranges::min_element(state, {}, [this](const SlabSearch& one) {
            return std::pair(phaseOf(one), one.runsEach);
        });
        if (search.phase != phaseOf(search)) {
            search.phase = SlabPhase::Measuring;
            search.remark.clear();
            search.density = search.supersaturation = std::nullopt;
        }
        if (search.phase == SlabPhase::Bracketing)
            bracket(search);
        else if (search.phase == SlabPhase::Measuring)
            measure(search);
        else
            measureDensities(search);
        ++search.steps;
    }

    [[nodiscard]] CoexistenceResult result(const State& state) const {
        CoexistenceResult result{{2 * side_, side_}, {}, {}};
        result.status.finished = true;
        for (const SlabSearch& search : state) {
            Solubility& solubility = result.species[search.species].emplace();
            for (const TrialCounts& point : search.grid)
                if (point.trials > 0)
                    solubility.points.push_back(
                        {point.x, proportion(point.successes, point.trials), point.trials});
            solubility.mu = logisticMidpoint(search.grid);
            solubility.density = search.density;
            solubility.supersaturation = search.supersaturation;

            const bool done = phaseOf(search) == SlabPhase::Done;
            result.status.finished = result.status.finished && done;
            result.status.progress += (done ? 1 : search.runsEach / (options_.runs + 1.0)) /
                                      static_cast<double>(state.size());
            result.status.add(search.species, search.remark);
            if (search.lostRuns > 0)
                result.status.add(search.species,
                                  std::to_string(search.lostRuns) +
                                      " runs are left out: they stayed undecided, or the "
                                      "other species nucleated.");
        }
        const Extensions& extensions = parameters_.conditions.extensions;
        if (extensions.transport.isClosed())
            result.status.add(closedSystemNote);
        else if (extensions.walls.any())
            result.status.add("Coexistence is a property of the bulk, so the walls are left out.");
        return result;
    }

private:
    /// More runs than a checkpoint was made with take it back to measuring.
    [[nodiscard]] SlabPhase phaseOf(const SlabSearch& search) const {
        return !search.grid.empty() && search.runsEach < options_.runs ? SlabPhase::Measuring
                                                                       : search.phase;
    }

    [[nodiscard]] StreamKey keyOf(const SlabSearch& search) const {
        return streamKey(parameters_.seed, "coexist")
            .child(name(search.species))
            .child(search.steps);
    }

    [[nodiscard]] Conditions conditionsAt(Species species, double mu) const {
        Conditions bulk = parameters_.conditions;
        bulk.extensions.walls = {};
        return withEvenMoves(withMuShifted(bulk, mu - bulk.mu[species]));
    }

    [[nodiscard]] std::vector<SlabFate> runSlabs(const SlabSearch& search,
                                                 const std::vector<double>& mu) const {
        return runTasks(job_, mu.size(), [&](std::size_t i) {
            return runSlab({conditionsAt(search.species, mu[i]), {2 * side_, side_}},
                           search.species, margin_, options_.recipe, job_, keyOf(search).child(i));
        });
    }

    [[nodiscard]] double spacing() const { return parameters_.conditions.temperature / margin_; }

    /// Far from coexistence runs are short and agree. Walks and bisects to where they do not.
    void bracket(SlabSearch& search) const {
        constexpr int runs = 6;
        constexpr int mostSteps = 16;
        const std::vector<SlabFate> fates = runSlabs(search, std::vector(runs, search.trialMu));
        const auto grew = std::ranges::count(fates, SlabFate::Grew);
        const auto shrank = std::ranges::count(fates, SlabFate::Shrank);
        if (std::ranges::count(fates, SlabFate::RivalNucleated) > runs / 2)
            return search.giveUp(
                "the other species nucleates in the solution before this crystal can grow.");
        if (grew + shrank < runs / 2)
            return search.giveUp(
                "the slab hardly moves at this temperature, so coexistence cannot be found.");
        if (search.steps == mostSteps)
            return search.giveUp("no μ was found at which its crystal and a solution coexist.");

        if (grew == 0 || shrank == 0) {
            (grew == 0 ? search.allShrankAt : search.allGrewAt) = search.trialMu;
            if (!search.allShrankAt || !search.allGrewAt) {
                search.trialMu += grew == 0 ? search.stride : -search.stride;
                search.stride *= 1.5;
                return;
            }
            search.trialMu = (*search.allShrankAt + *search.allGrewAt) / 2;
            if (*search.allGrewAt - *search.allShrankAt > 2 * spacing())
                return;
        }
        for (int offset = -3; offset <= 3; ++offset)
            search.grid.push_back({search.trialMu + offset * spacing(), 0, 0});
        search.phase = SlabPhase::Measuring;
    }

    void measure(SlabSearch& search) const {
        const int runs = std::min(options_.runs - search.runsEach, 2 + search.runsEach / 4);
        std::vector<double> mu;
        for (const TrialCounts& point : search.grid)
            mu.insert(mu.end(), runs, point.x);
        const std::vector<SlabFate> fates = runSlabs(search, mu);
        for (std::size_t i = 0; i < fates.size(); ++i) {
            TrialCounts& point = search.grid[i / runs];
            const bool decided = fates[i] == SlabFate::Grew || fates[i] == SlabFate::Shrank;
            ++(decided ? point.trials : search.lostRuns);
            point.successes += fates[i] == SlabFate::Grew ? 1 : 0;
        }
        search.runsEach += runs;
        if (search.runsEach < options_.runs)
            return;
        constexpr int mostWidenings = 2;
        if (logisticMidpoint(search.grid))
            search.phase = options_.withDensities ? SlabPhase::Densities : SlabPhase::Done;
        else if (search.widenings++ < mostWidenings)
            widen(search);
        else
            search.giveUp("these runs do not show where θ passes one half. Use more runs.");
    }

    /// Adds values of μ on the side where the midpoint must lie, and measures all of them again.
    void widen(SlabSearch& search) const {
        int lead = 0;
        for (const TrialCounts& point : search.grid)
            lead += 2 * point.successes - point.trials;
        for (int added = 0; added < 3; ++added)
            if (lead > 0)
                search.grid.insert(search.grid.begin(), {search.grid.front().x - spacing(), 0, 0});
            else
                search.grid.push_back({search.grid.back().x + spacing(), 0, 0});
        search.runsEach = 0;
    }

    void measureDensities(SlabSearch& search) const {
        const Estimate mu = logisticMidpoint(search.grid).value();
        const auto densityAt = [&](double value, std::string_view which) {
            return measureSolution({conditionsAt(search.species, value), parameters_.size}, job_,
                                   keyOf(search).child(which));
        };
        // Two points either side give the density, and the slope that carries the error of μ.
        const double reach = parameters_.conditions.temperature / 60;
        const auto lower = densityAt(mu.value - reach, "lower");
        const auto upper = densityAt(mu.value + reach, "upper");
        if (!lower || !upper || lower->total.value == 0) {
            search.grid.clear();
            return search.giveUp("the fluid beside the slab is no dilute solution, so there is no "
                                 "coexistence to report.");
        }
        const double slope = (upper->total.value - lower->total.value) / (2 * reach);
        search.density = {(lower->total.value + upper->total.value) / 2,
                          std::hypot(lower->total.errorOrInfinity() / 2,
                                     upper->total.errorOrInfinity() / 2,
                                     slope * mu.errorOrInfinity())};
        search.phase = SlabPhase::Done;
        if (const auto own = densityAt(parameters_.conditions.mu[search.species], "own"))
            search.supersaturation = quotient(own->total, *search.density);
        else
            search.remark =
                "the solution at the given μ has no density, and so no supersaturation. " +
                whyNoDensity(
                    {conditionsAt(search.species, parameters_.conditions.mu[search.species]),
                     parameters_.size},
                    job_.stop);
    }

    const Parameters& parameters_;
    const CoexistenceOptions& options_;
    const Job& job_;
    int side_;
    int margin_;
};

} // namespace

std::vector<Option> optionsOf(CoexistenceOptions& options) {
    return {
        speciesOption(options.species),
        recipeOption(options.recipe,
                     "The paper's has α = 0.5 and a box of the lattice's height, and is slower."),
        numberOption({"runs", "At each of seven values of μ.", "", OptionRole::Extending},
                     &options.runs, {1, 1e6}),
        numberOption({"margin", "A run ends when the slab has gained or lost N dimers."},
                     &options.margin, {20, 3000})};
}

CoexistenceResult sampleCoexistence(const Parameters& parameters, const CoexistenceOptions& options,
                                    const Job& job,
                                    const OnProgress<CoexistenceResult>& onProgress) {
    validate(parameters, options);
    return runSteps(CoexistenceMethod(parameters, options, job), job, onProgress);
}

} // namespace dimerlab
