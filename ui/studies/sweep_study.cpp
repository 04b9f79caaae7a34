#include "ui/studies/sweep_study.h"

#include "core/io/files.h"
#include "core/io/outputs.h"
#include "core/sweep/settings_text.h"
#include "core/sweep/sweep_csv.h"

#include <algorithm>

namespace dimerlab::ui {

bool SweepStudy::shows(const SweepResults& method, const SweepPlan& plan) const {
    return hasCellsOf(method, plan) && plan.repeats == plan_.repeats;
}

bool SweepStudy::hasCellsOf(const SweepResults& method, const SweepPlan& plan) const {
    return !known_.empty() && method.hasMethodOf(results()) && plan.axes == plan_.axes &&
           plan.pointAt(cells_.front().point.varied).parameters == cells_.front().point.parameters;
}

void SweepStudy::select(const SweepResults& results, const SweepPlan& plan) {
    if (!shows(results, plan))
        task_.cancel();
    if (!hasCellsOf(results, plan)) {
        ++selection_;
        file_.reset();
        fileFailure_.clear();
    }
    const auto found = std::ranges::find_if(
        known_, [&](const SweepResults& known) { return known.hasMethodOf(results); });
    selected_ = found - known_.begin();
    if (found == known_.end())
        known_.emplace_back(results.method(), results.options());
    for (const SweepRow& row : results.rows())
        known_[selected_].add(row);
    const int repeatsBefore = std::exchange(plan_, plan).repeats;
    recount();
    if (file_ && plan.repeats > repeatsBefore) {
        std::vector<SweepRow> further = this->results().rowsOf(plan);
        std::erase_if(further,
                      [=](const SweepRow& row) { return row.point.repeat <= repeatsBefore; });
        addToFile(further);
    }
}

void SweepStudy::start(const MethodCall& method) {
    pointProgress_ = 0;
    task_.start([this, method, points = results().pending(plan_), index = selected_,
                 selection = selection_](Job job) {
        job.checkpoints = &inHand_.checkpoints;
        for (const SweepPoint& point : points) {
            const std::string identity = std::to_string(index) + ' ' +
                                         std::to_string(point.repeat) + ' ' +
                                         settingsText(settingsLeadingTo(point.parameters));
            if (std::exchange(inHand_.identity, identity) != identity)
                inHand_.checkpoints.save({});
            const auto row = measurePoint(method, point, job, [this](const Measurement& now) {
                task_.deliver([this, share = now.status.progress] { pointProgress_ = share; });
            });
            if (!row)
                return;
            task_.deliver([this, index, selection, row = *row] { take(index, row, selection); });
        }
    });
}

void SweepStudy::saveTo(const QString& path) {
    const SweepResults empty(results().method(), results().options());
    SweepResults planned = empty;
    planned.widenTo(plan_);
    for (const SweepRow& row : results().rowsOf(plan_))
        planned.add(row);
    file_.reset();
    lockAgainstOthers(path.toStdString());
    writeFile(path.toStdString(), sweepCsv(planned));
    file_.emplace(path.toStdString(), empty, plan_);
    path_ = path;
    fileFailure_.clear();
}

void SweepStudy::take(std::size_t method, const SweepRow& row, int selection) {
    known_.at(method).add(row);
    pointProgress_ = 0;
    recount();
    if (file_ && selection == selection_)
        addToFile({row});
}

void SweepStudy::addToFile(const std::vector<SweepRow>& rows) {
    try {
        for (const SweepRow& row : rows)
            file_->add(row);
        if (results().pending(plan_).empty())
            file_->tidy();
    } catch (const std::exception& error) {
        file_.reset();
        fileFailure_ = QString::fromUtf8(error.what());
    }
}

void SweepStudy::recount() {
    cells_ = results().cells(plan_);
    ++revision_;
}

} // namespace dimerlab::ui
