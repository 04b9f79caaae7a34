#include "core/text/input_error.h"
#include "tests/support/test_main.h"
#include "tests/ui/window_fixture.h"
#include "ui/dialogs/lesson_editor.h"
#include "ui/dialogs/lesson_lines.h"
#include "ui/docks/lesson_card.h"
#include "ui/style/labels.h"

#include <QCheckBox>
#include <QSignalSpy>

namespace dimerlab::ui {

class LessonDockTest : public QObject, WindowFixture {
    Q_OBJECT

    QList<QAbstractButton*> links() { return window_->findChildren<QAbstractButton*>("link"); }
    bool isShown(const QString& name) { return window_->findChild<QWidget*>(name)->isVisible(); }

    QString cardText() {
        QStringList lines;
        for (const QLabel* label : window_->findChild<LessonCard*>()->findChildren<QLabel*>())
            if (!label->parent()->inherits("QPushButton"))
                lines << label->text();
        return lines.join(' ');
    }

    void playToTheEnd(const QString& button) {
        QSignalSpy ended(session_.get(), &Session::ended);
        window_->findChild<LessonCard*>()->findChild<QPushButton*>(button)->click();
        session_->setSpeed(flatOut);
        QVERIFY(ended.wait(patience));
        settle();
        QVERIFY(!session_->playing());
    }

private slots:
    void init() { setUp(); }
    void cleanup() { tearDown(); }

