#include "core/io/xyz_file.h"

#include "core/io/files.h"
#include "core/model/colour_words.h"
#include "core/text/text.h"

#include <algorithm>
#include <cmath>

namespace dimerlab {
namespace {

constexpr std::string_view xyzTimeKey = " Time=";

/// The line of whatever starts at the site, if anything does. ASE takes only the symbols of
/// elements as species, so each kind has one that viewers draw in about its colour.
std::string xyzParticle(const LatticeFrame& lattice, Site site) {
    const SiteCover& cover = lattice.at(site);
    const Offset along = cover.hasDimer() ? cover.towardOtherEnd() : Offset{};
    const bool isWall = cover.ground() == Ground::Wall;
    if (along.x + along.y < 0 || !(cover.hasDimer() || cover.hasImpurity() || isWall))
        return {};
    std::string element = isWall ? "C" : "N";
    std::string kind = isWall ? "wall" : "impurity";
    if (cover.hasDimer()) {
        element = cover.species() == Species::A ? "O" : "Cl";
        kind = colourWord(cover.species());
    }
    const auto middle = [](int from, int step, int side) {
        return formatFixed(std::fmod(from + (1 + step) / 2.0, side), 1);
    };
    // A quaternion, since that is what OVITO takes a column of this name for.
    const std::string turn = along.y == 0 ? "0 0 0 1" : "0 0 0.70710678 0.70710678";
    return joined({element, middle(site.x, along.x, lattice.size.width),
                   middle(site.y, along.y, lattice.size.height), "0.5", kind, turn,
                   std::to_string(cover.clusterSize())},
                  " ") +
           '\n';
}

/// Always with a point or an exponent, so that a reader gives every frame's time the same type.
std::string xyzReal(double value) {
    const std::string text = formatNumber(value);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

} // namespace

std::string xyzFrame(const Moment& moment) {
    const LatticeSize size = moment.lattice.size;
    std::string particles;
    for (int y = 0; y < size.height; ++y)
        for (int x = 0; x < size.width; ++x)
            particles += xyzParticle(moment.lattice, {x, y});
    std::string heading =
        std::to_string(std::ranges::count(particles, '\n')) + "\nLattice=\"" +
        std::to_string(size.width) + " 0 0 0 " + std::to_string(size.height) +
        " 0 0 0 1\" Properties=species:S:1:pos:R:3:kind:S:1:orientation:R:4:cluster_size:I:1 "
        "pbc=\"T T F\"" +
        std::string(xyzTimeKey) + xyzReal(moment.time);
    // The cell gives the size, the particles give painted walls, and each reservoir has its own μ.
    for (const ParameterSpec& declared : parameterSpecs())
        if (const Parameter id = declared.id; id != Parameter::Size && id != Parameter::WallSites &&
                                              id != Parameter::Mu &&
                                              isWorthStating(moment.parameters, id))
            heading += ' ' + std::string(declared.key) + '=' + valueText(moment.parameters, id);
    return heading + '\n' + particles;
}

std::string_view xyzFramesBefore(double time, std::string_view text) {
    std::size_t kept = 0;
    std::size_t next = 0;
    const auto takeLine = [&]() -> std::optional<std::string_view> {
        const std::size_t end = text.find('\n', next);
        if (end == std::string_view::npos)
            return std::nullopt;
        const std::size_t start = std::exchange(next, end + 1);
        return text.substr(start, end - start);
    };
    while (const auto particles = parseWholeNumber(takeLine().value_or(""))) {
        std::string_view heading = takeLine().value_or("");
        const std::size_t key = heading.find(xyzTimeKey);
        heading = key == std::string_view::npos ? "" : heading.substr(key + xyzTimeKey.size());
        std::uint64_t read = 0;
        while (read < *particles && takeLine())
            ++read;
        if (read < *particles ||
            parseNumber(heading.substr(0, heading.find(' '))).value_or(time) >= time)
            break;
        kept = next;
    }
    return text.substr(0, kept);
}

void saveXyz(const RunRecord& record, std::vector<double> times, const std::filesystem::path& path,
             const Watcher& watcher) {
    std::ranges::sort(times);
    AtomicFile file(path);
    Replay replay(record, 0, times.back(), watcher);
    for (const double time : times) {
        replay.goTo(time);
        file.write(xyzFrame(replay.moment()));
    }
    file.commit();
}

} // namespace dimerlab
