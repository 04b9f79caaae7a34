#include "core/sampling/ranks/message.h"

#include "core/sampling/stepping.h"
#include "core/text/input_error.h"

namespace dimerlab::ranks {

void serialize(auto& archive, Message& message) {
    archive(message.kind, message.sender, message.round, message.number, message.interrupted,
            message.outcome.values, message.outcome.failure);
}

void Failure::raise() const {
    if (kind == Kind::Stopped)
        throw Stopped();
    if (kind == Kind::BadInput)
        throw InputError(message);
    throw std::runtime_error(message);
}

Outcome Outcome::of(const std::function<Bytes()>& work) {
    Outcome outcome;
    try {
        outcome.values.push_back(work());
    } catch (const Stopped&) {
        outcome.failure = {Failure::Kind::Stopped, {}};
    } catch (const InputError& error) {
        outcome.failure = {Failure::Kind::BadInput, error.what()};
    } catch (const std::exception& error) {
        outcome.failure = {Failure::Kind::Other, error.what()};
    }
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
