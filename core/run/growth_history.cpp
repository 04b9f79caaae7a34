#include "core/run/growth_history.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace dimerlab {

// A wider lattice changes less in a time unit, and costs more to read.
GrowthHistory::GrowthHistory(LatticeSize size)
    : finestStride_(std::max(1, size.width / 16)), stride_(finestStride_) {}

void GrowthHistory::add(const GrowthSample& sample) {
    const auto place = std::ranges::lower_bound(samples_, sample.time, {}, &GrowthSample::time);
    if (place != samples_.end() && place->time == sample.time)
        *place = sample;
    else
        samples_.insert(place, sample);

    while (samples_.back().time / static_cast<double>(stride_) + 1 >= sampleLimit) {
        const auto finer = static_cast<double>(stride_);
        stride_ *= 2;
        std::erase_if(samples_, [finer](const GrowthSample& one) {
            return std::fmod(one.time, 2 * finer) == finer;
        });
        if (samples_.empty())
            return;
    }
}

void GrowthHistory::mark(EditMark mark, Gesture gesture) {
    if (gesture == Gesture::Continues && !marks_.empty()) {
        marks_.back().to = mark.to;
        marks_.back().label = std::move(mark.label);
        return;
    }
    if (marks_.size() == markLimit)
        marks_.erase(marks_.begin());
    marks_.push_back(std::move(mark));
}

void GrowthHistory::cut(double time) {
    std::erase_if(samples_, [time](const GrowthSample& one) { return one.time > time; });
    std::erase_if(marks_, [time](const EditMark& one) { return one.from > time; });
    for (EditMark& one : marks_)
        one.to = std::min(one.to, time);
    while (stride_ > finestStride_ && 4 * time / static_cast<double>(stride_) < sampleLimit)
        stride_ /= 2;
}

GrowthCurves GrowthHistory::upTo(const GrowthSample& present) const {
    GrowthHistory past = *this;
    past.cut(present.time);
    past.samples_.push_back(present);
    return {std::move(past.samples_), std::move(past.marks_)};
}

void keepLatest(std::vector<GrowthPtr>& earlier, GrowthPtr curves) {
    constexpr std::size_t mostKept = 8;
    if (earlier.size() == mostKept)
        earlier.erase(earlier.begin());
    earlier.push_back(std::move(curves));
}

} // namespace dimerlab
