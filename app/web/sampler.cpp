#include "app/web/engine_speed.h"
#include "app/web/messages.h"
#include "core/live/estimator.h"
#include "core/live/transfer.h"

namespace dimerlab::web {
namespace {

class Sampler final : public Role {
public:
    void take(const Json& message, std::string_view bytes) override {
        const std::string type = message.at("type");
        if (type == "sample") {
            turn_ = message.at("turn");
            estimator_.turnTo(unpacked<Estimates>(bytes));
            isSampling_ = true;
            publish();
        } else if (type == "trial") {
            makeTrial(message.at("trial"), unpacked<TrialStart>(bytes));
        } else if (type == "benchmark") {
            send({{"type", "speeds"},
                  {"tuned", engineSpeed(EngineChoice::Auto)},
                  {"plain", engineSpeed(EngineChoice::Plain)}});
        }
    }

    /// A worker hears nothing while it works, so it looks up between steps.
    std::optional<Milliseconds> work() override {
        if (!isSampling_ || estimator_.estimates()->isFinished())
            return std::nullopt;
        const Clock::time_point end = Clock::now() + Milliseconds(100);
        estimator_.work({*executor_}, [end] { return Clock::now() < end; });
        publish();
        return Milliseconds(0);
    }

private:
    void publish() const {
        send({{"type", "estimates"}, {"turn", turn_}}, packed(*estimator_.estimates()));
    }

    /// To cancel it, the page ends the worker.
    void makeTrial(const std::string& trial, const TrialStart& start) const {
        const auto tell = [&start](Json message, std::string_view bytes = {}) {
            message["question"] = start.question;
            send(message, bytes);
        };
        const auto answer = [&](const std::string& text) {
            tell({{"type", "trialAnswer"}, {"text", text}});
        };
        try {
            if (trial == "chances")
                tryChances(start, {*executor_}, answer, [&](const RecordRow& row) {
                    tell({{"type", "trialRow"}}, packed(row));
                });
            else if (std::optional<PathResult> path = tryPath(start, {*executor_}, answer))
                tell({{"type", "trialPath"}}, packed(*std::move(path)));
        } catch (const std::exception& error) {
            answer(error.what());
        }
        tell({{"type", "trialEnded"}});
    }

    std::unique_ptr<Executor> executor_ = makeThreadExecutor();
    Estimator estimator_{Parameters{}};
    bool isSampling_ = false;
    int turn_ = 0;
};

} // namespace

std::unique_ptr<Role> makeSampler() {
    return std::make_unique<Sampler>();
}

} // namespace dimerlab::web
