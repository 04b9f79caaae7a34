#pragma once

#include "core/model/lattice_size.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace dimerlab {

struct GrowthSample {
    double time = 0;
    PerSpecies<int> largest;
    PerSpecies<double> coverage;

    bool operator==(const GrowthSample&) const = default;
};

enum class MarkKind : std::uint8_t { Change, StitchedPath };

/// One thing that the user did to the run. A drag lasts for a while.
struct EditMark {
    double from = 0;
    double to = 0;
    std::string label;
    MarkKind kind = MarkKind::Change;
    std::optional<double> skippedWait{}; ///< Before a stitched path, if it is known.
};

enum class Gesture : std::uint8_t { Begins, Continues };

struct GrowthCurves {
    std::vector<GrowthSample> samples; ///< At least one. The last is the present.
    std::vector<EditMark> marks;
};

using GrowthPtr = std::shared_ptr<const GrowthCurves>;

/// Adds a run's curves to those of the few runs before it.
void keepLatest(std::vector<GrowthPtr>& earlier, GrowthPtr curves);

/// A whole run in bounded memory: when it is full, every second sample goes.
class GrowthHistory {
public:
    static constexpr std::size_t sampleLimit = 400;
    static constexpr std::size_t markLimit = 100;

    explicit GrowthHistory(LatticeSize size);

    /// Samples are taken at the multiples of this many time units.
    [[nodiscard]] std::uint64_t stride() const { return stride_; }
    /// Takes the place of a sample at the same time.
    void add(const GrowthSample& sample);
    void mark(EditMark mark, Gesture gesture);
    /// Forgets whatever came after this time.
    void cut(double time);

    /// In order of time.
    [[nodiscard]] const std::vector<GrowthSample>& samples() const { return samples_; }
    [[nodiscard]] const std::vector<EditMark>& marks() const { return marks_; }
    /// Without what came after the present sample.
    [[nodiscard]] GrowthCurves upTo(const GrowthSample& present) const;

private:
    std::uint64_t finestStride_;
    std::uint64_t stride_;
    std::vector<GrowthSample> samples_;
    std::vector<EditMark> marks_;
};

} // namespace dimerlab
