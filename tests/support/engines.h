#pragma once

#include "core/dynamics/tuned/tuned_engine.h"

#include <string>
#include <vector>

namespace dimerlab::test {

struct EngineVariant {
    std::string name;
    EngineChoice choice = EngineChoice::Auto;
    std::int64_t vectorTarget = 0; ///< Highway's bit for it; 0 is the best there is.
    tuned::Batching batching = tuned::Batching::Auto;

    [[nodiscard]] std::unique_ptr<Engine> make(const Parameters& parameters) const;
};

/// The tuned engine on each vector target that this CPU has, scalar included.
std::vector<EngineVariant> tunedVariants(tuned::Batching batching);

/// The plain engine, the tuned one as users get it, and each target forced to use batches.
const std::vector<EngineVariant>& allEngineVariants();

/// Gives a data-driven test a row for each of allEngineVariants, which currentEngine then names.
void addEngineRows();
const EngineVariant& currentEngine();

} // namespace dimerlab::test
