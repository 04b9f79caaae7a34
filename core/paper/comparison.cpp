// The only place that holds the paper's results. Nothing that computes ours can see them.

#include "core/paper/comparison.h"

#include "core/io/table.h"
#include "core/paper/curve_readings.h"
#include "core/text/text.h"

#include <algorithm>

namespace dimerlab::paper {
namespace {

using Rows = std::vector<Comparison>;

/// About half of red's critical size, and an interface at every effort.
constexpr int smallCluster = 36;

template <class Test>
Measured shareOfRuns(const SnapshotResult& result, Test test) {
    if (result.runs.empty())
        return std::nullopt;
    return proportion(static_cast<int>(std::ranges::count_if(result.runs, test)),
                      static_cast<int>(result.runs.size()));
}

void compareSnapshots(Rows& rows, const Results& results) {
    Measured nucleated;
    if (const Measured critical = criticalSizeOf(results.snapshotBarrier, Species::B))
        nucleated =
            shareOfRuns(results.snapshots, [size = critical->value](const SnapshotRun& run) {
                return run.earlyGreen() > size;
            });
    rows.push_back({2, "early_green_nucleus",
                    "Runs with a post-critical green cluster at t = 60,000", "typical (over 50%)",
                    Claim::above(0.5), nucleated, Unit::Percent,
                    "The paper shows one run and calls it typical, which we read as most runs."});
    rows.push_back({2, "red_takes_over", "Runs that are mostly red at t = 140,000",
                    "typical (over 50%)", Claim::above(0.5),
                    shareOfRuns(results.snapshots, std::mem_fn(&SnapshotRun::endsRed)),
                    Unit::Percent});
}

void compareBarriers(Rows& rows, const Results& results) {
    const auto& [equal, nearer, tuned, strong] = results.barriers;
    const auto redLessGreen = [](auto valueOf, const BarrierResult& result) {
        return difference(valueOf(result, Species::A), valueOf(result, Species::B));
    };
    rows.push_back({3, "barrier_gap_1", "Barrier of A less B in kT, εᴬ = −1", "higher (over 0)",
                    Claim::above(0), redLessGreen(barrierOf, equal)});
    rows.push_back({3, "critical_size_gap_1", "Critical size of A less B, εᴬ = −1",
                    "larger (over 0)", Claim::above(0), redLessGreen(criticalSizeOf, equal)});
    rows.push_back({3, "barrier_change_1.01", "Change of A's barrier in kT, εᴬ = −1 to −1.01",
                    "falls (under 0)", Claim::below(0),
                    difference(barrierOf(nearer, Species::A), barrierOf(equal, Species::A))});
    rows.push_back({3, "barrier_gap_1.02", "Barrier of A less B in kT, εᴬ = −1.02",
                    "comparable (within 1)", Claim{-1, 1}, redLessGreen(barrierOf, tuned)});
    rows.push_back({3, "critical_size_gap_1.02", "Critical size of A less B, εᴬ = −1.02",
                    "smaller (under 0)", Claim::below(0), redLessGreen(criticalSizeOf, tuned)});
    rows.push_back({3, "free_energy_gap_1.02", "Fᴬ − Fᴮ in kT at A's critical size, εᴬ = −1.02",
                    "not crossed (over 0)", Claim::above(0),
                    freeEnergyGap(tuned, criticalSizeOf(tuned, Species::A))});
    rows.push_back({3, "barrier_gap_1.04", "Barrier of A less B in kT, εᴬ = −1.04",
                    "B's is less (over 0)", Claim::above(0), redLessGreen(barrierOf, strong),
                    Unit::Plain,
                    "The paper's sentence seems to swap A and B: its paragraph has A's barrier "
                    "falling, from level with B's at −1.02."});
    rows.push_back({3, "crossing_size_1.04", "Size at which Fᴬ falls below Fᴮ, εᴬ = −1.04",
                    "30 (25 to 35)", Claim::number(30, 10), crossingSize(strong)});
}

void compareSolubility(Rows& rows, const Results& results) {
    const Solubility red = results.coexistence.species[Species::A].value_or(Solubility{});
    const Solubility green = results.coexistence.species[Species::B].value_or(Solubility{});
    rows.push_back({4, "coexistence_gap", "μ at coexistence, A less B",
                    "A is more stable (under 0)", Claim::below(0), difference(red.mu, green.mu)});
    rows.push_back({5, "coexistence_density_a", "Density at coexistence with A", "0.065",
                    Claim::number(0.065, 0.001), red.density});
    rows.push_back({5, "coexistence_density_b", "Density at coexistence with B", "0.076",
                    Claim::number(0.076, 0.001), green.density});
    rows.push_back({5, "supersaturation_a", "Supersaturation of A at μ = −2.9", "1.38",
                    Claim::number(1.38, 0.01), red.supersaturation});
    rows.push_back({5, "supersaturation_b", "Supersaturation of B at μ = −2.9", "1.18",
                    Claim::number(1.18, 0.01), green.supersaturation});
    rows.push_back({5, "solution_share_a", "A's share of the solution at μ = −2.9", "equal (50%)",
                    Claim::share(0.5), redShareOfSolution(results.density), Unit::Percent});
}

/// The same statement at each α.
template <class Fill>
void addAtEachAlpha(Rows& rows, const Comparison& common, Fill fill) {
    for (std::size_t panel = 0; panel < rateAlphas.size(); ++panel) {
        Comparison& row = rows.emplace_back(common);
        row.key += "_" + formatNumber(rateAlphas.at(panel));
        row.quantity += ", α = " + formatNumber(rateAlphas.at(panel));
        fill(row, panel);
    }
}

void compareRates(Rows& rows, const Results& results) {
    addAtEachAlpha(rows,
                   {6,
                    "small_cluster_ratio",
                    "Iᴮ / Iᴬ at size " + std::to_string(smallCluster),
                    "an order of magnitude (over √10)",
                    Claim::above(std::sqrt(10.0)),
                    {}},
                   [&](Comparison& row, std::size_t panel) {
                       row.ours = greenOverRed(results.rates.at(panel), smallCluster);
                       if (panel == 0)
                           row.remark = "The paper says this of every α and names no size, so we "
                                        "read it as a lower bound.";
                   });
    rows.push_back({6, "alpha_equal_rates", "α at which the rates are equal", "0.26",
                    Claim::share(0.26), pooledEqualRatesAlpha(results.shots), Unit::Plain,
                    "From the three runs together, taking Kᴬ / Kᴮ to go as α / (1 − α), as the "
                    "paper's own three chances do."});
}

void compareOutcomes(Rows& rows, const Results& results) {
    addAtEachAlpha(rows, {7, "a_first", "Chance that A nucleates first", "", {}, {}, Unit::Percent},
                   [&](Comparison& row, std::size_t panel) {
                       constexpr PerAlpha<int> percent{74, 50, 24};
                       row.published = std::to_string(percent.at(panel)) + "%";
                       row.claim = Claim::share(percent.at(panel) / 100.0);
                       row.ours = results.shots.at(panel).probabilityAFirst;
                   });
    const Measured critical = criticalSizeOf(results.barriers[tunedPanel], Species::A);
    rows.push_back({7, "b_first_at_critical_0.5", "Pᴮ at A's critical size, α = 0.5",
                    "likely (over 50%)", Claim::above(0.5),
                    greenFirstAt(results.rates.front(), critical), Unit::Percent});
    rows.push_back({7, "b_first_at_critical_0.1", "Pᴮ at A's critical size, α = 0.1", "over 90%",
                    Claim::above(0.9), greenFirstAt(results.rates.back(), critical),
                    Unit::Percent});
    addAtEachAlpha(rows,
                   {7,
                    "small_cluster_fraction",
                    "φᴬ at size " + std::to_string(smallCluster),
                    "B dominates (under 50%)",
                    Claim::below(0.5),
                    {},
                    Unit::Percent},
                   [&](Comparison& row, std::size_t panel) {
                       row.ours = redFractionAt(results.fractions.at(panel), smallCluster);
                   });
}

} // namespace

std::string Comparison::oursText() const {
    if (!ours)
        return "not measured";
    Estimate shown = *ours;
    if (unit == Unit::Plain)
        return replaced(replaced(formatEstimate(shown), "-", "−"), "e−", "e-");
    shown.value *= 100;
    if (shown.error)
        *shown.error *= 100;
    std::string text = formatEstimate(shown);
    return text.insert(std::min(text.find(' '), text.size()), "%");
}

std::string Comparison::verdictText() const {
    const double apart = errorsApart(claim, ours).value_or(0);
    return verdictName(verdict()) +
           (apart < 1 ? "" : " (" + formatFixed(apart, apart < 10 ? 1 : 0) + " σ)");
}

std::vector<Comparison> compare(const Results& results) {
    Rows rows;
    for (const auto add :
         {compareSnapshots, compareBarriers, compareSolubility, compareRates, compareOutcomes})
        add(rows, results);
    return rows;
}

std::string summarise(const std::vector<Comparison>& rows) {
    const auto counted = [&rows](Verdict verdict, const char* one, const char* many) {
        const auto count = std::ranges::count(rows, verdict, &Comparison::verdict);
        return std::to_string(count) + (count == 1 ? one : many);
    };
    return "Of the paper's " + std::to_string(rows.size()) + " statements, " +
           counted(Verdict::Agrees, " agrees", " agree") + " with our results, " +
           counted(Verdict::Differs, " differs", " differ") + " and " +
           counted(Verdict::TooNoisy, " is", " are") + " too noisy to tell.";
}

} // namespace dimerlab::paper