    void aLessonAsksStopsAndSaysWhatHappened() {
        open(Renderer::Painter, loadPreset("critical-nucleus"));
        QCOMPARE(cardText(), "Which will grow?");
        QVERIFY(!links().front()->isVisible());
        playToTheEnd("Both");
        QCOMPARE(shown().time(), 10'000.0);
        const QString first = cardText();
        QVERIFY2(first.contains(QString("35 to 0 dimers, and the large one from 140 to %1.")
                                    .arg(shown().lattice.largest[Species::A])) &&
                     first.endsWith("You said “Both”. This time it was “The large one”."),
                 qPrintable(first));
        QVERIFY(links().front()->isVisible());
        playToTheEnd("Replay");
        QCOMPARE(cardText(), first);
        playToTheEnd("New Run");
        QVERIFY(shown().parameters.seed != 28 && cardText().contains("You said “Both”"));
        window_->findChild<QPushButton*>("Next Lesson")->click();
        QVERIFY(session_->preset() == loadPreset("tuning-the-barriers"));
        QVERIFY(session_->asking() && !session_->playing());
    }

    void aQuestionOpensOnASolution() {
        open(Renderer::Painter, loadPreset("choosy-wall"));
        settle();
        QCOMPARE(shown().time(), 1000.0);
        session_->begin(loadPreset("whole-box"));
        settle();
        QVERIFY(shown().time() == 1000 && session_->asking() && !session_->playing());
        session_->setPlaying(true);
        session_->setPlaying(false);
        session_->restart();
        settle();
        QCOMPARE(shown().time(), 0.0);
    }

    void aFullBoxPausesOnceAndCanBePlayedOn() {
        open(Renderer::Painter,
             {"rich", "Rich", "", {{.mu = {{-2.6, -2.6}}, .alpha = 1}, {24, 24}}});
        QSignalSpy ended(session_.get(), &Session::ended);
        session_->setSpeed(flatOut);
        session_->setPlaying(true);
        QVERIFY(ended.wait(patience));
        QVERIFY2(cardText().contains("The box is full: red covers 9"), qPrintable(cardText()));
        const double end = shown().time();
        session_->setPlaying(true);
        QTRY_VERIFY(shown().time() > 3 * end);
        QCOMPARE(ended.size(), 1);
    }

    void everyLinkPlaysTheLessonFromItsStartWheneverItIsClicked() {
        open();
        for (const Preset& preset : builtInPresets()) {
            session_->setPlaying(false);
            session_->load(preset);
            settle();
            QCOMPARE(shown().record.edits.size(), preset.nuclei.size());
            qsizetype link = 0;
            for (const Suggestion& suggestion : preset.lesson.toTry) {
                if (suggestion.settings.empty())
                    continue;
                session_->set(Parameter::Temperature, "0.9");
                advance(5);
                QCOMPARE(links()[link]->accessibleName(), toQString(suggestion.text));
                links()[link++]->click();
                QVERIFY(session_->playing());
                settle();
                QVERIFY(shown().record.start ==
                        withSettings(preset.parameters, suggestion.settings));
                QCOMPARE(shown().record.edits.size(), preset.nuclei.size());
            }
            QVERIFY(link > 0);
        }
    }

    void aLessonPutsTheRestAwayAndOneClickBringsItBack() {
        open(Renderer::Painter, loadPreset("solubility"));
        QVERIFY(isShown("growth") && isShown("mu") && !isShown("rate") && isShown("brush"));
        trigger("Show All");
        QVERIFY(isShown("rate") && isShown("free_energy") && isShown("temperature"));
        trigger("Show All");
        session_->load(loadPreset("paper-conditions"));
        QTRY_VERIFY(!isShown("growth") && !isShown("mu") && isShown("rate") && isShown("alpha") &&
                    !isShown("brush"));
        session_->load(Preset{});
        QVERIFY(isShown("growth") && isShown("mu"));
    }

    void aSliderWithoutEffectIsDisabledAndLeavesTheCaption() {
        settings_->setValue("view/all", true);
        open(Renderer::Painter, loadPreset("design-a-crystal"));
        QVERIFY(!part<QSlider>("epsilon_a")->isEnabled() &&
                part<QSlider>("epsilon_b")->isEnabled());
        QVERIFY(!conditionsLabel(session_->parameters()).contains("εᴬ"));
        session_->set(Parameter::FaceAbb, "auto");
        QVERIFY(part<QSlider>("epsilon_a")->isEnabled());
    }

    void aLessonsTextIsNeverMarkup() {
        const std::string markup = "<a href='file:///none'><img src='none.png'>Bold</a>";
        Preset preset{"odd", markup, markup, {}};
        preset.lesson = {{markup}, {{markup, {}}, {markup, {{Parameter::Alpha, "0.1"}}}}, markup};
        open(Renderer::Painter, preset);
        int shownAsTyped = 0;
        for (const QLabel* label : window_->findChildren<QLabel*>())
            if (label->text().contains("<img")) {
                QCOMPARE(label->textFormat(), Qt::PlainText);
                ++shownAsTyped;
            }
        QCOMPARE(shownAsTyped, 5);
    }

    void bracketsAreReadAsTeachersMeanThem() {
        QVERIFY((parsePrediction("In the range [100, 200]", 0) ==
                 Prediction{"In the range [100, 200]", ""}));
        QVERIFY((parsePrediction("Red [red cover > 5] wins", 0) ==
                 Prediction{"Red wins", "red cover > 5"}));
        for (const char* line :
             {"Yes (nucleus 1 > 60)", "Yes [red cover 50]", "Yes [t > 1] [t < 5]"})
            QVERIFY_THROWS_EXCEPTION(InputError, parsePrediction(line, 1));
        const Prediction words{"When [A] > [B, if x < 1]", ""};
        QVERIFY(parsePrediction(predictionLine(words), 0) == words);

        const Parameters wanted{
            {.temperature = 1, .mu = {{-2.85, -2.85}}, .alpha = 0.26}, {}, 12345};
        const Suggestion typed = parseSuggestion("As shown [" + conditionsLabel(wanted) +
                                                 "; seed = " + numberLabel(12345) + "].");
        QVERIFY(withSettings({}, typed.settings) == wanted);
        QVERIFY_THROWS_EXCEPTION(InputError, parseSuggestion("Another [seed = 1,000]"));
    }

    void longAnswersWrap() {
        open(Renderer::Painter, loadPreset(DIMERLAB_SAMPLES_PATH "/inputs/long-answers.json"));
        const auto buttons =
            window_->findChild<QFrame*>("lessonCard")->findChildren<QPushButton*>();
        QCOMPARE(buttons.size(), 3);
        for (const QPushButton* button : buttons) {
            const auto* words = button->findChild<QLabel*>();
            QTRY_VERIFY(words->height() >= words->heightForWidth(words->width()));
            QVERIFY(words->height() > words->fontMetrics().lineSpacing() * 3 / 2);
        }
    }

    void aTeacherSavesALesson() {
        open(Renderer::Painter, {"small", "Small", "", {{.mu = {{-2.95, -2.95}}}, {44, 44}}});
        session_->touch(edit::Plant{Species::B, {22, 22}, 50});
        settle();
        const LatticeFrame planted = shown().lattice;
        trigger("Save as Lesson…");
        auto* editor = window_->findChild<LessonEditor*>();
        auto* toTry = editor->findChild<QPlainTextEdit*>("toTry");
        editor->findChild<QLineEdit*>("lessonTitle")->setText("Leçon 1");
        toTry->setPlainText("Starve red [alhpa = 0.1]");
        auto* stop = editor->findChild<QLineEdit*>("stop");
        auto* question = editor->findChild<QPlainTextEdit*>("question");
        stop->setText("nucleus 2 > 5");
        question->setPlainText("Well?\nYes [t > 20,000]\nNo [cover < 5");
        editor->accept();
        QVERIFY(toTry->accessibleDescription().contains("did you mean \"alpha\""));
        QVERIFY(stop->accessibleDescription().startsWith("A run has no \"nucleus 2\""));
        QVERIFY(question->accessibleDescription().contains("write 20000 or 20"));
        QVERIFY(question->accessibleDescription().contains("not closed"));
        QCOMPARE(std::ranges::count_if(editor->findChildren<QLabel*>("banner"), &QLabel::isVisible),
                 3);
        QVERIFY_THROWS_EXCEPTION(InputError, parseSuggestion("Too much [alpha = 2]"));
        toTry->setPlainText("Starve red [α = 0,1; mu = −2.8]\nLook [closely]");
        question->setPlainText("Will it grow?\nYes [nucleus 1 > 50].\nWho knows");
        editor->findChild<QCheckBox*>("only free-energy")->click();
        editor->findChild<QCheckBox*>("only epsilon_b")->click();
        stop->setText("time ≥ 100");
        editor->accept();
        chooseFile(folder_->filePath("leçon"));
        settle();

        const Preset saved = loadPreset(folder_->filePath("leçon.json").toStdString());
        QVERIFY(saved == session_->preset());
        QCOMPARE(saved.title, "Leçon 1");
        QCOMPARE(saved.parameters.conditions.mu[Species::A], -2.95);
        QCOMPARE(saved.lesson.toTry.at(1).text, "Look [closely]");
        QVERIFY(shown().lattice == planted && session_->asking());
        QVERIFY((saved.lesson.predictions ==
                 std::vector<Prediction>{{"Yes", "nucleus 1 > 50"}, {"Who knows", ""}}));
        QVERIFY((saved.show.only == std::vector<WindowPart>{Aid::FreeEnergy, Parameter::EpsilonB}));
        links().front()->click();
        QVERIFY(
            (session_->parameters().conditions == Conditions{.mu = {{-2.8, -2.8}}, .alpha = 0.1}));
    }
};

DIMERLAB_TEST(LessonDockTest);

} // namespace dimerlab::ui

#include "lesson_dock_test.moc"
