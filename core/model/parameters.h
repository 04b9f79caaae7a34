#pragma once

#include "core/model/extensions.h"
#include "core/model/lattice_size.h"

#include <cstdint>

namespace dimerlab {

/// Which moves α divides between the species. The others are divided evenly.
enum class AlphaScope : std::uint8_t { AllMoves, Exchanges };

/// What can change while a run goes on. The defaults are the paper's tuned conditions.
struct Conditions {
    double temperature = 0.6;
    PerSpecies<double> mu{{-2.9, -2.9}};
    PerSpecies<double> epsilon{{-1.02, -1.0}};
    double alpha = 0.5;
    AlphaScope alphaScope = AlphaScope::AllMoves;
    Extensions extensions{};

    bool operator==(const Conditions&) const = default;
};

struct Parameters {
    Conditions conditions;
    LatticeSize size;
    std::uint64_t seed = 1;

    bool operator==(const Parameters&) const = default;
};

} // namespace dimerlab
