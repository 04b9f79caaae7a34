#include "ui/window/run_status.h"

#include "ui/style/labels.h"

namespace dimerlab::ui {

RunStatus::RunStatus(Session& session) : session_(session) {
    connect(&session, &Session::snapshotArrived, this, &RunStatus::measure);
    connect(&session, &Session::parametersChanged, this, &RunStatus::refresh);
    connect(&session, &Session::playbackChanged, this, [this] {
        sinceMeasured_.invalidate();
        movesASecond_.reset();
        refresh();
    });
    refresh();
}

void RunStatus::measure() {
    const std::uint64_t moves = session_.snapshot()->moves;
    if (sinceMeasured_.isValid() && moves >= movesThen_) {
        if (!sinceMeasured_.hasExpired(1000))
            return;
        movesASecond_ = 1000 * static_cast<double>(moves - movesThen_) /
                        static_cast<double>(sinceMeasured_.elapsed());
        refresh();
    }
    movesThen_ = moves;
    sinceMeasured_.start();
}

void RunStatus::refresh() {
    QStringList parts{valueLabel(session_.parameters(), Parameter::Size),
                      "seed " + valueLabel(session_.parameters(), Parameter::Seed)};
    if (!session_.playing())
        parts << "paused";
    else if (movesASecond_ && *movesASecond_ >= 1e6)
        parts << numberLabel(*movesASecond_ / 1e6, 1) + " million moves/s";
    else if (movesASecond_)
        parts << numberLabel(*movesASecond_) + " moves/s";
    setText(parts.join(" · "));
}

} // namespace dimerlab::ui
