#pragma once

// What the extensions add to a lattice's legend, in the window and in figures.

#include "core/run/depletion.h"
#include "ui/figures/lattice_image.h"

class QPainter;

namespace dimerlab::ui {

struct KeyContents {
    bool walls = false;
    bool impurities = false;
    bool reservoir = false;
    std::optional<DepletionNote> depletion{};

    /// Adds what one lattice shows.
    void include(const Extensions& extensions, std::optional<DepletionNote> shaded);
    bool operator==(const KeyContents&) const = default;
};

struct KeyEntry {
    enum class Shape : std::uint8_t { Squares, Disc };

    QString words;
    std::vector<QColor> colours;
    Shape shape = Shape::Squares;

    /// Of its sample, as a multiple of the height.
    [[nodiscard]] double width() const { return (1 + static_cast<double>(colours.size())) / 2; }
    void drawSample(QPainter& painter, const QRectF& box) const;
};

std::vector<KeyEntry> keyEntries(const KeyContents& contents, const LatticeLook& look);

} // namespace dimerlab::ui
