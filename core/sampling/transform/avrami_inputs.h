#pragma once

#include "core/analysis/avrami.h"
#include "core/sampling/survey.h"
#include "core/sampling/transform.h"

namespace dimerlab {

struct MeasuredInputs {
    PerSpecies<AvramiInputs> of;
    std::string whyNone; ///< If it is not empty, the inputs are of no use.

    void serialize(auto& archive) { archive(of, whyNone); }
};

/// The measurement of the inputs, between two of its steps.
struct InputsInHand {
    enum class Stage : std::uint8_t { Solution, Rates, Growth, Done };

    Stage stage = Stage::Solution;
    MeasuredInputs inputs;
    Bytes ofRates; ///< The state of sampleRate.
    PerSpecies<std::vector<std::vector<double>>> timesOfCrystals;

    void serialize(auto& archive) { archive(stage, inputs, ofRates, timesOfCrystals); }
};

/// A few seconds' work toward K from sampleRate, and growth from planted crystals, in the time
/// units of the survey's lattice. Throws Stopped.
void stepAvramiInputs(InputsInHand& work, const Survey& survey, const Job& job);

/// The share of the sites that each species should cover at the times.
PerSpecies<std::vector<double>> predictCoverage(const PerSpecies<AvramiInputs>& inputs,
                                                Coupling coupling,
                                                const std::vector<double>& times);

} // namespace dimerlab
