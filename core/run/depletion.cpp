#include "core/run/depletion.h"

#include "core/dynamics/general_engine.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace dimerlab {
namespace {

constexpr std::array<Offset, 4> fourSides{{{1, 0}, {-1, 0}, {0, 1}, {0, -1}}};

/// Cells of 2 × 2 sites, and larger ones where those would be too many.
LatticeSize cellsOf(LatticeSize size) {
    const int side = std::max(2, std::max(size.width, size.height) / 100);
    return {std::max(1, size.width / side), std::max(1, size.height / side)};
}

int cellAt(Site site, LatticeSize size, LatticeSize cells) {
    return cells.index({site.x * cells.width / size.width, site.y * cells.height / size.height});
}

bool isCrystal(const SiteCover& cover) {
    return cover.hasDimer() && !cover.inSmallCluster();
}

/// A dimer beside a crystal mostly joins it, and beside a wall it has fewer ways to lie. Counting
/// those sites would feign a zone.
bool isSolution(const LatticeFrame& lattice, Site site) {
    const SiteCover& cover = lattice.at(site);
    return cover.ground() != Ground::Wall && !cover.hasImpurity() && !isCrystal(cover) &&
           std::ranges::none_of(fourSides, [&](Offset side) {
               const SiteCover& next = lattice.at(lattice.size.shifted(site, side));
               return isCrystal(next) || next.ground() == Ground::Wall;
           });
}

/// The share of each cell's sites that have this ground.
std::vector<float> groundShares(const LatticeFrame& lattice, Ground ground) {
    const LatticeSize cells = cellsOf(lattice.size);
    std::vector<float> shares(cells.sites());
    std::vector<float> sites(cells.sites());
    for (int y = 0; y < lattice.size.height; ++y)
        for (int x = 0; x < lattice.size.width; ++x) {
            const int cell = cellAt({x, y}, lattice.size, cells);
            ++sites[cell];
            shares[cell] += lattice.at({x, y}).ground() == ground ? 1.0F : 0.0F;
        }
    std::ranges::transform(shares, sites, shares.begin(), std::divides());
    return shares;
}

/// Lets amounts diffuse. That gives a Gaussian blur which, unlike a filter, stops at walls.
void spreadOut(std::vector<float>& amounts, const std::vector<float>& walls, LatticeSize cells) {
    constexpr int steps = 36; // A standard deviation of 3.8 cells.
    constexpr float rate = 0.2F;
    for (int step = 0; step < steps; ++step) {
        const std::vector<float> before = amounts;
        for (int y = 0; y < cells.height; ++y)
            for (int x = 0; x < cells.width; ++x)
                for (const Offset side : {Offset{1, 0}, Offset{0, 1}}) {
                    const int from = cells.index({x, y});
                    const int to = cells.index(cells.shifted({x, y}, side));
                    const float open = std::max(0.0F, 1 - 2 * std::max(walls[from], walls[to]));
                    const float flow = rate * open * (before[from] - before[to]);
                    amounts[from] -= flow;
                    amounts[to] += flow;
                }
    }
}

/// Between the middles of the four nearest cells, of which some may hold no solution.
double shareAt(Site site, LatticeSize size, const std::vector<float>& shares) {
    const LatticeSize cells = cellsOf(size);
    const double x = (site.x + 0.5) * cells.width / size.width - 0.5;
    const double y = (site.y + 0.5) * cells.height / size.height - 0.5;
    const Offset lowerLeft{static_cast<int>(std::floor(x)), static_cast<int>(std::floor(y))};
    double sum = 0;
    double sumOfWeights = 0;
    for (const Offset corner : {Offset{0, 0}, Offset{1, 0}, Offset{0, 1}, Offset{1, 1}}) {
        const Offset cell = lowerLeft + corner;
        const double weight = (1 - std::abs(x - cell.x)) * (1 - std::abs(y - cell.y));
        if (const float share = shares[cells.index(cells.shifted({}, cell))]; !std::isnan(share)) {
            sum += weight * share;
            sumOfWeights += weight;
        }
    }
    return sumOfWeights > 0 ? sum / sumOfWeights : 1;
}

/// The density in each cell, as a share of the reservoir's.
std::vector<float> sharesOfSupply(const LatticeFrame& lattice, std::vector<float> covered,
                                  std::vector<float> sites) {
    std::vector<float> inReservoir = groundShares(lattice, Ground::Reservoir);
    if (std::ranges::max(inReservoir) == 0)
        std::ranges::fill(inReservoir, 1.0F);
    const auto inSupply = [&inReservoir](const std::vector<float>& amounts) {
        return std::inner_product(amounts.begin(), amounts.end(), inReservoir.begin(), 0.0);
    };
    std::vector<float> shares(sites.size(), 1);
    if (inSupply(covered) == 0)
        return shares; // Nothing can be poorer than an empty reservoir.
    const auto supplied = static_cast<float>(inSupply(covered) / inSupply(sites));

    const std::vector<float> walls = groundShares(lattice, Ground::Wall);
    spreadOut(sites, walls, cellsOf(lattice.size));
    spreadOut(covered, walls, cellsOf(lattice.size));
    for (std::size_t cell = 0; cell < sites.size(); ++cell)
        shares[cell] = sites[cell] > 0 ? covered[cell] / sites[cell] / supplied : NAN;
    return shares;
}

/// Sums over readings, each with a weight.
struct SolutionSums {
    explicit SolutionSums(LatticeSize size) : sites(cellsOf(size).sites()), covered(sites.size()) {}

