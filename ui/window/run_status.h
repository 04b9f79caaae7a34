#pragma once

#include "ui/live/live_boxes.h"

#include <QLabel>

namespace dimerlab::ui {

/// The size, the seed and the speed that the run really reaches.
class RunStatus : public QLabel {
public:
    RunStatus(Session& session, const LiveBoxes& boxes);

private:
    void measure(std::uint64_t moves);
    void refresh();

    Session& session_;
    QElapsedTimer sinceMeasured_;
    std::uint64_t movesThen_ = 0;
    std::optional<double> movesASecond_;
};

} // namespace dimerlab::ui
