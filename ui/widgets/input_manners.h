#pragma once

#include <QObject>

namespace dimerlab::ui {

/// What every window of the application does with keys, the wheel and a small screen, for as long
/// as this lives.
class InputManners : public QObject {
public:
    InputManners();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
};

} // namespace dimerlab::ui
