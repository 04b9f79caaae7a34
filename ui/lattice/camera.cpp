#include "ui/lattice/camera.h"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

namespace dimerlab::ui {
namespace {

/// The mean position round a ring, given the weight at each of its sites.
double meanRoundRing(const std::vector<int>& weights) {
    const double anglePerSite = 2 * std::numbers::pi / static_cast<double>(weights.size());
    std::complex<double> sum;
    for (int site = 0; site < std::ssize(weights); ++site)
        sum += std::polar<double>(weights[site], (site + 0.5) * anglePerSite);
    return std::arg(sum) / anglePerSite;
}

} // namespace

void Camera::setLattice(LatticeSize lattice) {
    if (lattice == lattice_)
        return;
    lattice_ = lattice;
    fit();
}

void Camera::fit() {
    zoom_ = 1;
    centre_ = {lattice_.width / 2.0, lattice_.height / 2.0};
}

void Camera::zoom(double factor, QPointF pixel) {
    constexpr double mostPixelsPerSite = 120;
    const QPointF before = placeAt(pixel);
    zoom_ = std::max(1.0, std::min(zoom_ * factor, mostPixelsPerSite / fittedPixelsPerSite()));
    centreOn(centre_ + before - placeAt(pixel));
}

void Camera::pan(QPointF pixels) {
    centreOn(centre_ + QPointF(-pixels.x(), pixels.y()) / pixelsPerSite());
}

void Camera::centreOn(QPointF place) {
    centre_ = wrapped(place);
}

double Camera::fittedPixelsPerSite() const {
    return std::min(std::max(1.0, 1.0 * room_.width()) / lattice_.width,
                    std::max(1.0, 1.0 * room_.height()) / lattice_.height);
}

double Camera::pixelsPerSite() const {
    return zoom_ * fittedPixelsPerSite();
}

QRect Camera::area() const {
    const QSize whole = QSize(lattice_.width, lattice_.height) * pixelsPerSite();
    const QSize shown = whole.boundedTo(room_.size()).expandedTo({1, 1});
    const QSize spare = room_.size() - shown;
    return {room_.topLeft() + QPoint(spare.width() / 2, spare.height() / 2), shown};
}

QPointF Camera::placeAt(QPointF pixel) const {
    const QPointF offset = (pixel - QRectF(area()).center()) / pixelsPerSite();
    return wrapped(centre_ + QPointF(offset.x(), -offset.y()));
}

QPointF Camera::pixelAt(QPointF place) const {
    const QPointF half(lattice_.width / 2.0, lattice_.height / 2.0);
    const QPointF offset = (wrapped(place - centre_ + half) - half) * pixelsPerSite();
    return QRectF(area()).center() + QPointF(offset.x(), -offset.y());
}

Site Camera::siteAt(QPointF pixel) const {
    const QPointF place = placeAt(pixel);
    return {static_cast<int>(place.x()) % lattice_.width,
            static_cast<int>(place.y()) % lattice_.height};
}

QPointF Camera::wrapped(QPointF place) const {
    const auto wrap = [](double value, int side) {
        return value - side * std::floor(value / side);
    };
    return {wrap(place.x(), lattice_.width), wrap(place.y(), lattice_.height)};
}

QPointF middleOfLargestCluster(const LatticeFrame& lattice) {
    const int largest = std::ranges::max(lattice.largest.values);
    std::vector<int> columns(lattice.size.width);
    std::vector<int> rows(lattice.size.height);
    for (int y = 0; y < lattice.size.height; ++y)
        for (int x = 0; x < lattice.size.width; ++x)
            if (lattice.at({x, y}).clusterSize() == largest) {
                ++columns[x];
                ++rows[y];
            }
    return {meanRoundRing(columns), meanRoundRing(rows)};
}

} // namespace dimerlab::ui
