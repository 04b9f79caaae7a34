#include "app/cli/workers.h"

#include "app/cli/launch.h"

namespace dimerlab::cli {
namespace {

/// Only the loading is shared. A save waits for no other rank, so it works after one has died.
class LeadsCheckpoints final : public Checkpoints {
public:
    LeadsCheckpoints(const Workers& workers, const std::filesystem::path& path,
                     const CheckpointFile::Identity& identity) {
        loaded_ = workers.onLead([&] { return file_.emplace(path, identity).load(); });
    }

    Bytes load() override { return std::move(loaded_); }
    bool isDue() override { return file_ && file_->isDue(); }

    void save(Bytes state) override {
        if (file_)
            file_->save(std::move(state));
    }

private:
    std::optional<CheckpointFile> file_;
    Bytes loaded_;
};

} // namespace

Workers::Workers(int threads)
    : team_(joinTeam()),
      executor_(team_ != nullptr ? team_->makeExecutor(threads) : makeThreadExecutor(threads)) {}

bool Workers::isLead() const {
    return team_ == nullptr || team_->isLead();
}

Bytes Workers::onLead(const std::function<Bytes()>& work) const {
    return team_ != nullptr ? team_->onLead(work) : work();
}

std::unique_ptr<Checkpoints>
Workers::checkpointFile(const std::filesystem::path& path,
                        const CheckpointFile::Identity& identity) const {
    return std::make_unique<LeadsCheckpoints>(*this, path, identity);
}

void Workers::requireSame(const std::string& text, const std::string& source) const {
    if (onLead([&] { return text; }) != text)
        throw std::runtime_error(source + " is not the same here as on rank 0");
}

} // namespace dimerlab::cli
