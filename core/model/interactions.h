#pragma once

#include "core/model/dimer.h"

#include <array>
#include <stdexcept>

namespace dimerlab {

/// The labels of a horizontal dimer's faces. A vertical dimer is this one turned by 90 degrees.
///
///        b  c
///     a [#  #] a
///        c  b
enum class FaceLabel : std::uint8_t { A, B, C };

inline constexpr int facesPerDimer = 6;

struct Face {
    Offset cell;    ///< The end that carries the face, counted from the anchor.
    Offset outward; ///< From that end to the site that the face touches.
    FaceLabel label = FaceLabel::A;
};

constexpr std::array<Face, facesPerDimer> faces(Orientation orientation) {
    const Offset along = axis(orientation);
    const Offset left{-along.y, along.x};
    return {{{along, along, FaceLabel::A},
             {{}, left, FaceLabel::B},
             {along, left, FaceLabel::C},
             {{}, -along, FaceLabel::A},
             {along, -left, FaceLabel::B},
             {{}, -left, FaceLabel::C}}};
}

/// By orientation.
inline constexpr std::array faceTable{faces(Orientation::Horizontal), faces(Orientation::Vertical)};

/// The model's table: whether two touching faces of one species have that species' energy ε.
constexpr bool facesBond(Species species, FaceLabel first, FaceLabel second) {
    using BondTable = std::array<std::array<bool, 3>, 3>;
    constexpr BondTable tableA{{{true, false, false}, {false, true, false}, {false, false, true}}};
    constexpr BondTable tableB{{{true, false, false}, {false, false, true}, {false, true, false}}};
    const BondTable& table = species == Species::A ? tableA : tableB;
    return table[static_cast<int>(first)][static_cast<int>(second)];
}

/// For each face, where the anchor of the parallel dimer lies that would bond with it. A partner
/// that bonds twice is listed twice. The last three entries mirror the first three.
using BondPartners = std::array<Offset, facesPerDimer>;

namespace detail {

/// An end meets only sides of a crossed dimer, and the table bonds no end to a side. So parallel
/// dimers are the only ones to try.
constexpr BondPartners partnersFromTable(Species species, Orientation orientation) {
    BondPartners partners{};
    int found = 0;
    for (const Face& own : faces(orientation))
        for (const Face& theirs : faces(orientation))
            if (theirs.outward == -own.outward && facesBond(species, own.label, theirs.label))
                partners.at(found++) = own.cell + own.outward + -theirs.cell;
    if (found != facesPerDimer)
        throw std::logic_error("each face must have exactly one partner");
    return partners;
}

constexpr std::array<BondPartners, 2> partnersFromTable(Species species) {
    return {partnersFromTable(species, Orientation::Horizontal),
            partnersFromTable(species, Orientation::Vertical)};
}

inline constexpr PerSpecies<std::array<BondPartners, 2>> partners{
    {partnersFromTable(Species::A), partnersFromTable(Species::B)}};

} // namespace detail

constexpr const BondPartners& bondPartners(Species species, Orientation orientation) {
    return detail::partners[species][static_cast<int>(orientation)];
}

} // namespace dimerlab
