#pragma once

#include "core/dynamics/random.h"
#include "core/model/parameter_specs.h"
#include "core/text/text.h"

#include <algorithm>
#include <sstream>

namespace dimerlab::test {

/// Parameters from flags without their dashes, such as "size=5x4 walls=flat". A `+` is a space.
inline Parameters described(const std::string& words, Parameters parameters = {}) {
    std::istringstream stream(words);
    for (std::string key, value; std::getline(stream >> std::ws, key, '=') && stream >> value;) {
        const auto declared = std::ranges::find(parameterSpecs(), key, &ParameterSpec::key);
        if (declared == parameterSpecs().end())
            throw std::logic_error("no parameter is called " + key);
        setFromText(parameters, declared->id, replaced(value, "+", " "));
    }
    return parameters;
}

/// Every face energy and the contact energy, each between the two limits.
inline Conditions withRandomTable(Conditions conditions, Range limits, StreamKey key) {
    RandomStream random(key);
    for (const ParameterSpec& declared : parameterSpecs())
        if (declared.group == ParameterGroup::Interactions)
            setReal(conditions, declared.id,
                    limits.low + (limits.high - limits.low) * random.uniform());
    return conditions;
}

} // namespace dimerlab::test
