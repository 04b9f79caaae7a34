#pragma once

#include "ui/live/session.h"
#include "ui/widgets/plain_widgets.h"

namespace dimerlab::ui {

/// The beginning and the end of a lesson: its question, and then what happened. In between, it
/// holds only the user's guess.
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
    QStringList shown_;
};

/// In a few sentences. The run must have an ending.
QString whatHappened(const Snapshot& snapshot);
/// Whether the guess was right, or nothing if the run cannot tell.
QString verdictOn(const Prediction& guess, const Snapshot& snapshot);

/// The place of a preset among the built-in ones.
std::optional<std::size_t> lessonNumber(const Preset& preset);

} // namespace dimerlab::ui
