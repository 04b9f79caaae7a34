#include <dimerlab/dimerlab.h>

#include <iostream>

int main() {
    using namespace dimerlab;
    Parameters parameters; // The paper's conditions.
    parameters.conditions.epsilon[Species::A] = -1.05;

    const auto engine = makeEngine(parameters);
    engine->advance(1000 * parameters.size.movesPerTimeUnit());
    std::cout << "red dimers at time 1000: " << engine->count(Species::A) << '\n';

    const auto threads = makeThreadExecutor();
    const BarrierResult result =
        sampleBarrier(parameters, {.species = {Species::A}, .precision = 0.3}, Job{*threads});
    const Estimate barrier = result.curves[Species::A].value().barrier.value();
    std::cout << "red barrier: " << barrier.value << " ± " << barrier.errorOrInfinity() << " kT\n";
}
