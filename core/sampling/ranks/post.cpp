#include "core/sampling/ranks/post.h"

#include "core/sampling/stepping.h"

namespace dimerlab::ranks {

void serialize(auto& archive, Letter& letter) {
    archive(letter.kind, letter.turn, letter.study, letter.workers, letter.body,
            letter.outcome.values, letter.outcome.failure, letter.share);
}

Post::Post(Link& link, int threads) : link_(link), threads_(threads), boxes_(threads + 1) {}

std::deque<Letter>& Post::boxOf(int address) {
    return address == dealer() ? boxes_.back() : boxes_.at(address - firstWorker());
}

void Post::deliver(int address, Letter letter) {
    if (letter.kind == Letter::Kind::Halt)
        halt_.request_stop();
    else
        boxOf(address).push_back(std::move(letter));
}

void Post::send(int address, Letter letter) {
    const int rank = address == dealer() ? 0 : address / threads_;
    const std::scoped_lock lock(mutex_);
    if (rank == link_.rank())
        deliver(address, std::move(letter));
    else
        link_.send(rank, {.kind = Message::Kind::Letter,
                          .number = static_cast<std::uint64_t>(address),
                          .outcome = {{toBytes(letter)}, {}}});
}

void Post::collect() {
    const std::scoped_lock lock(mutex_);
    while (std::optional<Message> message = link_.receive())
        if (message->kind == Message::Kind::Letter)
            deliver(static_cast<int>(message->number),
                    fromBytes<Letter>(std::move(message->outcome.values.at(0))));
    if (link_.isRoundOver())
        close();
}

void Post::close() {
    isClosed_ = true;
    halt_.request_stop();
}

std::optional<Letter> Post::take(int worker, std::uint64_t turn, Letter::Kind kind) {
    collect();
    const std::scoped_lock lock(mutex_);
    std::deque<Letter>& box = boxOf(worker);
    std::erase_if(box, [turn](const Letter& letter) { return letter.turn < turn; });
    const auto found = std::ranges::find_if(box, [&](const Letter& letter) {
        return letter.kind == kind && (letter.turn == turn || kind == Letter::Kind::Begin);
    });
    if (found == box.end())
        return std::nullopt;
    Letter letter = std::move(*found);
    box.erase(found);
    return letter;
}

std::optional<Letter> Post::takeNextTurn(int worker) {
    return take(worker, 0, Letter::Kind::Begin);
}

std::deque<Letter> Post::takeDealers() {
    collect();
    const std::scoped_lock lock(mutex_);
    return std::exchange(boxes_.back(), {});
}

} // namespace dimerlab::ranks
