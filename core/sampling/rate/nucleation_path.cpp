#include "core/sampling/nucleation_path.h"

#include "core/model/parameter_specs.h"
#include "core/sampling/rate/forward_flux.h"
#include "core/sampling/survey.h"

#include <algorithm>

namespace dimerlab {
namespace {

/// The ancestors of one arrival at the last interface, drawn by weight, from the first interface
/// up.
std::vector<const Arrival*> lineOfDescent(const std::vector<std::vector<Arrival>>& generations,
                                          StreamKey key) {
    const std::vector<Arrival>& last = generations.back();
    std::size_t index = ArrivalPicker(last, key)(0);
    std::vector<const Arrival*> line(generations.size());
    for (std::size_t stage = line.size(); stage-- > 0;) {
        line[stage] = &generations[stage].at(index);
        index = line[stage]->origin.parent;
    }
    return line;
}

std::vector<PathFrame> replay(const std::vector<const Arrival*>& line, Trajectory& trajectory,
                              LatticeSize size, int mostFrames) {
    std::int64_t total = 0;
    for (const Arrival* arrival : line)
        total += arrival->origin.steps;
    const std::int64_t interval = total / mostFrames + 1;

    std::vector<PathFrame> frames;
    std::int64_t time = 0;
    for (std::size_t piece = 0; piece < line.size(); ++piece) {
        const Origin& origin = line[piece]->origin;
        trajectory.resume(piece == 0 ? origin.solution : line[piece - 1]->stored, {origin.stream});
        for (const std::int64_t end = time + origin.steps; time < end;) {
            const std::int64_t stride = std::min(end - time, interval - time % interval);
            const int largest = trajectory.advance(static_cast<int>(stride));
            time += stride;
            if (time % interval == 0 || time == total)
                frames.push_back({static_cast<double>(time - interval), largest,
                                  expand(trajectory.store(), size)});
        }
    }
    return frames;
}

} // namespace

PathResult sampleNucleationPath(const Parameters& parameters, const PathOptions& options,
                                const Job& job, const OnProgress<PathResult>& onProgress) {
    validate(parameters);
    const StreamKey key = streamKey(parameters.seed, "path").child(options.attempt);
    const Dynamics dynamics = latticeDynamics(parameters, options.species, job);
    const ForwardFlux flux(dynamics, {}, key, job);
    FluxState state = flux.start();
    state.keepsAncestors = true;

    PathResult result;
    const Survey survey(parameters, job.stop);
    for (const Species species : survey.obstaclesTo(options.species)) {
        survey.addNote(result.status, survey.verdict(species), species);
        result.status.finished = true;
    }
    if (result.status.finished)
        return result;
    try {
        while (state.end == FluxEnd::StillGrowing) {
            flux.step(state);
            result.sizeReached = state.stages.back().size;
            if (onProgress)
                onProgress(result);
        }
        const RateCurve curve = flux.curve(state);
        if (curve.nucleationRate) {
            const auto line = lineOfDescent(state.ancestors, key.child("line"));
            result.frames =
                replay(line, *dynamics.makeTrajectory(), parameters.size, options.frames);
            result.winner = line.back()->leader;
            result.meanWait = 1 / (curve.nucleationRate->value * parameters.size.sites());
        }
        result.status = {true, 1};
        for (const std::string& note : explainFlux(state, curve))
            result.status.add(note);
    } catch (const Stopped&) {
        result.frames.clear();
    }
    return result;
}

} // namespace dimerlab
