#include "ui/docks/lesson_dock.h"

#include "ui/docks/things_to_try.h"
#include "ui/style/labels.h"

#include <QScrollArea>
#include <QScrollBar>
#include <QStandardItemModel>

namespace dimerlab::ui {
namespace {

// A lesson's entry in the list holds its place in the playlist. These are the others.
constexpr int explorationEntry = -1;
constexpr int otherEntry = -2; ///< What is open, if it is in no playlist.

} // namespace

LessonDock::LessonDock(Session& session)
    : CardDock("lesson", "Lesson"), session_(session),
      previous_(quietButton("‹ Previous", "The lesson before this one",
                            [this] { session_.turnTo(session_.lecture().previous()); })),
      next_(quietButton("Next ›", "The lesson after this one",
                        [this] { session_.turnTo(session_.lecture().next()); })),
      card_(new LessonCard(session)), notices_(frameOf(columnOf({}, {QMargins(), 3}))),
      suggestions_(new ThingsToTry(session)),
      startOver_(linkButton("↺ Back to the lesson as it was",
                            [this] { session_.begin(Preset(session_.preset())); })) {
    addToHeading(previous_);
    addToHeading(next_);
    named("preset", presets_, "Lesson");
    presets_->setMaxVisibleItems(24);
    presets_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    presets_->setFocusPolicy(Qt::TabFocus); // After a choice, Space still plays and pauses.
    listLessons();
    connect(presets_, &QComboBox::activated, this, [this] {
        const int index = presets_->currentData().toInt();
        if (index == explorationEntry)
            session_.begin(freeExploration(session_.parameters()));
        else if (index == otherEntry)
            session_.begin(Preset(session_.preset()));
        else
            session_.turnTo(index);
    });
    startOver_->setObjectName("startOver");

    setScrollingContent(columnOf(
        {{task_}, {description_}, {card_}, {suggestions_}, {notices_}, {startOver_}, {nullptr, 1}},
        {QMargins(), 7}));
    qobject_cast<QBoxLayout*>(content().layout())
        ->insertLayout(0, rowOf({{presets_}}, {QMargins(7, 1, 7, 2)}));
    auto* area = findChild<QScrollArea*>();
    area->setFocusPolicy(Qt::TabFocus); // So that the keyboard can scroll it.
    area->setAccessibleName("Lesson text");

    connect(&session, &Session::playlistChanged, this, &LessonDock::listLessons);
    connect(&session, &Session::presetChanged, this, &LessonDock::showLesson);
    connect(&session, &Session::parametersChanged, this, &LessonDock::showStage);
    connect(&session, &Session::boxesChanged, this, &LessonDock::showStage);
    connect(card_, &LessonCard::changed, this, &LessonDock::showStage);
    connect(&session, &Session::ended, this, [this, area] {
        showStage();
        // The card has no place until the layout has run. The links follow it.
        QTimer::singleShot(50, area, [this, area] {
            area->ensureWidgetVisible(suggestions_, 0, 0);
            area->ensureWidgetVisible(card_, 0, 0);
        });
    });
    showLesson();
}

void LessonDock::listLessons() {
    const auto addHeading = [this](const QString& text) {
        presets_->insertSeparator(presets_->count());
        if (text.isEmpty())
            return;
        presets_->addItem(text);
        qobject_cast<QStandardItemModel*>(presets_->model())
            ->item(presets_->count() - 1)
            ->setEnabled(false);
    };
    const Playlist& playlist = session_.lecture().playlist();
    presets_->clear();
    presets_->addItem(toQString(freeExploration({}).title), explorationEntry);
    const bool isGrouped = playlist == allLessons();
    if (!isGrouped)
        addHeading(toQString(playlist.title));
    for (int place = 0; const PlaylistEntry& entry : playlist.entries) {
        for (const LessonGroup& group : lessonGroups())
            if (isGrouped && entry.lesson.name == group.lessons.front().name)
                addHeading(toQString(group.title));
        presets_->addItem(toQString(entry.lesson.title), place++);
    }
}

void LessonDock::showTitle() {
    const Lecture& lecture = session_.lecture();
    setHeading(toQString(lecture.heading()));
    previous_->setEnabled(lecture.previous().has_value());
    next_->setEnabled(lecture.next().has_value());
    presets_->removeItem(presets_->findData(otherEntry));
    const int entry = lecture.place()                    ? static_cast<int>(*lecture.place())
                      : isExploration(session_.preset()) ? explorationEntry
                                                         : otherEntry;
    if (entry == otherEntry)
        presets_->addItem(toQString(session_.preset().title), otherEntry);
    presets_->setCurrentIndex(presets_->findData(entry));
}

void LessonDock::showLesson() {
    showTitle();
    task_->setText("Your task: " + toQString(session_.lecture().task()));
    task_->setHidden(session_.lecture().task().empty());
    const std::vector<std::string>& toNotice = session_.preset().lesson.toNotice;
    QLayout& notices = *notices_->layout();
    clearLayout(notices);
    if (!toNotice.empty()) {
        notices.addWidget(named("heading", new QLabel("Things to notice")));
        for (const std::string& text : toNotice)
            notices.addWidget(plainLabel(toQString(text)));
    }
    findChild<QScrollArea*>()->verticalScrollBar()->setValue(0);
    showStage();
}

void LessonDock::showStage() {
    const LessonCourse& course = session_.course();
    const Preset& preset = session_.preset();
    QString words = toQString(course.introductionAt(session_.parameters(), session_.boxLayout()));
    if (words.isEmpty() && preset.lesson == Lesson{} && !isExploration(preset))
        words = "There is no text yet. File > Save as Lesson writes it.";
    description_->setText(words);
    description_->setHidden(words.isEmpty());
    // They would do the students' task for them.
    const bool showsRemarks = course.showsRemarks() && task_->isHidden();
    notices_->setVisible(showsRemarks &&
                         course.holdsAt(session_.parameters(), session_.boxLayout()));
    suggestions_->setVisible(showsRemarks);
    startOver_->setVisible(session_.parameters() != preset.parameters && !isExploration(preset));
}

} // namespace dimerlab::ui
