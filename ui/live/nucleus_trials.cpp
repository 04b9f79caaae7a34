#include "ui/live/nucleus_trials.h"

#include "core/analysis/shares.h"
#include "core/live/odds.h"
#include "ui/plots/study_plots.h"
#include "ui/style/labels.h"

namespace dimerlab::ui {
namespace {

QString stitchedPathLabel(const Snapshot& snapshot, const RateResult& rates) {
    QString label;
    for (const EditMark& mark : snapshot.growth.marks()) {
        if (mark.kind != MarkKind::StitchedPath || mark.from > snapshot.time())
            continue;
        label = snapshot.time() < mark.to ? "This path is stitched from many short runs."
                                          : "A stitched path led here.";
        // The chart's rates are far better than the path's one pass, if no edit has come since.
        const std::optional<Estimate> refined = meanWaitOf(rates, snapshot.parameters.size);
        if (refined && refined->error && &mark == &snapshot.growth.marks().back())
            label += " Mean wait skipped: " + estimateLabel(*refined) + " time units.";
        else if (mark.skippedWait)
            label += " Mean wait skipped: of the order of " +
                     powerOfTenLabel(qRound(std::log10(*mark.skippedWait))) + " time units.";
    }
    return label;
}

} // namespace

NucleusTrials::NucleusTrials(Session& session, const LiveEstimates& estimates)
    : session_(session), estimates_(estimates) {
    connect(&task_, &BackgroundTask::changed, this, &NucleusTrials::changed);
    connect(&estimates, &LiveEstimates::changed, this, &NucleusTrials::changed);
    connect(&session, &Session::redirected, this, &NucleusTrials::forget);
    connect(&session, &Session::snapshotArrived, this, &NucleusTrials::changed);
}

void NucleusTrials::toggle(NucleusTrial trial) {
    const bool cancels = inHand() == trial;
    forget();
    if (cancels)
        return;
    trial_ = trial;
    session_.setPlaying(false);
    session_.setBoxLayout(BoxLayout::Single);
    session_.whenUpToDate(this, [this, asked = asked_](const SnapshotPtr& snapshot) {
        if (asked != asked_)
            return;
        if (trial_ == NucleusTrial::Chances)
            askChances(snapshot);
        else
            askForPath(snapshot);
        emit changed();
    });
}

std::optional<NucleusTrial> NucleusTrials::inHand() const {
    return task_.running() ? std::optional(trial_) : std::nullopt;
}

QString NucleusTrials::answer() const {
    if (!task_.failure().isEmpty())
        return task_.failure();
    if (answer_.isEmpty() && session_.snapshot())
        return stitchedPathLabel(*session_.snapshot(), estimates_.now().rates.result);
    return answer_;
}

void NucleusTrials::askChances(const SnapshotPtr& snapshot) {
    // A species' chances are those of its largest cluster, which must have room left to grow.
    const int crystal = snapshot->parameters.size.sites() / 6;
    std::vector<Species> candidates;
    for (const Species species : bothSpecies)
        if (const int size = snapshot->lattice.largest[species];
            size >= Census::basinSize && size < crystal)
            candidates.push_back(species);
    if (candidates.empty()) {
        answer_ = std::ranges::max(snapshot->lattice.largest.values) >= crystal
                      ? "That is a crystal already. Restart, and plant a nucleus to ask about."
                      : QString("No cluster has %1 dimers. Plant a nucleus, then ask again.")
                            .arg(Census::basinSize);
        return;
    }
    answer_ = "Running copies from this moment…";
    task_.start([this, snapshot, candidates, asked = asked_](const Job& job) {
        const Keyframe& now =
            *std::ranges::find(snapshot->record.keyframes, snapshot->moves, &Keyframe::moves);
        QStringList lines;
        for (const Species species : candidates) {
            lines << QString();
            const auto show = [&](const ChancesResult& result) {
                lines.back() = chancesLabel(species, result);
                task_.deliver(job, [this, text = lines.join('\n')] { answer_ = text; });
            };
            const ChancesResult found =
                sampleChances(snapshot->parameters, *now.configuration,
                              {.species = species, .question = asked}, job, show);
            RecordRow row{RowKind::Chances, snapshot->parameters, snapshot->time()};
            row.copies = {species, found.startSize, found.grew + found.dissolved, found.grew};
            task_.deliver(
                job, [this, row] { emit session_.recorded(session_.course().signedRow(row)); });
        }
    });
}

void NucleusTrials::askForPath(const SnapshotPtr& snapshot) {
    const Parameters parameters = snapshot->parameters;
    // The path starts from a solution, and would take the crystal's place.
    if (std::ranges::max(snapshot->lattice.largest.values) >=
        Census::crystalSize(parameters.size)) {
        answer_ = "There is a crystal already, so no wait is left to skip. Restart first.";
        return;
    }
    if (parameters.size.sites() > mostSitesSampledWhole) {
        answer_ = "Skipping needs a lattice of at most 256 × 256 sites.";
        return;
    }
    answer_ = "Looking for a path over the barrier…";
    task_.start([this, parameters, asked = asked_](const Job& job) {
        const auto show = [&](const PathResult& path) {
            task_.deliver(job, [this, size = path.sizeReached] {
                answer_ = QString("Looking for a path over the barrier: at %1 dimers…").arg(size);
            });
        };
        PathResult found = sampleNucleationPath(parameters, {{}, asked, 200}, job, show);
        task_.deliver(job, [this, path = std::move(found)] {
            if (path.frames.size() > 1)
                session_.playPath(path);
            else
                answer_ = "No path. " + notesOr(path.status, "Nothing nucleates here.");
        });
    });
}

void NucleusTrials::forget() {
    ++asked_;
    answer_.clear();
    task_.cancel();
}

QString chancesLabel(Species species, const ChancesResult& result) {
    QString label = QString("%1 (%2): %3 of %4 copies grew")
                        .arg(colourTitle(species))
                        .arg(result.startSize)
                        .arg(result.grew)
                        .arg(result.grew + result.dissolved);
    if (result.undecided > 0)
        label += QString(", %1 more undecided").arg(result.undecided);
    if (!result.status.finished)
        return label + "…";
    return label + (result.chance ? ", " + toQString(shareText({{result.grew, result.dissolved}}))
                                  : QString());
}

} // namespace dimerlab::ui
