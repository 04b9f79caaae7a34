#pragma once

#include "core/analysis/avrami.h"
#include "core/sampling/transform.h"

namespace dimerlab {

struct MeasuredInputs {
    PerSpecies<AvramiInputs> of;
    std::string whyNone; ///< If it is not empty, the inputs are of no use.

    void serialize(auto& archive) { archive(of, whyNone); }
};

/// K from sampleRate, and growth from planted crystals, in the time units of the parameters'
/// lattice. Throws Stopped.
MeasuredInputs measureAvramiInputs(const Parameters& parameters, const Job& job);

/// The share of the sites that each species should cover at the times.
PerSpecies<std::vector<double>> predictCoverage(const PerSpecies<AvramiInputs>& inputs,
                                                Coupling coupling,
                                                const std::vector<double>& times);

} // namespace dimerlab
