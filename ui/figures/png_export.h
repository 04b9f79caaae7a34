#pragma once

#include "ui/figures/lattice_image.h"
#include "ui/live/snapshot.h"

namespace dimerlab::ui {

inline constexpr int largestImageSide = 6144;

/// The pixels of an image of the whole lattice whose longer side is given.
QSize imageSize(LatticeSize lattice, int longerSide);

/// Saves the whole lattice, with its conditions, seed and time as the image's description. Throws
/// std::runtime_error with the file and the cause, and then leaves an earlier file whole.
void exportPng(const Snapshot& snapshot, const LatticeLook& look, int longerSide,
               const QString& path);

} // namespace dimerlab::ui
