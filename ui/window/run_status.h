#pragma once

#include "ui/live/session.h"

#include <QLabel>

namespace dimerlab::ui {

/// The size, the seed and the speed that the run really reaches.
class RunStatus : public QLabel {
public:
    explicit RunStatus(Session& session);

private:
    void measure();
    void refresh();

    Session& session_;
    QElapsedTimer sinceMeasured_;
    std::uint64_t movesThen_ = 0;
    std::optional<double> movesASecond_;
};

} // namespace dimerlab::ui
