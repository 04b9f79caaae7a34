#pragma once

#include "ui/live/session.h"
#include "ui/widgets/plain_widgets.h"

namespace dimerlab::ui {

/// The card of the lesson's course, with a button for each way on.
class LessonCard : public QFrame {
    Q_OBJECT
public:
    explicit LessonCard(Session& session);

signals:
    void changed();

private:
    void refresh();
    void addButtons(const std::vector<QPushButton*>& buttons);

    Session& session_;
    QBoxLayout* column_ = columnOf({}, {QMargins(8, 6, 8, 7), 5});
    std::optional<LessonCardText> shown_;
};

} // namespace dimerlab::ui
