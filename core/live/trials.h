#pragma once

// Two questions about one moment of a run: "What are its chances?" and "Skip the wait".

#include "core/io/record.h"
#include "core/live/snapshot.h"
#include "core/sampling/nucleation_path.h"
#include "core/sampling/rate.h"

namespace dimerlab {

/// One moment of a run, with all that a trial needs of it.
struct TrialStart {
    Parameters parameters;
    double time = 0;
    Configuration configuration;
    std::uint64_t question = 0; ///< Another number gives other random numbers.
};

TrialStart trialStartAt(const Snapshot& snapshot, std::uint64_t question);

/// Is given the whole answer so far, as often as it changes.
using OnAnswer = std::function<void(const std::string&)>;

/// Runs copies for each colour whose largest cluster is a nucleus, and gives a row for each. If
/// there is none, the answer says why.
void tryChances(const TrialStart& start, const Job& job, const OnAnswer& onAnswer,
                const std::function<void(const RecordRow&)>& onRow);

/// Empty if there is no path to play, and the answer then says why.
std::optional<PathResult> tryPath(const TrialStart& start, const Job& job,
                                  const OnAnswer& onAnswer);

/// A round speed at which the path can be followed.
double speedToWatch(const PathResult& path);

/// Names a stitched path that has led to this moment. Empty if there is none.
std::string stitchedPathText(const Snapshot& snapshot, const RateResult& rates);

} // namespace dimerlab
