#pragma once

#include "ui/live/session.h"

#include <QFrame>

namespace dimerlab::ui {

/// The open lesson's things to try. One with settings is a link, which plays the lesson with them.
class ThingsToTry : public QFrame {
public:
    explicit ThingsToTry(Session& session);

private:
    void refill();

    Session& session_;
};

} // namespace dimerlab::ui
