#include "ui/window/run_status.h"

#include "ui/style/labels.h"

namespace dimerlab::ui {

RunStatus::RunStatus(Session& session, const LiveBoxes& boxes) : session_(session) {
    connect(&session, &Session::snapshotArrived, this, [this] {
        if (!session_.showsBoxes())
            measure(session_.snapshot()->moves);
    });
    connect(&boxes, &LiveBoxes::changed, this,
            [this, &boxes] { measure(boxes.snapshot()->moves); });
    connect(&session, &Session::parametersChanged, this, &RunStatus::refresh);
    connect(&session, &Session::playbackChanged, this, [this] {
        sinceMeasured_.invalidate();
        movesASecond_.reset();
        refresh();
    });
    refresh();
}

void RunStatus::measure(std::uint64_t moves) {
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
                      session_.boxesPlan().boxesInGroup > 1
                          ? "each run has its own seed"
                          : "seed " + valueLabel(session_.parameters(), Parameter::Seed)};
    if (!session_.playing())
        parts << "paused";
    else if (movesASecond_ && *movesASecond_ >= 1e6)
        parts << numberLabel(*movesASecond_ / 1e6, 1) + " million moves/s";
    else if (movesASecond_)
        parts << numberLabel(*movesASecond_) + " moves/s";
    setText(parts.join(" · "));
}

} // namespace dimerlab::ui
