#include "ui/live/live_estimates.h"

namespace dimerlab::ui {

LiveEstimates::LiveEstimates(Session& session)
    : now_(std::make_shared<Estimates>(
          withPinned(noEstimatesAt(session.parameters()), session.pinned()))),
      estimator_(session.parameters()) {
    connect(&task_, &BackgroundTask::changed, this, &LiveEstimates::changed);
    connect(&session, &Session::parametersChanged, this, [this, &session] {
        if (noEstimatesAt(session.parameters()).parameters != now_->parameters)
            turnTo(preview(*now_, session.parameters()));
    });
    // Another lesson is too far off for a preview.
    connect(&session, &Session::presetChanged, this, [this, &session] {
        turnTo(withPinned(noEstimatesAt(session.parameters()), session.pinned()));
    });
    connect(&session, &Session::boxesChanged, this,
            [this, &session] { turnTo(withPinned(*now_, session.pinned())); });
}

void LiveEstimates::setSampling(bool on) {
    isSampling_ = on;
    turnTo(*now_);
}

void LiveEstimates::turnTo(Estimates meanwhile) {
    now_ = std::make_shared<Estimates>(std::move(meanwhile));
    task_.start([this, first = now_, samples = isSampling_](const Job& job) {
        const auto deliver = [&] {
            task_.deliver(job, [this, newest = estimator_.estimates()] { now_ = newest; });
            return true;
        };
        estimator_.turnTo(*first);
        deliver();
        if (samples)
            estimator_.work(job, deliver);
    });
    emit conditionsChanged();
}

} // namespace dimerlab::ui
