#include "app/cli/launch.h"

#include "core/io/checkpoint_file.h"
#include "core/io/platform.h"
#include "core/text/input_error.h"
#include "core/text/text.h"
#include "core/version.h"

#include <condition_variable>
#include <cstdlib>
#include <iostream>
#include <thread>

namespace dimerlab::cli {
namespace {

std::atomic<bool> signalled = false;

extern "C" void noteSignal(int /*number*/) {
    signalled = true;
}

/// Turns Ctrl-C, SIGTERM, SIGUSR1, a closed terminal and a closed pipe into a stop request.
/// A signal handler may not request a stop itself.
std::jthread watchSignals(std::stop_source interruption) {
    platform::handleStopSignals(noteSignal);
    return std::jthread(
        [interruption = std::move(interruption)](const std::stop_token& done) mutable {
            std::mutex mutex;
            std::unique_lock lock(mutex);
            std::condition_variable_any pause;
            while (!done.stop_requested() && !signalled)
                pause.wait_for(lock, done, std::chrono::milliseconds(20), [] { return false; });
            if (signalled)
                interruption.request_stop();
        });
}

ExitStatus reportingFailure(const std::function<ExitStatus()>& work) {
    try {
        const ExitStatus status = work();
        if (std::cout.flush())
            return status;
        if (signalled)
            return ExitStatus::Interrupted;
        throw std::runtime_error("cannot write to standard output");
    } catch (const Stopped&) {
        std::cerr << "dimerlab-cli: interrupted; nothing was written\n";
        return ExitStatus::Interrupted;
    } catch (const std::exception& error) {
        std::cerr << "dimerlab-cli: " + std::string(error.what()) + "\n";
        const bool badInput = dynamic_cast<const InputError*>(&error) != nullptr;
        if (!badInput && signalled)
            return ExitStatus::Interrupted;
        return badInput ? ExitStatus::BadInput : ExitStatus::Failure;
    }
}

/// How many processes a launcher says it started: Open MPI's, one that speaks PMI, or Slurm's.
std::uint64_t launchedProcesses() {
    if (const char* mpi = std::getenv("DIMERLAB_MPI");
        mpi != nullptr && (lowerCase(mpi) == "off" || mpi == std::string("0")))
        return 1;
    const bool pmix = std::getenv("PMIX_RANK") != nullptr;
    for (const char* variable :
         {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", pmix ? "SLURM_STEP_NUM_TASKS" : ""})
        if (const char* value = std::getenv(variable))
            return parseWholeNumber(value).value_or(1);
    return 1;
}

std::unique_ptr<Network> joinNetwork(std::uint64_t processes) {
    const std::string started = "started as one of " + std::to_string(processes) + " ranks, but ";
    std::unique_ptr<Network> network;
#ifdef DIMERLAB_MPI_MODULE
    try {
        void* join = platform::loadFunction(DIMERLAB_MPI_MODULE, "dimerlabJoinNetwork");
        reinterpret_cast<void (*)(std::unique_ptr<Network>&)>(join)(network);
    } catch (const std::runtime_error& error) {
        throw std::runtime_error(started + "MPI cannot be loaded: " + error.what());
    }
#endif
    if (!network)
        throw std::runtime_error(started + "built without MPI; use --threads, or build with it");
    if (std::cmp_not_equal(network->size(), processes))
        throw std::runtime_error(started + "MPI sees " + std::to_string(network->size()) +
                                 "; use the launcher of the MPI that this was built with");
    return network;
}

/// Discards what is written to a stream, for as long as it lives.
class Muted final : std::streambuf {
public:
    explicit Muted(std::ostream& stream) : stream_(stream), usual_(stream.rdbuf(this)) {}
    Muted(const Muted&) = delete;
    Muted& operator=(const Muted&) = delete;
    ~Muted() override { stream_.rdbuf(usual_); }

private:
    int_type overflow(int_type character) override { return traits_type::not_eof(character); }

    std::ostream& stream_;
    std::streambuf* usual_;
};

class RankProcess {
public:
    RankProcess(Network& network, const std::stop_token& interruption, std::string call)
        : network_(network), team_(network, interruption), call_(std::move(call)) {}

    ExitStatus run(const Program& program) {
        return team_.isLead() ? lead(program) : follow(program);
    }

    /// The others wait here until the lead has work to share, which some commands never have.
    ranks::Team& join() {
        if (!std::exchange(joined_, true))
            team_.onLead([] { return Bytes(); });
        return team_;
    }

private:
    bool hasTheLeadsCall() {
        return team_.onLead([this] { return call_; }) == call_;
    }

    ExitStatus lead(const Program& program) {
        const ExitStatus status = reportingFailure([&] {
            hasTheLeadsCall(); // The others compare theirs with it.
            return program(team_.stop());
        });
        team_.disband();
        return status;
    }

    ExitStatus follow(const Program& program) {
        std::string trouble = "it fell out of step with rank 0; do all ranks see the same files?";
        bool alike = true;
        try {
            const Muted output(std::cout);
            const Muted errors(std::cerr);
            alike = hasTheLeadsCall();
            if (!alike)
                throw std::runtime_error("it has other arguments or another version than rank 0. "
                                         "To run each rank on its own, set DIMERLAB_MPI=off");
            program(join().stop());
        } catch (const std::exception& error) {
            trouble = error.what();
        } catch (const ranks::OutOfStep&) {
            // Usually the lead has ended, and has said why.
        }
        if (alike && team_.disband())
            return ExitStatus::Done;
        std::cerr << "dimerlab-cli: rank " + std::to_string(network_.rank()) + ": " + trouble +
                         "\n";
        network_.abort(static_cast<int>(ExitStatus::Failure));
        return ExitStatus::Failure;
    }

    Network& network_;
    ranks::Team team_;
    std::string call_;
    bool joined_ = false;
};

/// A process is one rank of at most one job.
RankProcess* thisRank = nullptr;

} // namespace

ExitStatus launch(const std::vector<std::string>& words, const Program& program) {
    platform::prepareProcess();
    return reportingFailure([&] {
        const std::uint64_t processes = launchedProcesses();
        const auto network = processes > 1 ? joinNetwork(processes) : nullptr;
        const std::stop_source interruption;
        const std::jthread watcher = watchSignals(interruption);
        if (!network)
            return program(interruption.get_token());
        RankProcess process(*network, interruption.get_token(),
                            std::string(version) + "\n" + joined(words, "\n"));
        thisRank = &process;
        CheckpointFile::shareThrough([](const auto& work) { return joinTeam()->onLead(work); });
        const ExitStatus status = process.run(program);
        thisRank = nullptr;
        return status;
    });
}

ranks::Team* joinTeam() {
    return thisRank != nullptr ? &thisRank->join() : nullptr;
}

} // namespace dimerlab::cli
