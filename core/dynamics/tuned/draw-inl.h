// Compiled once for each vector target, so the guard toggles as Highway requires.
#if defined(DIMERLAB_DRAW_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef DIMERLAB_DRAW_INL_H
#undef DIMERLAB_DRAW_INL_H
#else
#define DIMERLAB_DRAW_INL_H
#endif

#include "core/dynamics/tuned/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace dimerlab::tuned::HWY_NAMESPACE {

/// Four words of state for each generator.
using GeneratorStates = std::array<std::array<std::uint32_t, MoveBlock::generators>, 4>;

/// xoshiro128++ (Blackman and Vigna, 2019), one generator in each lane.
class GeneratorLanes {
public:
    HWY_INLINE GeneratorLanes(const GeneratorStates& states, int first)
        : a_(hn::LoadU(wordTag, &states[0][first])), b_(hn::LoadU(wordTag, &states[1][first])),
          c_(hn::LoadU(wordTag, &states[2][first])), d_(hn::LoadU(wordTag, &states[3][first])) {}

    HWY_INLINE void drawInto(std::uint32_t* words) {
        hn::Store(hn::RotateRight<25>(a_ + d_) + a_, wordTag, words);
        const Words shifted = hn::ShiftLeft<9>(b_);
        const Words ac = a_ ^ c_;
        const Words bd = b_ ^ d_;
        a_ = a_ ^ bd;
        b_ = b_ ^ ac;
        c_ = ac ^ shifted;
        d_ = hn::RotateRight<21>(bd);
    }

private:
    Words a_, b_, c_, d_;
};

HWY_INLINE GeneratorStates seedGenerators(RandomStream& seeds) {
    GeneratorStates states;
    for (auto& words : states)
        for (std::size_t i = 0; i < words.size(); i += 2) {
            const std::uint64_t bits = seeds.bits();
            words[i] = static_cast<std::uint32_t>(bits);
            words[i + 1] = static_cast<std::uint32_t>(bits >> 32);
        }
    return states;
}

HWY_INLINE std::uint64_t bitsOf(hn::Mask<WordTag> mask) {
#if HWY_TARGET == HWY_WASM
    return wasm_i32x4_bitmask(mask.raw); // Highway takes the lanes out one by one there.
#else
    std::uint64_t bits = 0;
    hn::StoreMaskBits(wordTag, mask, reinterpret_cast<std::uint8_t*>(&bits));
    return bits;
#endif
}

/// Sets one bit for each move whose word passes the test.
template <class Test>
HWY_INLINE void markMoves(const MoveBlock& block, MoveBlock::MoveBits& marks, Test test) {
    for (int word = 0; word < MoveBlock::moves / 64; ++word) {
        std::uint64_t bits = 0;
        for (int lane = 0; lane < 64; lane += laneCount)
            bits |= bitsOf(test(hn::Load(wordTag, &block.moveWord[64 * word + lane]))) << lane;
        marks[word] = bits;
    }
}

inline void drawBlock(Chain& chain, std::uint64_t number) {
    MoveBlock& block = chain.block;
    RandomStream seeds(chain.stream.child(number));

    // Word i comes from generator i mod 16, however many lanes there are.
    const GeneratorStates forMoves = seedGenerators(seeds);
    for (int first = 0; first < MoveBlock::generators; first += laneCount) {
        GeneratorLanes generator(forMoves, first);
        for (int i = first; i < MoveBlock::moves; i += MoveBlock::generators)
            generator.drawInto(&block.moveWord[i]);
    }

    markMoves(block, block.isDisplacement, [](Words words) HWY_ATTR {
        return words > hn::Set(wordTag, firstDisplacementWord - 1);
    });
    for (int word = 0; word < MoveBlock::moves / 64; ++word)
        block.displacementsBeforeWord[word + 1] =
            block.displacementsBeforeWord[word] + std::popcount(block.isDisplacement[word]);

    const GeneratorStates forDisplacements = seedGenerators(seeds);
    const int displacements = block.displacementsBeforeWord.back();
    for (int first = 0; first < MoveBlock::generators; first += laneCount) {
        GeneratorLanes generator(forDisplacements, first);
        for (int i = first; i < displacements; i += MoveBlock::generators) {
            generator.drawInto(&block.speciesWord[i]);
            generator.drawInto(&block.slotWord[i]);
            generator.drawInto(&block.kindWord[i]);
            generator.drawInto(&block.placeWord[i]);
            generator.drawInto(&block.chanceWord[i]);
        }
    }

    chain.drawnBlock = number;
    chain.markedUpTo = {{-1, -1}};
    chain.batchEnd = 0;
}

/// Marks the exchanges that are not certain to fail. Room for a few more dimers than there are
/// keeps the marks valid through most blocks.
inline void markLiveExchanges(Chain& chain) {
    constexpr int spareDimers = 16;
    for (const Species species : bothSpecies)
        chain.markedUpTo[species] =
            std::min(chain.lattice.counts[species] + spareDimers, chain.lattice.size.sites() / 2);

    // With the top bit turned, a signed comparison does for the unsigned one that AVX2 lacks.
    const auto turned = [](std::uint32_t word) HWY_ATTR {
        return hn::Set(intTag, static_cast<std::int32_t>(word ^ 0x80000000U));
    };
    // For NEON, GCC cannot inline the constructor of a std::array of vectors.
    constexpr std::size_t channels = std::tuple_size_v<decltype(chain.rules.exchanges)>;
    hn::Vec<IntTag> firstWords[channels]; // NOLINT(modernize-avoid-c-arrays)
    hn::Vec<IntTag> liveWords[channels];  // NOLINT(modernize-avoid-c-arrays)
    for (std::size_t i = 0; i < channels; ++i) {
        const ExchangeChannel& channel = chain.rules.exchanges[i];
        firstWords[i] = turned(channel.firstWord);
        liveWords[i] = turned(channel.liveWords(chain.markedUpTo[channel.species]));
    }
    markMoves(chain.block, chain.block.isLiveExchange, [&](Words words) HWY_ATTR {
        // NOLINTBEGIN(modernize-avoid-c-arrays)
        const auto isLiveIn = [&](std::size_t channel) HWY_ATTR {
            return hn::BitCast(intTag, words - asUnsigned(firstWords[channel])) <
                   liveWords[channel];
        };
        // NOLINTEND(modernize-avoid-c-arrays)
        return hn::RebindMask(
            wordTag, hn::Or(hn::Or(isLiveIn(0), isLiveIn(1)), hn::Or(isLiveIn(2), isLiveIn(3))));
    });
}

} // namespace dimerlab::tuned::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
