#pragma once

#include "ui/docks/card_dock.h"
#include "ui/live/session.h"

#include <QLabel>

namespace dimerlab::ui {

/// What the preset shows, in its own words.
class DescriptionDock : public CardDock {
public:
    explicit DescriptionDock(Session& session);

private:
    void refresh();

    Session& session_;
    QLabel* description_;
    QLabel* changed_;
};

} // namespace dimerlab::ui
