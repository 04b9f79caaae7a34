// The only file that calls MPI. It is a module of its own, loaded only under a launcher.

#include "core/sampling/ranks.h"

#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <deque>
#include <list>
#include <map>
#include <stdexcept>
#include <thread>
#include <utility>

namespace dimerlab {
namespace {

/// MPI counts in ints, so a message goes in pieces. The tag marks the last.
constexpr std::size_t pieceBytes = std::size_t{1} << 20;
constexpr int innerPiece = 0;
constexpr int lastPiece = 1;

bool isDone(MPI_Request& request) {
    int done = 0;
    MPI_Test(&request, &done, MPI_STATUS_IGNORE);
    return done != 0;
}

/// Return codes go unread: by default MPI ends the job on an error, and says why.
class MpiNetwork final : public Network {
public:
    MpiNetwork() {
        int provided = 0;
        MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
        if (provided < MPI_THREAD_SERIALIZED)
            throw std::runtime_error("this MPI library cannot be called from threads");
        MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
        MPI_Comm_size(MPI_COMM_WORLD, &size_);
    }

    /// A send may only end once it is received, so every rank reads on until all have sent.
    ~MpiNetwork() override {
        const auto readWhile = [this](const auto& condition) {
            for (progress(); condition(); progress())
                std::this_thread::sleep_for(std::chrono::milliseconds(1));
        };
        readWhile([this] { return !outgoing_.empty(); });
        MPI_Request allHaveSent = MPI_REQUEST_NULL;
        MPI_Ibarrier(MPI_COMM_WORLD, &allHaveSent);
        readWhile([&] { return !isDone(allHaveSent) || !incoming_.empty(); });
        MPI_Finalize();
    }

    [[nodiscard]] int rank() const override { return rank_; }
    [[nodiscard]] int size() const override { return size_; }
    [[nodiscard]] bool isSending() const override { return !outgoing_.empty(); }
    void abort(int status) override { MPI_Abort(MPI_COMM_WORLD, status); }

    void send(int receiver, std::shared_ptr<const Bytes> message) override {
        for (std::size_t from = 0; from <= message->size(); from += pieceBytes) {
            const std::size_t bytes = std::min(pieceBytes, message->size() - from);
            outgoing_.push_back({message, MPI_REQUEST_NULL});
            MPI_Isend(message->data() + from, static_cast<int>(bytes), MPI_BYTE, receiver,
                      bytes < pieceBytes ? lastPiece : innerPiece, MPI_COMM_WORLD,
                      &outgoing_.back().request);
        }
    }

    std::optional<Bytes> receive() override {
        if (arrived_.empty())
            progress();
        if (arrived_.empty())
            return std::nullopt;
        Bytes message = std::move(arrived_.front());
        arrived_.pop_front();
        return message;
    }

private:
    struct Outgoing {
        std::shared_ptr<const Bytes> message;
        MPI_Request request;
    };

    struct Incoming {
        MPI_Status status;
        Bytes piece;
        MPI_Request request;
    };

    void progress() {
        // Open MPI reads the wire after a probe that finds nothing, so only a second one is sure.
        for (int misses = 0; misses < 2;)
            misses = startReceiving() ? 0 : misses + 1;
        for (; !incoming_.empty() && isDone(incoming_.front().request); incoming_.pop_front()) {
            const Incoming& incoming = incoming_.front();
            Bytes& message = partial_[incoming.status.MPI_SOURCE];
            message += incoming.piece;
            if (incoming.status.MPI_TAG == lastPiece)
                arrived_.push_back(std::exchange(message, {}));
        }
        outgoing_.remove_if([](Outgoing& outgoing) { return isDone(outgoing.request); });
    }

    bool startReceiving() {
        int found = 0;
        MPI_Message handle = MPI_MESSAGE_NULL;
        MPI_Status status;
        MPI_Improbe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &found, &handle, &status);
        if (found == 0)
            return false;
        int bytes = 0;
        MPI_Get_count(&status, MPI_BYTE, &bytes);
        incoming_.push_back({status, Bytes(bytes, '\0'), MPI_REQUEST_NULL});
        MPI_Imrecv(incoming_.back().piece.data(), bytes, MPI_BYTE, &handle,
                   &incoming_.back().request);
        return true;
    }

    int rank_ = 0;
    int size_ = 1;
    std::list<Outgoing> outgoing_;
    std::list<Incoming> incoming_;
    std::map<int, Bytes> partial_; ///< By sender.
    std::deque<Bytes> arrived_;
};

} // namespace

extern "C" void dimerlabJoinNetwork(std::unique_ptr<Network>& network) {
    network = std::make_unique<MpiNetwork>();
}

} // namespace dimerlab
