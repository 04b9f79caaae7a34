#include "core/sampling/compact_lattice.h"

#include <algorithm>
#include <utility>

namespace dimerlab {
namespace {

constexpr unsigned moreFollows = 0x80;
/// Ends the dimers where impurities follow. It spells zero in two bytes, which no gap does.
constexpr std::string_view impuritiesMark{"\x80\0", 2};

/// Sorted, as differences of seven bits a byte.
Bytes packedGaps(std::vector<unsigned> codes) {
    std::ranges::sort(codes);
    Bytes bytes;
    unsigned previous = 0;
    for (const unsigned code : codes) {
        unsigned gap = code - previous;
        for (; gap >= moreFollows; gap >>= 7)
            bytes += static_cast<char>(gap | moreFollows);
        bytes += static_cast<char>(gap);
        previous = code;
    }
    return bytes;
}

template <class Visit>
void unpackGaps(std::string_view bytes, Visit visit) {
    unsigned code = 0;
    int shift = 0;
    for (const unsigned char byte : bytes) {
        code += (byte & ~moreFollows) << shift;
        shift = (byte & moreFollows) != 0 ? shift + 7 : 0;
        if (shift == 0)
            visit(static_cast<int>(code));
    }
}

} // namespace

Bytes compact(const Configuration& configuration) {
    std::vector<unsigned> codes;
    codes.reserve(configuration.dimers.size());
    for (const Dimer& dimer : configuration.dimers)
        codes.push_back(4 * configuration.size.index(dimer.anchor) +
                        2 * static_cast<int>(dimer.species) + static_cast<int>(dimer.orientation));
    Bytes bytes = packedGaps(std::exchange(codes, {}));
    for (const Site site : configuration.impurities)
        codes.push_back(configuration.size.index(site));
    if (!codes.empty())
        bytes.append(impuritiesMark).append(packedGaps(std::move(codes)));
    return bytes;
}

Configuration expand(const Bytes& bytes, LatticeSize size) {
    Configuration configuration{size, {}};
    configuration.dimers.reserve(bytes.size());
    const std::size_t mark = bytes.find(impuritiesMark);
    unpackGaps(std::string_view(bytes).substr(0, mark), [&](int code) {
        configuration.dimers.push_back({size.site(code / 4), static_cast<Species>(code / 2 % 2),
                                        static_cast<Orientation>(code % 2)});
    });
    if (mark != Bytes::npos)
        unpackGaps(std::string_view(bytes).substr(mark + impuritiesMark.size()),
                   [&](int code) { configuration.impurities.push_back(size.site(code)); });
    return configuration;
}

} // namespace dimerlab
