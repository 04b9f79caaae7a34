#include "core/sweep/repeats.h"

#include <algorithm>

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

double winsIn(const SweepValues& race) {
    return countIn(race, "first_a") + countIn(race, "first_b");
}

/// A race's time is a mean over its wins, and its rates are wins over the time that it watched. A
/// plain mean of the rates of short races would be too high.
double weightOfRace(const SweepValues& race, const SweepQuantity& quantity) {
    const double rate = countIn(race, "nucleation_rate_a") + countIn(race, "nucleation_rate_b");
    const double wins = std::max(1.0, winsIn(race));
    return quantity.key == "nucleation_rate" && rate > 0 ? wins / rate : wins;
}

} // namespace

double countIn(const SweepValues& values, const std::string& column) {
    return values.contains(column) ? values.at(column).value : 0;
}

SweepValues combinedRepeats(SweepCommand command, const std::vector<SweepValues>& repeats) {
    const bool races = command == SweepCommand::Race;
    SweepValues combined;
    for (const SweepQuantity& quantity : quantitiesOf(command))
        for (const SweepColumn& column : quantity.columns) {
            std::vector<WeightedRepeat> found;
            double sum = 0;
            for (const SweepValues& repeat : repeats)
                if (repeat.contains(column.key)) {
                    found.push_back(
                        {repeat.at(column.key), races ? weightOfRace(repeat, quantity) : 1});
                    sum += found.back().estimate.value;
                }
            if (!found.empty())
                combined[column.key] = quantity.scale == QuantityScale::Count
                                           ? Estimate{sum, std::nullopt}
                                           : meanOfRepeats(found);
        }
    if (races && winsIn(combined) >= 1)
        combined["probability_a_first"] = proportion(static_cast<int>(countIn(combined, "first_a")),
                                                     static_cast<int>(winsIn(combined)));
    return combined;
}

} // namespace dimerlab
