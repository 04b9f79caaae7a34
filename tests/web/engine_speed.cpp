// The native side of the page's benchmark.

#include "app/web/engine_speed.h"

#include <iostream>

int main() {
    using namespace dimerlab;
    std::cout << R"({"tuned": )" << web::engineSpeed(EngineChoice::Auto) << R"(, "plain": )"
              << web::engineSpeed(EngineChoice::Plain) << "}\n";
}
