#include "core/sampling/density.h"

#include "core/model/parameter_specs.h"
#include "core/sampling/solution.h"
#include "core/sampling/stepping.h"
#include "core/sampling/survey.h"
#include "core/text/input_error.h"
#include "core/text/text.h"

#include <map>

namespace dimerlab {
namespace {

class DensityMethod {
public:
    using State = std::vector<std::optional<SolutionDensity>>;

    DensityMethod(const Parameters& parameters, const DensityOptions& options, const Job& job)
        : parameters_(parameters), options_(options), job_(job) {}

    [[nodiscard]] static State start() { return {}; }

    void step(State& state) const {
        state.push_back(
            measureSolution(pointAt(state.size()), job_,
                            streamKey(parameters_.seed, "density").child(state.size())));
    }

    [[nodiscard]] DensityResult result(const State& state) const {
        DensityResult result;
        if (parameters_.conditions.extensions.transport.isClosed()) {
            result.status = StudyStatus::refusal(closedSystemNote);
            return result;
        }
        std::map<std::string, std::vector<std::string>> lacking; // Values of μ by their reason.
        for (std::size_t i = 0; i < state.size(); ++i) {
            result.points.push_back({options_.mu[i], state[i]});
            if (state[i])
                continue;
            if (!reasons_.contains(i))
                reasons_[i] = whyNoDensity(pointAt(i), {});
            lacking[reasons_[i]].push_back(formatNumber(options_.mu[i]));
        }
        for (const auto& [reason, values] : lacking)
            result.status.add("The solution has no density at μ = " + joined(values, ", ") + ". " +
                              reason);
        result.status.finished = state.size() == options_.mu.size();
        result.status.progress =
            result.status.finished
                ? 1
                : static_cast<double>(state.size()) / static_cast<double>(options_.mu.size());
        return result;
    }

private:
    [[nodiscard]] Parameters pointAt(std::size_t index) const {
        const Conditions& given = parameters_.conditions;
        return {withMuShifted(given, options_.mu[index] - realValue(given, Parameter::Mu)),
                parameters_.size, parameters_.seed};
    }

    const Parameters& parameters_;
    const DensityOptions& options_;
    const Job& job_;
    mutable std::map<std::size_t, std::string> reasons_; ///< By point, since each takes a survey.
};

} // namespace

std::vector<double> evenSteps(double from, double to, double step) {
    const auto steps = static_cast<int>(std::abs((to - from) / step) + 1e-9);
    std::vector<double> values;
    for (int i = 0; i <= steps; ++i) // Rounded, so that −3 + 0.1 prints as −2.9.
        values.push_back(std::round((from + i * std::copysign(step, to - from)) * 1e12) / 1e12);
    return values;
}

Conditions withMuShifted(Conditions conditions, double shift) {
    const Range allowed = spec(Parameter::Mu).real.value().allowed;
    for (double& mu : conditions.mu.values)
        mu = std::clamp(mu + shift, allowed.low, allowed.high);
    return conditions;
}

std::optional<SolutionDensity> measureSolution(const Parameters& parameters, const Job& job,
                                               StreamKey key) {
    constexpr std::size_t replicas = 16;
    constexpr double movesPerReplica = 1e7;
    // Without walls a larger lattice has the same density, and is seldom free of large clusters.
    const int longestSide =
        parameters.conditions.extensions.walls.any() ? LatticeSize::largestSide : 100;
    Parameters box{withEvenMoves(parameters.conditions),
                   {std::min(parameters.size.width, longestSide),
                    std::min(parameters.size.height, longestSide)}};
    // A smaller one can be full of crystal without a cluster large enough to be noticed.
    constexpr int shortestSide = 16;
    if (!parameters.conditions.extensions.walls.any())
        box.size = {std::max(box.size.width, shortestSide),
                    std::max(box.size.height, shortestSide)};
    else if (box.size.sites() < shortestSide * shortestSide)
        return std::nullopt;
    const Survey survey({box.conditions, parameters.size}, job.stop);
    for (const Species species : bothSpecies)
        if (survey.quickVerdict(species) == Verdict::NoSolution)
            return std::nullopt;
    PerSpecies<std::vector<double>> means;
    std::vector<double> totals;
    for (const auto& mean : runTasks(job, replicas, [&](std::size_t i) {
             SolutionRun run(box, job, key.child(i));
             return run.equilibrate() ? run.meanDensity(movesPerReplica) : std::nullopt;
         })) {
        if (!mean)
            continue;
        for (const Species species : bothSpecies)
            means[species].push_back((*mean)[species]);
        totals.push_back((*mean)[Species::A] + (*mean)[Species::B]);
    }
    if (totals.size() < replicas * 3 / 4)
        return std::nullopt;
    return SolutionDensity{meanOf(totals),
                           {{meanOf(means[Species::A]), meanOf(means[Species::B])}}};
}

DensityResult sampleDensity(const Parameters& parameters, const DensityOptions& options,
                            const Job& job, const OnProgress<DensityResult>& onProgress) {
    validate(parameters);
    for (const double mu : options.mu)
        if (!std::isfinite(mu))
            throw InputError("every μ must be a finite number");
    return runSteps(DensityMethod(parameters, options, job), job, onProgress);
}

} // namespace dimerlab
