#pragma once

#include <QTimer>

namespace dimerlab::ui {

/// Keeps the screen from blanking for as long as it lives.
class StayAwake : public QObject {
public:
    StayAwake();
    ~StayAwake() override;

private:
    QTimer nudge_;
};

} // namespace dimerlab::ui
