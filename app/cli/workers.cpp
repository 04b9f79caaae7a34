#include "app/cli/workers.h"

#include "app/cli/launch.h"

namespace dimerlab::cli {

Workers::Workers(int threads)
    : team_(joinTeam()), threads_(threads),
      executor_(team_ != nullptr ? team_->makeExecutor(threads) : makeThreadExecutor(threads)) {}

bool Workers::isLead() const {
    return team_ == nullptr || team_->isLead();
}

Bytes Workers::onLead(const std::function<Bytes()>& work) const {
    return team_ != nullptr ? team_->onLead(work) : work();
}

void Workers::runSideBySide(IndependentCalls& calls, const std::stop_token& stop,
                            EngineChoice engine) const {
    if (team_ != nullptr)
        team_->runSideBySide(calls, threads_, engine);
    else
        dimerlab::runSideBySide(calls, {*executor_, stop, engine});
}

void Workers::requireSame(const std::string& text, const std::string& source) const {
    if (onLead([&] { return text; }) != text)
        throw std::runtime_error(source + " is not the same here as on rank 0");
}

} // namespace dimerlab::cli
