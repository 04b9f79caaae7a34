#include "core/methods/quantity.h"

#include "core/io/table.h"
#include "core/text/text.h"

namespace dimerlab {
namespace {

struct WeightedRepeat {
    Estimate estimate;
    double weight = 1;
};

Estimate meanOfRepeats(const std::vector<WeightedRepeat>& repeats) {
    if (repeats.size() == 1)
        return repeats.front().estimate;
    std::vector<double> weighted;
    std::vector<double> weights;
    double total = 0;
    double variance = 0;
    for (const auto& [estimate, weight] : repeats) {
        weighted.push_back(weight * estimate.value);
        weights.push_back(weight);
        total += weight;
        variance += std::pow(weight * estimate.error.value_or(0), 2);
    }
    Estimate mean = ratioOf(weighted, weights);
    mean.error = std::max(mean.error.value_or(0), std::sqrt(variance) / total);
    return mean;
}

} // namespace

std::string Quantity::columnOf(About subject) const {
    constexpr std::array endings{"_a", "_b", "_any", ""};
    return key + endings.at(static_cast<std::size_t>(subject));
}

std::vector<SweepColumn> Quantity::columns() const {
    std::vector<SweepColumn> all;
    for (const About subject : about) {
        all.push_back({columnOf(subject), {}, subject});
        if (subject == About::A || subject == About::B)
            all.back().species = subject == About::A ? Species::A : Species::B;
    }
    return all;
}

std::string Statement::text() const {
    if (isUpperBound)
        return "below " + formatSignificant(estimate.value, 2);
    if (!counts)
        return formatEstimate(estimate);
    const Credible interval = shareInterval(*counts);
    const int decimals = interval.high - interval.low < 0.05 ? 3 : 2;
    const double scale = std::pow(10, decimals);
    return formatFixed(estimate.value, decimals) +
           " (95%: " + formatFixed(std::floor(interval.low * scale) / scale, decimals) + " to " +
           formatFixed(std::ceil(interval.high * scale) / scale, decimals) + ')';
}

std::optional<Statement> statementIn(const SweepValues& values, const Quantity& quantity,
                                     About subject) {
    const std::string column = quantity.columnOf(subject);
    if (const auto bound = values.find(Quantity{quantity.boundedBy}.columnOf(subject));
        bound != values.end() && countIn(values, column) == 0)
        return Statement{{bound->second.value, std::nullopt}, std::nullopt, true};
    if (!values.contains(column))
        return std::nullopt;
    CrystalCounts counts;
    for (const Species species : bothSpecies)
        counts[species] =
            std::llround(countIn(values, Quantity{quantity.countedIn}.columnOf(about(species))));
    return Statement{values.at(column),
                     counts == CrystalCounts{} ? std::nullopt : std::optional(counts)};
}

double countIn(const SweepValues& values, const std::string& column) {
    return values.contains(column) ? values.at(column).value : 0;
}

SweepValues averageRepeats(const std::vector<Quantity>& quantities,
                           const std::vector<SweepValues>& repeats,
                           const WeightOfRepeat& weightOf) {
    SweepValues combined;
    for (const Quantity& quantity : quantities)
        for (const SweepColumn& column : quantity.columns()) {
            std::vector<WeightedRepeat> found;
            double sum = 0;
            for (const SweepValues& repeat : repeats)
                if (repeat.contains(column.key)) {
                    found.push_back(
                        {repeat.at(column.key), weightOf ? weightOf(repeat, quantity) : 1});
                    sum += found.back().estimate.value;
                }
            if (!found.empty())
                combined[column.key] = quantity.scale == QuantityScale::Count
                                           ? Estimate{sum, std::nullopt}
                                           : meanOfRepeats(found);
        }
    return combined;
}

} // namespace dimerlab
