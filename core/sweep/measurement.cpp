#include "core/sweep/measurement.h"

#include "core/methods/report.h"

#include <sstream>

namespace dimerlab {

SweepResults emptyResults(const MethodCall& call, EngineChoice engine) {
    std::vector<std::string> words;
    for (const OptionSpec& option : call.options)
        if (option.value != option.usual)
            words.push_back(option.key + '=' + option.value);
    if (engine == EngineChoice::Plain)
        words.emplace_back("engine=plain");
    return {*call.method, joined(words, " ")};
}

Arguments argumentsOf(const SweepResults& results) {
    Arguments arguments;
    std::istringstream words(results.options());
    for (std::string key, value; std::getline(words, key, '=') && std::getline(words, value, ' ');)
        arguments.add(OptionSpec{key, ""}.flag(), value);
    return arguments;
}

std::optional<SweepRow> measurePoint(const MethodCall& call, const SweepPoint& point,
                                     const Job& job, const OnProgress<Measurement>& onProgress) {
    try {
        const Measurement found = call.run(point.seeded(), job, onProgress);
        if (!found.status.finished)
            return std::nullopt;
        return SweepRow{point, PointStatus::Finished, reportOf(found).values,
                        joined(found.status.notes, " ")};
    } catch (const std::exception& error) {
        return SweepRow{point, PointStatus::Failed, {}, error.what()};
    }
}

} // namespace dimerlab
