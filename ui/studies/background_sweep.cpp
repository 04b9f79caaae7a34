#include "ui/studies/background_sweep.h"

#include "core/io/files.h"
#include "core/io/outputs.h"
#include "core/io/settings_text.h"
#include "core/sweep/sweep_calls.h"
#include "core/sweep/sweep_csv.h"

#include <algorithm>

namespace dimerlab::ui {

class BackgroundSweep::Points final : public SweepCalls {
public:
    Points(BackgroundSweep& owner, const MethodCall& method, const SweepPlan& plan,
           const SweepResults& known, std::size_t index, int selection)
        : SweepCalls(method, plan, known), owner_(owner), plan_(plan), index_(index),
          selection_(selection), earlier_(std::exchange(owner.inHand_, {})) {}

    Bytes load(std::size_t call) override { return std::move(earlier_[identityOf(call)]); }
    void save(std::size_t call, Bytes state) override {
        owner_.inHand_[identityOf(call)] = std::move(state);
    }

    bool goOn() override {
        owner_.task_.deliver(
            [&owner = owner_, share = progressInHand()] { owner.pointProgress_ = share; });
        return true;
    }

private:
    void take(std::size_t call, SweepRow row) override {
        owner_.inHand_.erase(identityOf(call));
        earlier_.erase(identityOf(call));
        owner_.task_.deliver([&owner = owner_, index = index_, selection = selection_,
                              row = std::move(row)] { owner.take(index, row, selection); });
    }

    [[nodiscard]] std::string identityOf(std::size_t call) const {
        const SweepPoint point = plan_.point(call);
        return std::to_string(index_) + ' ' + std::to_string(point.repeat) + ' ' +
               settingsText(settingsLeadingTo(point.parameters));
    }

    BackgroundSweep& owner_;
    const SweepPlan& plan_;
    std::size_t index_;
    int selection_;
    std::map<std::string, Bytes> earlier_;
};

bool BackgroundSweep::shows(const SweepResults& method, const SweepPlan& plan) const {
    return hasCellsOf(method, plan) && plan.repeats == plan_.repeats;
}

bool BackgroundSweep::hasCellsOf(const SweepResults& method, const SweepPlan& plan) const {
    return !known_.empty() && method.hasMethodOf(results()) && plan.axes == plan_.axes &&
           plan.pointAt(cells_.front().point.varied).parameters == cells_.front().point.parameters;
}

void BackgroundSweep::select(const SweepResults& results, const SweepPlan& plan) {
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

void BackgroundSweep::start(const MethodCall& method) {
    pointProgress_ = 0;
    task_.start([this, method, plan = plan_, known = results(), index = selected_,
                 selection = selection_](const Job& job) {
        Points points(*this, method, plan, known, index, selection);
        runSideBySide(points, job);
    });
}

void BackgroundSweep::saveTo(const QString& path) {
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

void BackgroundSweep::take(std::size_t method, const SweepRow& row, int selection) {
    known_.at(method).add(row);
    pointProgress_ = 0;
    recount();
    if (file_ && selection == selection_)
        addToFile({row});
}

void BackgroundSweep::addToFile(const std::vector<SweepRow>& rows) {
    try {
        file_->add(rows);
        if (results().pending(plan_) == 0)
            file_->tidy();
    } catch (const std::exception& error) {
        file_.reset();
        fileFailure_ = QString::fromUtf8(error.what());
    }
}

void BackgroundSweep::recount() {
    cells_ = results().cells(plan_);
    ++revision_;
}

} // namespace dimerlab::ui
