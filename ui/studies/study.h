#pragma once

#include "ui/studies/background_task.h"

#include <algorithm>
#include <deque>

namespace dimerlab::ui {

/// A sampling method in the background, with its latest results cached by parameters. Work that
/// was cancelled goes on from where it stopped.
template <class Result>
class Study {
public:
    using Method = std::function<Result(const Parameters&, const Job&, const OnProgress<Result>&)>;

    static constexpr std::size_t cachedResults = 32;
    /// Their checkpoints hold lattices, and are far larger than a result.
    static constexpr std::size_t cachedUnfinished = 4;

    explicit Study(Method method) : method_(std::move(method)) {}

    [[nodiscard]] BackgroundTask& task() { return task_; }
    [[nodiscard]] const BackgroundTask& task() const { return task_; }

    [[nodiscard]] std::optional<Parameters> parameters() const {
        return selected_ ? std::optional(selected_->parameters) : std::nullopt;
    }
    /// Null until the first step for the selected parameters is done.
    [[nodiscard]] const Result* result() const { return resultOf(selected_); }
    /// Of the parameters selected before these, or null.
    [[nodiscard]] const Result* previous() const { return resultOf(previous_); }
    [[nodiscard]] bool finished() const { return selected_ && selected_->finished(); }

    /// Cancels the work unless the parameters are the same.
    void select(const Parameters& parameters) {
        if (selected_ && selected_->parameters == parameters)
            return;
        if (result())
            previous_ = selected_;
        const auto found = std::ranges::find(cache_, parameters, &Entry::parameters);
        selected_ = found != cache_.end() ? *found : std::make_shared<Entry>(parameters);
        if (previous_ == selected_)
            previous_.reset();
        task_.cancel();
    }

    void forgetPrevious() { previous_.reset(); }

    /// Forgets every result, since none is of this method.
    void setMethod(Method method) {
        method_ = std::move(method);
        cache_.clear();
        selected_.reset();
        previous_.reset();
        task_.cancel();
    }

    /// Works on the selected parameters, unless they are finished or in hand.
    void refine() {
        if (!selected_ || finished() || task_.running())
            return;
        remember(selected_);
        task_.start([&task = task_, method = method_, entry = selected_](Job job) {
            const auto show = [&](const Result& result) {
                task.deliver([entry, result] { entry->result = result; });
            };
            job.checkpoints = &entry->checkpoints;
            const Result last = method(entry->parameters, job, show);
            if (last.status.finished) {
                entry->checkpoints.save({});
                show(last);
            }
        });
    }

private:
    struct Entry {
        explicit Entry(Parameters of) : parameters(std::move(of)) {}
        [[nodiscard]] bool finished() const { return result && result->status.finished; }

        Parameters parameters;
        std::optional<Result> result;  ///< Only the window's thread touches it.
        MemoryCheckpoints checkpoints; ///< Only the task's thread touches it.
    };
    using EntryPtr = std::shared_ptr<Entry>;

    static const Result* resultOf(const EntryPtr& entry) {
        return entry && entry->result ? &*entry->result : nullptr;
    }

    void remember(const EntryPtr& entry) {
        std::deque<EntryPtr> kept{entry};
        std::size_t unfinished = 1;
        for (const EntryPtr& older : cache_)
            if (older != entry && older->result && kept.size() < cachedResults &&
                (older->finished() || ++unfinished <= cachedUnfinished))
                kept.push_back(older);
        cache_ = std::move(kept);
    }

    Method method_;
    std::deque<EntryPtr> cache_; ///< The one last worked on comes first.
    EntryPtr selected_;
    EntryPtr previous_;
    BackgroundTask task_;
};

} // namespace dimerlab::ui
