// Whether error bars mean what they say, however early a method is stopped.

#include "tests/physics/validation.h"
#include "tests/support/extended_cases.h"

#include <map>

namespace dimerlab::validation {
namespace {

constexpr int seeds = 20;

/// By quantity, from outside the method that is judged.
using Truths = std::map<std::string, Estimate>;

/// Keeps, for each seed and quantity, the first estimate with an error below each limit.
class StoppingTimes {
public:
    enum class Error : std::uint8_t { Absolute, Relative };

    /// The first limit is infinite, and stands for the first error that is shown at all.
    StoppingTimes(std::vector<double> limits, Error kind)
        : limits_(std::move(limits)), kind_(kind) {
        limits_.insert(limits_.begin(), HUGE_VAL);
    }

    void see(const std::string& quantity, int seed, const std::optional<Estimate>& estimate) {
        if (!estimate || !estimate->error)
            return;
        std::vector<Estimate>& stops = stops_[quantity][seed];
        const double error = *estimate->error / (kind_ == Error::Relative ? estimate->value : 1);
        while (stops.size() < limits_.size() && error <= limits_[stops.size()])
            stops.push_back(*estimate);
    }

    /// Counts the results within their error of the truth, whose own error is added to it. That
    /// shows errors that are too small. The scatter between seeds also shows those too large.
    void judge(Comparison& table, const std::string& name, const Truths& truths) const {
        for (const auto& [quantity, bySeed] : stops_) {
            std::vector<double> lasts;
            double stated = 0;
            for (const auto& [seed, stops] : bySeed) {
                lasts.push_back(stops.back().value);
                stated += stops.back().errorOrInfinity() / static_cast<double>(bySeed.size());
            }
            const std::string which = joined({name, quantity}, ", ");
            if (truths.contains(quantity))
                table.add(which + ": mean", meanOf(lasts), truths.at(quantity));
            const double ratio = spreadOf(lasts) / stated;
            table.add(which + ": scatter over error", formatFixed(ratio, 2),
                      std::abs(std::log(ratio)) < 4 / std::sqrt(2.0 * seeds));
        }
        for (std::size_t stop = 0; stop < limits_.size() && !truths.empty(); ++stop)
            judgeStop(table, name, truths, stop);
    }

private:
    void judgeStop(Comparison& table, const std::string& name, const Truths& truths,
                   std::size_t stop) const {
        const int count = seeds * static_cast<int>(truths.size());
        int within = 0;
        int beyond = count; // A seed that never got this far counts as a miss.
        for (const auto& [quantity, truth] : truths)
            for (const auto& [seed, stops] : stops_.at(quantity))
                if (stop < stops.size()) {
                    const double apart =
                        std::abs(stops[stop].value - truth.value) /
                        std::hypot(stops[stop].errorOrInfinity(), truth.errorOrInfinity());
                    within += apart <= 1 ? 1 : 0;
                    beyond -= apart <= 3 ? 1 : 0;
                }
        const double expected = 0.683 * count;
        table.add(name + (stop == 0 ? ", first error" : ", at ±" + formatNumber(limits_[stop])),
                  std::to_string(within) + " of " + std::to_string(count) + " within 1 σ, " +
                      std::to_string(beyond) + " beyond 3",
                  within >= expected - 3 * std::sqrt(0.317 * expected) && 20 * beyond <= count);
    }

    std::vector<double> limits_;
    Error kind_;
    std::map<std::string, std::map<int, std::vector<Estimate>>> stops_;
};

} // namespace

void errorsOfShots(Comparison& table, const Job& job) {
    StoppingTimes rates({0.2, 0.1}, StoppingTimes::Error::Relative);
    StoppingTimes odds({0.06, 0.035}, StoppingTimes::Error::Absolute);
    RateOptions options;
    options.flux.precision = 0.09;
    for (int seed = 1; seed <= seeds; ++seed)
        sampleRate({{}, {}, static_cast<std::uint64_t>(seed)}, options, job,
                   [&](const RateResult& result) {
                       for (const Species species : bothSpecies)
                           rates.see(std::string(name(species)), seed,
                                     result.curves[species].value().nucleationRate);
                       odds.see("A first", seed, result.probabilityAFirst);
                   });
    rates.judge(table, "K by shots", {{"A", {3.9e-12, 0.3e-12}}, {"B", {2.1e-12, 0.15e-12}}});
    odds.judge(table, "odds by shots", {{"A first", {0.65, 0.03}}});
}

void errorsOfFlux(Comparison& table, const Job& job) {
    StoppingTimes rates({0.27, 0.2}, StoppingTimes::Error::Relative);
    Parameters parameters{{.epsilon = {{-1.04, -1}}}, {40, 40}};
    for (int seed = 1; seed <= seeds; ++seed) {
        parameters.seed = seed;
        sampleRate(parameters, {{Species::A}, false, {}, RateMethod::Flux}, job,
                   [&](const RateResult& result) {
                       rates.see("A", seed, result.curves[Species::A].value().nucleationRate);
                   });
    }
    const RateResult shots =
        sampleRate(parameters, {{Species::A}, false, {.precision = 0.04}}, job);
    rates.judge(table, "K by forward flux",
                {{"A", shots.curves[Species::A].value().nucleationRate.value()}});
}

void errorsOfBarriers(Comparison& table, const Job& job) {
    StoppingTimes barriers({0.2, 0.1}, StoppingTimes::Error::Absolute);
    for (int seed = 1; seed <= seeds; ++seed)
        sampleBarrier({{}, {}, static_cast<std::uint64_t>(seed)}, {.precision = 0.07}, job,
                      [&](const BarrierResult& result) {
                          for (const Species species : bothSpecies)
                              barriers.see(std::string(name(species)), seed,
                                           result.curves[species].value().barrier);
                      });
    barriers.judge(table, "barrier", {{"A", {15.45, 0.1}}, {"B", {15.6, 0.1}}});
}

void errorsUnderExtensions(Comparison& table, const Job& job) {
    const std::array cases{"walls=pore pore_width=14 pore_depth=4 wall_energy_b=-0.2",
                           "impurity_density=0.02 impurity_energy_b=-0.6",
                           "impurity_density=0.01 impurity_energy_b=-0.6 impurity_motion=mobile",
                           "face_b_aa=-1.2 face_b_bc=-0.92 contact_ab=-0.1"};
    StoppingTimes barriers({0.1}, StoppingTimes::Error::Absolute);
    StoppingTimes rates({0.2}, StoppingTimes::Error::Relative);
    Truths raced;
    for (const std::string words : cases) {
        Parameters parameters = test::described("size=36 mu_a=-3.3 mu_b=-2.83 " + words);
        raced[words] = sampleRace(parameters, {200, 100, {}}, job).rates.value()[Species::B];
        for (int seed = 1; seed <= seeds; ++seed) {
            parameters.seed = seed;
            sampleBarrier(parameters, {.species = {Species::B}}, job,
                          [&](const BarrierResult& result) {
                              barriers.see(words, seed, result.curves[Species::B].value().barrier);
                          });
            sampleRate(parameters, {{Species::B}, false, {}}, job, [&](const RateResult& result) {
                rates.see(words, seed, result.curves[Species::B].value().nucleationRate);
            });
        }
    }
    // No other method reaches these tops, but a wrong barrier would show in K.
    barriers.judge(table, "barrier with an extension", {});
    rates.judge(table, "K with an extension", raced);
}

} // namespace dimerlab::validation
