#include "ui/live/growth_history.h"

#include <algorithm>

namespace dimerlab::ui {

// A wider lattice changes less in a time unit, and costs more to read.
GrowthHistory::GrowthHistory(LatticeSize size) : stride_(std::max(1, size.width / 16)) {}

void GrowthHistory::add(const GrowthSample& sample) {
    samples_.push_back(sample);
    if (samples_.size() < sampleLimit)
        return;
    for (std::size_t kept = 0; kept < sampleLimit / 2; ++kept)
        samples_[kept] = samples_[2 * kept];
    samples_.resize(sampleLimit / 2);
    stride_ *= 2;
}

void GrowthHistory::mark(double time, std::string label, Gesture gesture) {
    if (gesture == Gesture::Continues && !marks_.empty()) {
        marks_.back().to = time;
        marks_.back().label = std::move(label);
        return;
    }
    if (marks_.size() == markLimit)
        marks_.erase(marks_.begin());
    marks_.push_back({time, time, std::move(label)});
}

} // namespace dimerlab::ui
