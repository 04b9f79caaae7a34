#pragma once

#include "ui/docks/card_dock.h"
#include "ui/docks/lesson_card.h"

#include <QComboBox>

namespace dimerlab::ui {

/// The choice of lesson, and its text. That is never taken for markup, and its links only play the
/// lesson with other settings.
class LessonDock : public CardDock {
public:
    explicit LessonDock(Session& session);

private:
    void showLesson();
    void showTitle();
    void showStage();
    void listLessons();

    Session& session_;
    QComboBox* presets_ = new QComboBox;
    QToolButton* previous_;
    QToolButton* next_;
    QLabel* task_ = plainLabel({}, "task");
    QLabel* description_ = plainLabel({}, "description");
    LessonCard* card_;
    QWidget* notices_;
    QWidget* suggestions_;
    QAbstractButton* startOver_;
};

} // namespace dimerlab::ui
