#include "ui/docks/lesson_dock.h"

#include "ui/style/labels.h"

#include <QScrollArea>
#include <QScrollBar>
#include <QStandardItemModel>

namespace dimerlab::ui {
namespace {

constexpr int explorationEntry = -1;

bool isExploration(const Preset& preset) {
    return preset == freeExploration(preset.parameters);
}

/// Each entry holds its index. A heading sets off the lessons that use an extension.
void listPresets(QComboBox& list) {
    list.addItem(toQString(freeExploration({}).title), explorationEntry);
    list.insertSeparator(list.count());
    bool headed = false;
    for (int index = 0; const Preset& preset : builtInPresets()) {
        const bool extended =
            preset.show.extension || preset.parameters.conditions.extensions.any();
        if (extended && !std::exchange(headed, true)) {
            list.insertSeparator(list.count());
            list.addItem("Beyond the paper");
            qobject_cast<QStandardItemModel*>(list.model())
                ->item(list.count() - 1)
                ->setEnabled(false);
        }
        list.addItem(toQString(preset.title), index++);
    }
}

QString settingsTip(const std::vector<Setting>& settings) {
    QStringList lines{"Plays the lesson from its start, with:"};
    for (const Setting& setting : settings)
        lines << parameterLabel(setting.parameter) + " at " + toQString(setting.text);
    return tipOf(lines);
}

QWidget* emptySection() {
    return frameOf(columnOf({}, {QMargins(), 3}));
}

QLayout& refilled(QWidget& section, const QString& title, bool hasContent) {
    QLayout& layout = *section.layout();
    clearLayout(layout);
    if (hasContent)
        layout.addWidget(named("heading", new QLabel(title)));
    return layout;
}

} // namespace

LessonDock::LessonDock(Session& session)
    : CardDock("lesson", "Lesson"), session_(session),
      previous_(quietButton("‹ Previous", "The lesson before this one", [this] { turn(-1); })),
      next_(quietButton("Next ›", "The lesson after this one", [this] { turn(1); })),
      card_(new LessonCard(session)), notices_(emptySection()), suggestions_(emptySection()),
      startOver_(linkButton("↺ Back to the lesson as it was",
                            [this] { session_.begin(Preset(session_.preset())); })) {
    addToHeading(previous_);
    addToHeading(next_);
    named("preset", presets_, "Lesson");
    presets_->setMaxVisibleItems(24);
    presets_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    presets_->setFocusPolicy(Qt::TabFocus); // After a choice, Space still plays and pauses.
    listPresets(*presets_);
    connect(presets_, &QComboBox::activated, this, [this] {
        const int index = presets_->currentData().toInt();
        if (index == explorationEntry)
            session_.begin(freeExploration(session_.parameters()));
        else
            session_.begin(index < std::ssize(builtInPresets()) ? builtInPresets()[index]
                                                                : Preset(session_.preset()));
    });
    startOver_->setObjectName("startOver");

    setScrollingContent(
        columnOf({{description_}, {card_}, {notices_}, {suggestions_}, {startOver_}, {nullptr, 1}},
                 {QMargins(), 7}));
    qobject_cast<QBoxLayout*>(content().layout())
        ->insertLayout(0, rowOf({{presets_}}, {QMargins(7, 1, 7, 2)}));
    auto* area = findChild<QScrollArea*>();
    area->setFocusPolicy(Qt::TabFocus); // So that the keyboard can scroll it.
    area->setAccessibleName("Lesson text");

    connect(&session, &Session::presetChanged, this, &LessonDock::showLesson);
    connect(&session, &Session::parametersChanged, this, &LessonDock::showStage);
    connect(card_, &LessonCard::changed, this, &LessonDock::showStage);
    connect(&session, &Session::ended, this, [this, area] {
        showStage();
        // The card has no place until the layout has run.
        QTimer::singleShot(50, area, [this, area] { area->ensureWidgetVisible(card_, 0, 0); });
    });
    showLesson();
}

void LessonDock::turn(int pages) {
    const std::optional<std::size_t> number = lessonNumber(session_.preset());
    session_.begin(builtInPresets().at(number ? *number + pages : 0));
}

void LessonDock::showTitle() {
    const std::optional<std::size_t> number = lessonNumber(session_.preset());
    const std::size_t count = builtInPresets().size();
    setHeading(number ? QString("Lesson %1 of %2").arg(*number + 1).arg(count) : "Lesson");
    previous_->setEnabled(number > 0U);
    next_->setEnabled(number != count - 1);
    const auto fileEntry = static_cast<int>(count);
    presets_->removeItem(presets_->findData(fileEntry));
    if (isExploration(session_.preset())) {
        presets_->setCurrentIndex(presets_->findData(explorationEntry));
        return;
    }
    if (!number)
        presets_->addItem(toQString(session_.preset().title), fileEntry);
    presets_->setCurrentIndex(presets_->findData(static_cast<int>(number.value_or(count))));
}

void LessonDock::showLesson() {
    showTitle();
    const Preset& preset = session_.preset();
    const Lesson& lesson = preset.lesson;
    QLayout& notices = refilled(*notices_, "Things to notice", !lesson.toNotice.empty());
    for (const std::string& text : lesson.toNotice)
        notices.addWidget(plainLabel(toQString(text)));
    QLayout& suggestions = refilled(*suggestions_, "Things to try", !lesson.toTry.empty());
    for (const auto& [text, settings] : lesson.toTry) {
        QWidget* line = nullptr;
        if (settings.empty()) {
            line = plainLabel(toQString(text));
        } else {
            line =
                linkButton(toQString(text), [this, wanted = settings] { session_.tryOut(wanted); });
            line->setToolTip(settingsTip(settings));
        }
        suggestions.addWidget(line);
    }
    findChild<QScrollArea*>()->verticalScrollBar()->setValue(0);
    showStage();
}

void LessonDock::showStage() {
    const LessonCourse& course = session_.course();
    const Preset& preset = session_.preset();
    const bool holds = course.holdsAt(session_.parameters());
    QString words = toQString(course.introductionAt(session_.parameters()));
    if (words.isEmpty() && preset.lesson == Lesson{} && !isExploration(preset))
        words = "There is no text yet. File > Save as Lesson writes it.";
    description_->setText(words);
    notices_->setVisible(course.showsRemarks() && holds);
    suggestions_->setVisible(course.showsRemarks());
    startOver_->setVisible(session_.parameters() != preset.parameters && !isExploration(preset));
}

} // namespace dimerlab::ui
