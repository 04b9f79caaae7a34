#pragma once

#include "core/run/lattice_frame.h"

#include <QPointF>
#include <QRect>

namespace dimerlab::ui {

/// Maps a widget's pixels to a periodic lattice. Each site shows at most once, so panning the
/// fitted lattice is a periodic shift.
class Camera {
public:
    /// Fits the lattice if its size is new.
    void setLattice(LatticeSize lattice);
    void setRoom(const QRect& room) { room_ = room; }

    void fit();
    /// Keeps the place under the pixel where it is.
    void zoom(double factor, QPointF pixel);
    void pan(QPointF pixels);
    void centreOn(QPointF place);

    [[nodiscard]] QPointF centre() const { return centre_; }
    [[nodiscard]] double pixelsPerSite() const;
    /// The part of the room that the lattice fills.
    [[nodiscard]] QRect area() const;
    /// In sites, with y upward, wrapped into the lattice.
    [[nodiscard]] QPointF placeAt(QPointF pixel) const;
    /// Of the image of a place that is nearest the centre.
    [[nodiscard]] QPointF pixelAt(QPointF place) const;
    [[nodiscard]] Site siteAt(QPointF pixel) const;

private:
    [[nodiscard]] double fittedPixelsPerSite() const;
    [[nodiscard]] QPointF wrapped(QPointF place) const;

    LatticeSize lattice_;
    QRect room_{0, 0, 1, 1};
    QPointF centre_{lattice_.width / 2.0, lattice_.height / 2.0};
    double zoom_ = 1;
};

/// The middle of the largest cluster of either species, wherever it crosses the edges.
QPointF middleOfLargestCluster(const LatticeFrame& lattice);

} // namespace dimerlab::ui
