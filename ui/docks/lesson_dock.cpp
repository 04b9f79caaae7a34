#include "ui/docks/lesson_dock.h"

#include "ui/style/labels.h"
#include "ui/widgets/plain_widgets.h"

#include <QAbstractButton>
#include <QPainter>
#include <QScrollArea>
#include <QScrollBar>

namespace dimerlab::ui {
namespace {

/// A button that looks like a link and wraps like a paragraph.
class Link : public QAbstractButton {
public:
    explicit Link(const QString& words) {
        setObjectName("link");
        setAccessibleName(words);
        setCursor(Qt::PointingHandCursor);
        setFocusPolicy(Qt::TabFocus);
        setLayout(columnOf({{plainLabel(words)}}, {QMargins(0, 1, 0, 1)}));
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        if (!hasFocus() && !underMouse())
            return;
        QColor wash = palette().color(QPalette::Link);
        wash.setAlpha(36);
        QPainter(this).fillRect(rect(), wash);
    }
};

/// A very long word must not widen the dock's content.
QLabel* paragraph(const std::string& text) {
    QLabel* label = plainLabel(toQString(text));
    label->setMinimumWidth(1);
    return label;
}

QString settingsTip(const std::vector<Setting>& settings) {
    QStringList lines;
    for (const Setting& setting : settings)
        lines << "Sets " + parameterLabel(setting.parameter) + " to " + toQString(setting.text);
    return tipOf(lines);
}

} // namespace

LessonDock::LessonDock(Session& session)
    : CardDock("lesson", "Lesson"), session_(session), column_(columnOf({}, {QMargins(), 3})) {
    addToHeading(quietButton("Start over", "Goes back to the lesson's own conditions and seed",
                             [this] { session_.load(Preset(session_.preset())); }));
    setScrollingContent(column_);
    auto* area = findChild<QScrollArea*>();
    area->setFocusPolicy(Qt::TabFocus); // So that the keyboard can scroll it.
    area->setAccessibleName("Lesson text");

    connect(&session, &Session::presetChanged, this, &LessonDock::showLesson);
    connect(&session, &Session::parametersChanged, this, &LessonDock::showChanges);
    showLesson();
}

void LessonDock::showLesson() {
    while (const QLayoutItem* item = column_->takeAt(0)) {
        delete item->widget();
        delete item;
    }
    const Preset& preset = session_.preset();
    addSection("What you see");
    column_->addWidget(paragraph(
        preset.description.empty() ? "This preset has no lesson. File > Save as Lesson writes one."
                                   : preset.description));
    if (!preset.lesson.toNotice.empty())
        addSection("Things to notice");
    for (const std::string& text : preset.lesson.toNotice)
        column_->addWidget(paragraph(text));

    if (!preset.lesson.toTry.empty())
        addSection("Things to try");
    for (const Suggestion& suggestion : preset.lesson.toTry) {
        if (suggestion.settings.empty()) {
            column_->addWidget(paragraph(suggestion.text));
            continue;
        }
        auto* link = new Link(toQString(suggestion.text));
        link->setMinimumWidth(1);
        link->setToolTip(settingsTip(suggestion.settings));
        connect(link, &Link::clicked, this, [this, settings = suggestion.settings] {
            session_.set(settings);
            // The last link has no place until the layout has run.
            QTimer::singleShot(50, replay_, [this] {
                if (replay_->isVisible())
                    findChild<QScrollArea*>()->ensureWidgetVisible(replay_, 0, 0);
            });
        });
        column_->addWidget(link);
    }
    auto* replay = new Link("↻ Play it from the start like this");
    connect(replay, &Link::clicked, this, [this] {
        session_.restart();
        session_.setPlaying(true);
    });
    replay_ = replay;
    column_->addWidget(replay);
    column_->addStretch();
    findChild<QScrollArea*>()->verticalScrollBar()->setValue(0);
    showChanges();
}

void LessonDock::showChanges() {
    replay_->setHidden(session_.parameters().conditions == session_.preset().parameters.conditions);
}

void LessonDock::addSection(const QString& title) {
    if (column_->count() > 0)
        column_->addSpacing(3);
    column_->addWidget(named("heading", new QLabel(title)));
}

} // namespace dimerlab::ui
