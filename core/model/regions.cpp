#include "core/model/regions.h"

#include "core/text/text.h"

#include <algorithm>
#include <map>

namespace dimerlab {
namespace {

Patch wholeOf(LatticeSize size) {
    return {{}, {size.width - 1, size.height - 1}};
}

/// All but the rectangle that lies this far in from the edges.
Region rimOf(LatticeSize size, Offset depth) {
    Region region(size);
    region.add(wholeOf(size));
    region.remove({{depth.x, depth.y}, {size.width - 1 - depth.x, size.height - 1 - depth.y}});
    return region;
}

std::optional<Site> parseCorner(std::string_view text) {
    const std::size_t comma = text.find(',');
    if (comma == std::string_view::npos)
        return std::nullopt;
    const auto x = parseWholeNumber(text.substr(0, comma));
    const auto y = parseWholeNumber(text.substr(comma + 1));
    if (!x || !y || std::max(*x, *y) >= LatticeSize::largestSide)
        return std::nullopt;
    return Site{static_cast<int>(*x), static_cast<int>(*y)};
}

} // namespace

int Region::count() const {
    return static_cast<int>(std::ranges::count(inside_, 1));
}

std::vector<Site> Region::sites() const {
    std::vector<Site> all;
    for (int index = 0; index < size_.sites(); ++index)
        if (inside_[index] != 0)
            all.push_back(size_.site(index));
    return all;
}

std::vector<Patch> Region::patches() const {
    std::vector<Patch> all;
    std::map<std::pair<int, int>, std::size_t> latestWithColumns;
    for (int y = 0; y < size_.height; ++y)
        for (int x = 0; x < size_.width; ++x) {
            if (!has({x, y}))
                continue;
            const int first = x;
            while (x + 1 < size_.width && has({x + 1, y}))
                ++x;
            const auto [latest, isNew] = latestWithColumns.try_emplace({first, x}, 0);
            if (!isNew && all[latest->second].last.y == y - 1) {
                ++all[latest->second].last.y;
            } else {
                latest->second = all.size();
                all.push_back({{first, y}, {x, y}});
            }
        }
    return all;
}

void Region::fill(const Patch& patch, std::uint8_t value) {
    for (int y = std::max(0, patch.first.y); y <= std::min(patch.last.y, size_.height - 1); ++y)
        for (int x = std::max(0, patch.first.x); x <= std::min(patch.last.x, size_.width - 1); ++x)
            inside_[size_.index({x, y})] = value;
}

int wallThickness(LatticeSize size) {
    return std::max(1, std::min(size.width, size.height) / 40);
}

Region wallRegion(const Walls& walls, LatticeSize size) {
    const int thickness = wallThickness(size);
    Region region = walls.shape == WallShape::None
                        ? Region(size)
                        : rimOf(size, {walls.shape == WallShape::Box ? thickness : 0, thickness});
    if (walls.shape == WallShape::Pore) {
        const int mouth = thickness + walls.poreDepth - 1;
        const int left = (size.width - walls.poreWidth) / 2;
        region.add({{}, {size.width - 1, mouth}});
        region.remove({{left, thickness}, {left + walls.poreWidth - 1, mouth}});
    }
    for (const Patch& patch : walls.painted)
        region.add(patch);
    return region;
}

Region reservoirRegion(const Transport& transport, LatticeSize size) {
    const int width = transport.reservoirWidth;
    if (transport.hasReservoirRegion() && transport.reservoir == ReservoirPlace::Rim)
        return rimOf(size, {width, width});
    Patch band = wholeOf(size);
    if (transport.isLocal() && transport.reservoir == ReservoirPlace::Top)
        band.first.y = size.height - width;
    else if (transport.isLocal())
        band.last.x = width - 1;
    Region region(size);
    if (!transport.isClosed())
        region.add(band);
    return region;
}

Walls afterStroke(Walls walls, LatticeSize size, Stroke stroke, const std::vector<Patch>& covered) {
    Walls shapeAlone = walls;
    shapeAlone.painted.clear();
    const Region shape = wallRegion(shapeAlone, size);
    Region erodedShape = shape;
    Region painted = wallRegion({.painted = walls.painted}, size);
    for (const Patch& patch : covered)
        if (stroke == Stroke::Paint) {
            painted.add(patch);
        } else {
            painted.remove(patch);
            erodedShape.remove(patch);
        }
    if (erodedShape != shape) {
        walls.shape = WallShape::None;
        for (const Patch& patch : erodedShape.patches())
            painted.add(patch);
    }
    walls.painted = painted.patches();
    return walls;
}

std::string patchesText(const std::vector<Patch>& patches) {
    const auto corner = [](Site site) {
        return std::to_string(site.x) + "," + std::to_string(site.y);
    };
    std::vector<std::string> words;
    words.reserve(patches.size());
    for (const Patch& patch : patches)
        words.push_back(corner(patch.first) +
                        (patch.first == patch.last ? "" : ":" + corner(patch.last)));
    return words.empty() ? "none" : joined(words, " ");
}

std::optional<std::vector<Patch>> parsePatches(std::string_view text) {
    std::string plain = lowerCase(trimmed(text));
    for (const auto& [typed, meant] : {std::pair{";", " "}, {", ", ","}, {" :", ":"}, {": ", ":"}})
        plain = replaced(std::move(plain), typed, meant);
    std::vector<Patch> patches;
    for (std::string_view rest = trimmed(plain); !rest.empty() && plain != "none";) {
        const std::string_view word = rest.substr(0, rest.find(' '));
        const std::size_t colon = word.find(':');
        const auto one = parseCorner(word.substr(0, colon));
        const auto two =
            colon == std::string_view::npos ? one : parseCorner(word.substr(colon + 1));
        if (!one || !two)
            return std::nullopt;
        patches.push_back({{std::min(one->x, two->x), std::min(one->y, two->y)},
                           {std::max(one->x, two->x), std::max(one->y, two->y)}});
        rest = trimmed(rest.substr(word.size()));
    }
    return patches;
}

} // namespace dimerlab
