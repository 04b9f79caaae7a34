#include "core/live/controls.h"

#include "core/live/commands.h"
#include "core/text/text.h"

#include <cmath>

namespace dimerlab {

std::vector<Parameter> controlsOf(const Showing& show) {
    std::vector<Parameter> parameters;
    for (const WindowPart& part : show.only)
        if (const auto* parameter = std::get_if<Parameter>(&part))
            parameters.push_back(*parameter);
    return parameters;
}

std::vector<Parameter> usualControls() {
    return {Parameter::Mu, Parameter::EpsilonA, Parameter::EpsilonB, Parameter::Alpha,
            Parameter::Temperature};
}

bool isReservoir(Parameter parameter) {
    return parameter == Parameter::Mu || parameter == Parameter::MuA || parameter == Parameter::MuB;
}

std::vector<Parameter> withReservoirs(const std::vector<Parameter>& listed,
                                      const Conditions& conditions, bool separateReservoirs) {
    const auto& [red, green] = conditions.mu.values;
    const bool onlyTheDifferenceActs =
        !hasEffect(conditions, Parameter::Mu) && hasEffect(conditions, Parameter::MuA);
    const bool separate = separateReservoirs || red != green || onlyTheDifferenceActs;
    std::vector<Parameter> wanted;
    for (const Parameter parameter : listed)
        if (parameter == Parameter::Mu && separate)
            wanted.insert(wanted.end(), {Parameter::MuA, Parameter::MuB});
        else
            wanted.push_back(parameter);
    return wanted;
}

std::vector<double> roundSpeeds(LatticeSize size) {
    constexpr Range movesASecond{2, 1e8};
    std::vector<double> speeds;
    for (int exponent = -4; exponent <= 7; ++exponent)
        for (const double digit : {1, 2, 5}) {
            const double speed = digit * std::pow(10.0, exponent);
            const double moves = speed * static_cast<double>(size.movesPerTimeUnit());
            if (moves >= movesASecond.low && moves <= movesASecond.high)
                speeds.push_back(speed);
        }
    speeds.push_back(flatOut);
    return speeds;
}

std::string speedText(double speed, LatticeSize size) {
    if (speed == flatOut)
        return "flat out";
    if (speed >= 1e6)
        return formatGrouped(speed / 1e6) + " million/s";
    if (speed >= 1)
        return formatGrouped(speed) + (speed == 1 ? " unit/s" : " units/s");
    const double moves = speed * static_cast<double>(size.movesPerTimeUnit());
    return formatGrouped(moves, moves < 10 ? 1 : 0) + " moves/s";
}

} // namespace dimerlab
