#pragma once

#include "ui/docks/card_dock.h"
#include "ui/live/session.h"

namespace dimerlab::ui {

/// The preset's lesson. Its text is never taken for markup, and its links only set controls.
class LessonDock : public CardDock {
public:
    explicit LessonDock(Session& session);

private:
    void showLesson();
    void showChanges();
    void addSection(const QString& title);

    Session& session_;
    QBoxLayout* column_;
    QWidget* replay_ = nullptr;
};

} // namespace dimerlab::ui
