#pragma once

#include <string>
#include <string_view>

namespace dimerlab {

/// Turns a text file into UTF-8 without a byte-order mark. Reads UTF-8 and UTF-16, and takes
/// anything else for Windows-1252. Throws InputError for cut or malformed UTF-16.
std::string decodeText(std::string_view bytes);

} // namespace dimerlab
