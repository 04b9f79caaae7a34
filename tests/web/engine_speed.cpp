// The native side of the page's benchmark.

#include "app/web/engine_speed.h"

#include <hwy/targets.h>

#include <iostream>

int main() {
    using namespace dimerlab;
    std::cout << R"({"tuned": )" << web::engineSpeed(EngineChoice::Auto) << R"(, "plain": )"
              << web::engineSpeed(EngineChoice::Plain);
    // A page has only vectors of 128 bits. Better targets than SSE4 have the lower bits.
    hwy::DisableTargets(HWY_SSE4 - 1);
    std::cout << R"(, "narrow": )" << web::engineSpeed(EngineChoice::Auto) << "}\n";
}
