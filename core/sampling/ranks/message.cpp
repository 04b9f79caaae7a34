#include "core/sampling/ranks/message.h"

#include "core/sampling/stepping.h"
#include "core/text/input_error.h"

namespace dimerlab::ranks {

void serialize(auto& archive, Message& message) {
    archive(message.kind, message.sender, message.round, message.number, message.share,
            message.interrupted, message.outcome.values, message.outcome.failure);
}

void Failure::raise() const {
    if (kind == Kind::Stopped)
        throw Stopped();
    if (kind == Kind::BadInput)
        throw InputError(message);
    throw std::runtime_error(message);
}

std::optional<Failure> Failure::of(const std::function<void()>& work) {
    try {
        work();
        return std::nullopt;
    } catch (const Stopped&) {
        return Failure{Kind::Stopped, {}};
    } catch (const InputError& error) {
        return Failure{Kind::BadInput, error.what()};
    } catch (const std::exception& error) {
        return Failure{Kind::Other, error.what()};
    }
}

Outcome Outcome::of(const std::function<Bytes()>& work) {
    Outcome outcome;
    outcome.failure = Failure::of([&] { outcome.values.push_back(work()); });
    return outcome;
}

std::vector<Bytes> Outcome::take() {
    if (failure)
        failure->raise();
    return std::move(values);
}

Bytes encode(const Message& message) {
    return toBytes(message);
}

Message decode(Bytes bytes) {
    return fromBytes<Message>(std::move(bytes));
}

} // namespace dimerlab::ranks
