#include "ui/figures/lattice_image.h"

#include <algorithm>
#include <cmath>

namespace dimerlab::ui {
namespace {

/// Where a row or a column of pixels lies on the lattice.
struct PixelLine {
    int site = 0;
    /// How far it is beyond the straight part of a domino's outline, for each step (−1, 0, 1) to
    /// the domino's other end.
    std::array<float, 3> beyond{};
};

std::vector<PixelLine> pixelLines(int pixels, double centre, double sitesPerPixel, int side) {
    std::vector<PixelLine> lines(pixels);
    for (int pixel = 0; pixel < pixels; ++pixel) {
        const double place = centre + (pixel + 0.5 - pixels / 2.0) * sitesPerPixel;
        const double cell = std::floor(place);
        lines[pixel].site = (static_cast<int>(cell) % side + side) % side;
        for (const int step : {-1, 0, 1}) {
            const double fromMiddle = std::abs(place - cell - 0.5 - 0.5 * step);
            const double straight = 0.5 * std::abs(step) + 0.5 - Domino::gap - Domino::radius;
            lines[pixel].beyond[step + 1] =
                static_cast<float>(std::max(fromMiddle - straight, 0.0));
        }
    }
    return lines;
}

using Shades = std::array<QRgb, 256>;

Shades shadesBetween(const QColor& from, const QColor& to) {
    Shades shades{};
    const bool clear = from.alpha() == 0;
    for (int level = 0; level < std::ssize(shades); ++level) {
        const auto blend = [level](int low, int high) { return low + (high - low) * level / 255; };
        shades[level] = clear ? qRgba(to.red(), to.green(), to.blue(), level)
                              : qRgb(blend(from.red(), to.red()), blend(from.green(), to.green()),
                                     blend(from.blue(), to.blue()));
    }
    return shades;
}

} // namespace

float Domino::detail(double pixelsPerSite) {
    return static_cast<float>(std::clamp((pixelsPerSite - 2) / 2, 0.0, 1.0));
}

QImage latticeImage(const LatticeFrame& lattice, const LatticeLook& look, QSize pixels,
                    double pixelsPerSite) {
    QImage image(pixels,
                 look.theme.card.alpha() == 0 ? QImage::Format_ARGB32 : QImage::Format_RGB32);
    if (image.isNull())
        return image;
    image.fill(look.theme.card);

    const auto columns =
        pixelLines(pixels.width(), look.centre.x(), 1 / pixelsPerSite, lattice.size.width);
    const auto rows =
        pixelLines(pixels.height(), look.centre.y(), -1 / pixelsPerSite, lattice.size.height);
    PerSpecies<Shades> shades;
    for (const Species species : bothSpecies)
        shades[species] = shadesBetween(look.theme.card, look.theme.species[species]);
    const float detail = Domino::detail(pixelsPerSite);
    const auto sharpness = static_cast<float>(pixelsPerSite);

    for (int y = 0; y < pixels.height(); ++y) {
        auto* line = reinterpret_cast<QRgb*>(image.scanLine(y));
        for (int x = 0; x < pixels.width(); ++x) {
            const SiteCover& cover = lattice.at({columns[x].site, rows[y].site});
            if (cover.empty())
                continue;
            const Offset step = cover.towardOtherEnd();
            const float across = columns[x].beyond[step.x + 1];
            const float up = rows[y].beyond[step.y + 1];
            const float outside = std::sqrt(across * across + up * up) - Domino::radius;
            const float inside = std::clamp(0.5F - outside * sharpness, 0.0F, 1.0F);
            const float opacity =
                (1 + (inside - 1) * detail) * (cover.inSmallCluster() ? look.smallOpacity() : 1);
            line[x] = shades[cover.species()][static_cast<int>(opacity * 255)];
        }
    }
    return image;
}

} // namespace dimerlab::ui
