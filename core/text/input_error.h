#pragma once

#include <stdexcept>

namespace dimerlab {

/// Something the user gave is wrong. The message is one line that names the value and what is
/// allowed, and is fit to show as it is.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace dimerlab