    void add(const std::vector<float>& moreSites, const std::vector<float>& moreCovered,
             float weight) {
        weights += weight;
        for (std::size_t cell = 0; cell < sites.size(); ++cell) {
            sites[cell] += weight * moreSites[cell];
            covered[cell] += weight * moreCovered[cell];
        }
    }

    std::vector<float> sites;
    std::vector<float> covered;
    double weights = 0;
};

/// Of the mean of two independent maps, from how they differ.
double noiseBetween(const std::vector<float>& one, const std::vector<float>& other) {
    double squares = 0;
    double cells = 0;
    for (std::size_t cell = 0; cell < one.size(); ++cell)
        if (const double apart = one[cell] - other[cell]; !std::isnan(apart)) {
            squares += apart * apart;
            ++cells;
        }
    return std::sqrt(squares / std::max(1.0, cells)) / 2;
}

} // namespace

DepletionMemory::DepletionMemory(const Parameters& parameters, Species species) {
    // D × span, in sites². Less leaves noise as strong as the first shade.
    constexpr double areaDiffusedOver = 4500;
    const Conditions& conditions = parameters.conditions;
    const double ownMoves = species == Species::A ? conditions.alpha : 1 - conditions.alpha;
    const double share =
        conditions.alphaScope == AlphaScope::AllMoves ? std::max(ownMoves, 0.1) : 0.5;
    span = areaDiffusedOver / localDiffusionConstant(parameters.size, share);
    // A large lattice is slow to read, and its larger cells need fewer readings.
    step = std::ceil(span / std::clamp(4'000'000 / parameters.size.sites(), 2, 256));
}

void DepletionMap::shade(LatticeFrame& lattice) const {
    for (std::size_t index = 0; index < shades.size(); ++index)
        if (SiteCover& cover = lattice.sites[index];
            cover.ground() == Ground::Plain && !isCrystal(cover))
            cover.setGround(shades[index]);
}

void SolutionHistory::read(const LatticeFrame& lattice, double time) {
    const LatticeSize cells = cellsOf(lattice.size);
    const std::vector<float> zeros(cells.sites());
    Reading reading{time, zeros, {{zeros, zeros}}};
    for (int y = 0; y < lattice.size.height; ++y)
        for (int x = 0; x < lattice.size.width; ++x) {
            if (!isSolution(lattice, {x, y}))
                continue;
            const int cell = cellAt({x, y}, lattice.size, cells);
            ++reading.sites[cell];
            if (const SiteCover& cover = lattice.at({x, y}); cover.hasDimer())
                ++reading.covered[cover.species()][cell];
        }
    readings_.push_back(std::move(reading));
}

void SolutionHistory::forgetBefore(double time) {
    while (!readings_.empty() && readings_.front().time < time)
        readings_.pop_front();
}

std::optional<double> SolutionHistory::lastTime() const {
    return readings_.empty() ? std::nullopt : std::optional(readings_.back().time);
}

DepletionMap SolutionHistory::map(const LatticeFrame& lattice, double now, Species species,
                                  const DepletionMemory& memory) const {
    SolutionSums all(lattice.size);
    std::array halves{all, all}; // Of alternate stretches of time.
    const std::size_t stretch = std::max<std::size_t>(1, readings_.size() / 16);
    for (std::size_t index = 0; index < readings_.size(); ++index) {
        // A reading fades away, so that the picture does not jump when it goes.
        const Reading& reading = readings_[index];
        const double age = (now - reading.time) / memory.span;
        for (SolutionSums* sums : {&all, &halves.at(index / stretch % 2)})
            sums->add(reading.sites, reading.covered[species],
                      static_cast<float>(std::max(0.0, 1 - age * age)));
    }
    constexpr double leastOfSpan = 0.04;
    if (all.weights < leastOfSpan * memory.span / memory.step || halves[0].weights == 0 ||
        halves[1].weights == 0)
        return {};

    const auto sharesOf = [&lattice](const SolutionSums& sums) {
        return sharesOfSupply(lattice, sums.covered, sums.sites);
    };
    const std::vector<float> shares = sharesOf(all);
    const double leastPercent = 100 * 3 * noiseBetween(sharesOf(halves[0]), sharesOf(halves[1]));
    constexpr auto deepest = static_cast<double>(Ground::MostDepleted);
    DepletionMap found{std::vector<Ground>(lattice.sites.size())};
    for (int index = 0; index < lattice.size.sites(); ++index) {
        const double percent = 100 * (1 - shareAt(lattice.size.site(index), lattice.size, shares));
        if (percent > leastPercent)
            found.shades[index] = static_cast<Ground>(
                static_cast<int>(std::clamp(percent / depletionPercentPerShade, 0.0, deepest)));
    }
    return found;
}

} // namespace dimerlab
