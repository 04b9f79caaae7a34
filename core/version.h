#pragma once

#include <string_view>

namespace dimerlab {

inline constexpr std::string_view version = DIMERLAB_VERSION;

} // namespace dimerlab
