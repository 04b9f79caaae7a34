#pragma once

#include "core/model/lattice_size.h"

#include <string>
#include <vector>

namespace dimerlab::ui {

struct GrowthSample {
    double time = 0;
    PerSpecies<int> largest;
    PerSpecies<double> coverage;

    bool operator==(const GrowthSample&) const = default;
};

/// One change of conditions. A drag of a slider lasts for a while.
struct EditMark {
    double from = 0;
    double to = 0;
    std::string label;
};

enum class Gesture : std::uint8_t { Begins, Continues };

/// A whole run in bounded memory: when it is full, every second sample goes.
class GrowthHistory {
public:
    static constexpr std::size_t sampleLimit = 400;
    static constexpr std::size_t markLimit = 100;

    explicit GrowthHistory(LatticeSize size);

    /// The time unit of the next sample.
    [[nodiscard]] std::uint64_t due() const { return samples_.size() * stride_; }
    void add(const GrowthSample& sample);
    void mark(double time, std::string label, Gesture gesture);

    [[nodiscard]] const std::vector<GrowthSample>& samples() const { return samples_; }
    [[nodiscard]] const std::vector<EditMark>& marks() const { return marks_; }

private:
    std::uint64_t stride_;
    std::vector<GrowthSample> samples_;
    std::vector<EditMark> marks_;
};

} // namespace dimerlab::ui
