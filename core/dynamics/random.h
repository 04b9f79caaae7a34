#pragma once

#include <cstdint>
#include <string_view>

namespace dimerlab {

/// The output function of SplitMix64 (Steele, Lea and Flood, 2014), with Stafford's constants.
constexpr std::uint64_t mixBits(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * 0xbf58476d1ce4e5b9;
    bits = (bits ^ (bits >> 27)) * 0x94d049bb133111eb;
    return bits ^ (bits >> 31);
}

/// 2^64 divided by the golden ratio: the step of SplitMix64.
inline constexpr std::uint64_t goldenStep = 0x9e3779b97f4a7c15;

/// Names a random stream by hashing a path such as seed / "rate" / round / trial. What a task
/// draws then depends on what the task is, never on who runs it or when.
struct StreamKey {
    std::uint64_t bits = 0;

    [[nodiscard]] constexpr StreamKey child(std::uint64_t index) const {
        return {mixBits(mixBits(bits + goldenStep) + goldenStep * index)};
    }

    [[nodiscard]] constexpr StreamKey child(std::string_view name) const {
        StreamKey key = *this;
        for (const char letter : name)
            key = key.child(static_cast<unsigned char>(letter));
        return key;
    }

    bool operator==(const StreamKey&) const = default;
};

constexpr StreamKey streamKey(std::uint64_t seed, std::string_view method) {
    return StreamKey{seed}.child(method);
}

/// Maps 32 random bits to 0 … count − 1. Each value's chance is right to within 2^-32.
constexpr std::uint32_t scaleBits(std::uint32_t bits, std::uint32_t count) {
    return static_cast<std::uint32_t>((std::uint64_t{bits} * count) >> 32);
}

/// SplitMix64. It can start anywhere in its stream, so a position is all there is to save.
class RandomStream {
public:
    explicit constexpr RandomStream(StreamKey key, std::uint64_t position = 0)
        : state_(key.bits + position * goldenStep) {}

    constexpr std::uint64_t bits() { return mixBits(state_ += goldenStep); }

    /// From 0 up to, but not including, 1.
    constexpr double uniform() { return static_cast<double>(bits() >> 11) * 0x1p-53; }

    /// From 0 to count − 1, for counts below 2^24.
    constexpr int below(int count) {
        return static_cast<int>(((bits() >> 24) * static_cast<std::uint64_t>(count)) >> 40);
    }

private:
    std::uint64_t state_;
};

} // namespace dimerlab
