#pragma once

// What lets the general engine decide nearly every move without a branch or a call of exp.

#include "core/model/lattice.h"

#include <cmath>

namespace dimerlab {

/// Bounds on what a uniform number u lets a move do, from its first bits alone. They leave a
/// margin for rounding, so a move that they decide is decided as the exact rule would.
struct ChanceBounds {
    static constexpr int leadingBits = 10;

    double leastClimb = 0; ///< Of −ln u, the kT that a displacement may gain.
    double mostClimb = 0;
    double leastLogOdds = 0; ///< Of ln(u / (1 − u)), which an exchange's ln w must pass.

    using Table = std::array<ChanceBounds, std::size_t{1} << leadingBits>;

    static const Table& table() {
        static const Table all = [] {
            constexpr double margin = 1e-6;
            Table made;
            for (std::size_t i = 0; i < made.size(); ++i) {
                const double low = std::ldexp(static_cast<double>(i), -leadingBits);
                const double high = std::ldexp(static_cast<double>(i + 1), -leadingBits);
                made[i] = {std::max(0.0, -std::log(high) - margin), -std::log(low) + margin,
                           std::log(low / (1 - low)) - margin};
            }
            return made;
        }();
        return all;
    }
    static std::size_t indexOf(std::uint64_t bits) { return bits >> (64 - leadingBits); }
};

/// The parts of a site's index, by x and then by y, each with a margin that wraps round.
class WrappedIndices {
public:
    explicit WrappedIndices(LatticeSize size) : firstRow_(size.width + 3 * margin) {
        for (int x = -margin; x < size.width + margin; ++x)
            parts_.push_back((x + size.width) % size.width);
        for (int y = -margin; y < size.height + margin; ++y)
            parts_.push_back((y + size.height) % size.height * size.width);
    }

    /// The sites of a dimer and those that it touches, alike for both orientations.
    class Around {
    public:
        Around(const WrappedIndices& indices, const Dimer& dimer) {
            const int vertical = -static_cast<int>(dimer.orientation);
            const int column = dimer.anchor.x + margin;
            const int row = dimer.anchor.y + indices.firstRow_;
            const int swap = (column ^ row) & vertical;
            along_ = indices.parts_.data() + (column ^ swap);
            across_ = indices.parts_.data() + (row ^ swap);
            left_ = vertical | 1;
        }

        [[nodiscard]] unsigned anchor() const { return along_[0] + across_[0]; }
        [[nodiscard]] unsigned tail() const { return along_[1] + across_[0]; }

        /// Lattice::bindingEnergy, summed in the same order.
        [[nodiscard]] double energy(const CellCode::Bits* cells,
                                    const ContactTable::ByFace& of) const {
            const unsigned left = across_[left_];
            const unsigned right = across_[-left_];
            return of[0][cells[along_[2] + across_[0]]] + of[1][cells[along_[0] + left]] +
                   of[2][cells[along_[1] + left]] + of[3][cells[along_[-1] + across_[0]]] +
                   of[4][cells[along_[1] + right]] + of[5][cells[along_[0] + right]];
        }

    private:
        const unsigned* along_;
        const unsigned* across_;
        std::ptrdiff_t left_;
    };

private:
    static constexpr int margin = 2;

    std::vector<unsigned> parts_;
    int firstRow_;
};

} // namespace dimerlab
