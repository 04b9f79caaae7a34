#include "ui/docks/lesson_card.h"

#include "core/text/text.h"
#include "ui/style/labels.h"
#include "ui/widgets/screen_reader.h"

#include <QApplication>
#include <QGridLayout>

namespace dimerlab::ui {
namespace {

/// A button's own text cannot wrap, so a label within it holds the words.
class WrappingButton : public QPushButton {
public:
    explicit WrappingButton(const QString& words) {
        setObjectName(words);
        setAccessibleName(words);
        QLabel* label = plainLabel(words);
        label->setAlignment(Qt::AlignCenter);
        label->setMinimumWidth(1);
        setLayout(columnOf({{label}}, {QMargins(6, 5, 6, 5)}));
        setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
    }

    [[nodiscard]] QSize sizeHint() const override { return layout()->sizeHint(); }
    [[nodiscard]] QSize minimumSizeHint() const override { return layout()->minimumSize(); }
};

} // namespace

LessonCard::LessonCard(Session& session) : session_(session) {
    setObjectName("lessonCard");
    setLayout(column_);
    setFocusPolicy(Qt::TabFocus);
    makeAnnouncer(*this);
    hide();
    connect(&session, &Session::presetChanged, this, [this] {
        shown_.reset(); // Another lesson may have the same words, but other answers.
        refresh();
    });
    for (const auto signal :
         {&Session::playbackChanged, &Session::snapshotArrived, &Session::parametersChanged})
        connect(&session, signal, this, &LessonCard::refresh);
    refresh();
}

void LessonCard::refresh() {
    const Lesson& lesson = session_.preset().lesson;
    const LessonCardText text = session_.card();
    if (std::exchange(shown_, text) == text)
        return;

    // Qt would pass the focus on to the list of lessons, where an arrow key drops the run.
    if (isAncestorOf(QApplication::focusWidget()))
        (text.lines.empty() ? window() : this)->setFocus();
    clearLayout(*column_);
    for (const std::string& line : text.lines)
        column_->addWidget(
            plainLabel(toQString(line), column_->count() == 0 ? "heading" : "outcome"));
    std::vector<QPushButton*> buttons;
    if (text.stage == LessonStage::Asking) {
        for (std::size_t index = 0; index < lesson.predictions.size(); ++index)
            connect(
                buttons.emplace_back(new WrappingButton(toQString(lesson.predictions[index].text))),
                &QPushButton::clicked, this, [this, index] { session_.predict(index); });
        if (buttons.empty())
            buttons.push_back(pushButton("Find Out", {}, [this] { session_.setPlaying(true); }));
    } else if (text.stage == LessonStage::Ended) {
        buttons = {pushButton("Replay", "Plays this run again", [this] { session_.replay(); }),
                   pushButton("New Run", "Plays again with other random numbers",
                              [this] { session_.playAnother(); })};
        if (session_.lecture().next())
            buttons.push_back(pushButton("Next Lesson", {},
                                         [this] { session_.turnTo(session_.lecture().next()); }));
    }
    addButtons(buttons);
    setHidden(text.lines.empty());
    announce(*this, toQString(joined(text.lines, "\n")));
    emit changed();
}

void LessonCard::addButtons(const std::vector<QPushButton*>& buttons) {
    if (buttons.empty())
        return;
    qsizetype letters = 0;
    for (const QPushButton* button : buttons)
        letters += button->objectName().size() + 3;
    constexpr int lettersInARow = 36;
    const int count = static_cast<int>(buttons.size());
    const int columns = letters <= lettersInARow ? count : letters <= 2 * lettersInARow ? 2 : 1;
    auto* grid = new QGridLayout;
    grid->setContentsMargins({});
    grid->setSpacing(5);
    for (int index = 0; index < count; ++index) {
        buttons[index]->setAutoDefault(true); // So that Enter presses it too.
        buttons[index]->setFocusPolicy(Qt::TabFocus);
        buttons[index]->setMinimumWidth(1);
        grid->addWidget(buttons[index], index / columns, index % columns);
    }
    column_->addWidget(frameOf(grid));
    QWidget* before = this;
    for (QPushButton* button : buttons)
        setTabOrder(std::exchange(before, button), button);
}

} // namespace dimerlab::ui
