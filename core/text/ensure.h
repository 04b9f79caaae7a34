#pragma once

#include <stdexcept>
#include <string>

namespace dimerlab {

/// Asserts an invariant, in every kind of build. Bad input is an InputError instead.
inline void ensure(bool holds, const char* invariant) {
    if (!holds)
        throw std::logic_error(std::string("internal error: expected that ") + invariant);
}

} // namespace dimerlab
