#include "core/io/files.h"
#include "core/io/web_page.h"
#include "tests/support/test_main.h"
#include "tests/ui/window_fixture.h"
#include "ui/dialogs/playlist_dialog.h"
#include "ui/docks/lesson_card.h"

#include <QAccessible>
#include <QApplication>
#include <QComboBox>

namespace dimerlab::ui {

class LectureWindowTest : public QObject, WindowFixture {
    Q_OBJECT

    /// A question, and a stop that its own speed would take minutes to reach.
    QString ownLesson() {
        Preset lesson{"", "Mine", "", {}, 10};
        lesson.lesson = {{"A thing to notice"},
                         {{"Warm it", {{Parameter::Temperature, "0.7"}}}},
                         "Will it?",
                         {{"Yes", ""}, {"No", ""}},
                         "time > 3000",
                         "It did."};
        QString path = folder_->filePath("mine.json");
        writeFile(path.toStdString(), presetText(lesson));
        return path;
    }

    template <class Widget>
    QList<Widget*> visible(const QString& name = {}) {
        QList<Widget*> found = window_->findChildren<Widget*>(name);
        found.removeIf([](const QWidget* widget) { return !widget->isVisible(); });
        return found;
    }

    void click(const QString& name) { visible<QAbstractButton>(name).at(0)->click(); }

private slots:
    void init() { setUp(); }
    void cleanup() { tearDown(); }

    void twoKeysCarryALecture() {
        open();
        QVERIFY(session_->open(QStringList{ownLesson(), "solubility"}));
        press(Qt::Key_F5);
        // A slider that was dragged has the focus, and would take these keys for its own.
        QSlider* slider = visible<QSlider>().at(0);
        slider->setFocus();
        const Parameters before = session_->parameters();
        QTest::keyClick(slider, Qt::Key_PageDown);
        QVERIFY(session_->playing() && session_->parameters() == before);
        QCOMPARE(session_->card().lines.at(0), "Will it?");
        press(Qt::Key_PageDown);
        QTRY_COMPARE_WITH_TIMEOUT(session_->card().stage, LessonStage::Ended, patience);
        QCOMPARE(session_->speed(), 10.0);
        press(Qt::Key_PageUp);
        QVERIFY(session_->playing() && shown().time() < 3000);
        press(Qt::Key_PageUp);
        QVERIFY(session_->asking());
        for (int step = 0; step < 2; ++step)
            press(Qt::Key_PageDown);
        QTRY_COMPARE_WITH_TIMEOUT(session_->card().stage, LessonStage::Ended, patience);
        press(Qt::Key_PageDown);
        QCOMPARE(session_->preset().name, "solubility");
        press(Qt::Key_PageUp);
        QCOMPARE(session_->preset().title, "Mine");
    }

    void aPresentationOffersTheRestAndFitsItsWindow() {
        open();
        session_->open(ownLesson());
        press(Qt::Key_F5);
        QVERIFY(!visible<QAbstractButton>("To try").at(0)->isEnabled());
        session_->setSpeed(flatOut);
        session_->predict(0);
        QTRY_COMPARE_WITH_TIMEOUT(session_->card().stage, LessonStage::Ended, patience);
        click("Free energy");
        QCOMPARE(visible<Plot>().size(), 2);
        click("To try");
        click("link");
        QCOMPARE(session_->parameters().conditions.temperature, 0.7);
        session_->setPlaying(false);
        click("Timeline");
        QCOMPARE(visible<QWidget>("timeline").size(), 1);
        for (const QSize monitor : {QSize(1920, 1080), QSize(1024, 768)}) {
            window_->resize(monitor);
            QTRY_COMPARE(window_->size(), monitor);
            QTRY_VERIFY(2 * window_->findChild<LatticeView*>()->width() > monitor.width());
            for (const QWidget* control : visible<QAbstractButton>())
                QTRY_VERIFY(window_->rect().contains(
                    control->mapTo(window_.get(), control->rect().bottomRight())));
        }
        click("16 boxes");
        QVERIFY(session_->showsBoxes());
    }

    void ownLessonsStayInTheList() {
        open(Renderer::Painter, builtInPresets().front());
        session_->open(ownLesson());
        session_->turnTo(session_->lecture().next());
        QCOMPARE(session_->preset(), builtInPresets()[1]);
        QVERIFY(window_->findChild<QComboBox*>("preset")->findText("Mine") > 0);

        trigger("Playlist…");
        auto* dialog = window_->findChild<PlaylistDialog*>();
        click("None");
        QVERIFY(!visible<QPushButton>("Start").at(0)->isEnabled());
        click("Lab Hour");
        click("Move Down");
        const Playlist lab = loadPlaylist({"lab-hour"});
        QCOMPARE(dialog->playlist().entries.at(1), lab.entries.at(0));
        click("Start");
        QVERIFY(visible<QLabel>("task").at(0)->text().endsWith(
            QString::fromStdString(lab.entries.at(1).task)));
    }

    /// `./run test` needs no built page, so this one has only its place for the lessons.
    void ownLessonsAreSharedAsAPage() {
        const QString page = folder_->filePath("page.html");
        writeFile(page.toStdString(), R"(<script id="playlist" type="application/json"></script>)");
        const Playlist mine = loadPlaylist({ownLesson().toStdString(), "whole-box"});
        PlaylistDialog dialog(mine, PlaylistDialog::Purpose::ShareAsPage, {}, nullptr);
        const QLabel* message = dialog.findChild<QLabel*>("message");
        dialog.writePage(page.toStdString(), page);
        QVERIFY(message->text().startsWith("Nothing was written"));

        const QString shared = folder_->filePath("shared.html");
        dialog.writePage(page.toStdString(), shared);
        QVERIFY2(message->text().contains("with 1 lesson. \"How the whole box fills\" is left out"),
                 qPrintable(message->text()));
        const std::string html = readFile(shared.toStdString(), 1 << 20);
        const std::size_t start = html.find('{');
        QCOMPARE(playlistOfPage(html.substr(start, html.rfind('<') - start)).entries.at(0).lesson,
                 mine.entries.at(0).lesson);
    }

    void anAnswerByKeyboardLeavesTheFocusOnTheCard() {
        open();
        session_->open(ownLesson());
        settle();
        visible<QPushButton>("No").at(0)->setFocus();
        QTest::keyClick(QApplication::focusWidget(), Qt::Key_Return);
        QVERIFY(session_->playing());
        auto* card = window_->findChild<LessonCard*>();
        QCOMPARE(QApplication::focusWidget(), card);
        QTest::keyClick(card, Qt::Key_Down);
        QCOMPARE(session_->preset().title, "Mine");
        session_->setSpeed(flatOut);
        const QAccessibleInterface* spoken = QAccessible::queryAccessibleInterface(card);
        QTRY_VERIFY_WITH_TIMEOUT(spoken->text(QAccessible::Name).contains("It did."), patience);
        QCOMPARE(spoken->role(), QAccessible::Notification);
    }

    void aScreenReaderGetsRealValuesAndPlainWords() {
        open();
        QAccessibleValueInterface* mu =
            QAccessible::queryAccessibleInterface(part<QSlider>("mu"))->valueInterface();
        QCOMPARE(mu->currentValue().toDouble(), -2.9);
        mu->setCurrentValue(-2.85);
        QCOMPARE(session_->parameters().conditions.mu[Species::A], -2.85);
        for (QWidget* widget : visible<QWidget>()) {
            const QString description =
                QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Description);
            QVERIFY2(!description.contains("<p>"), qPrintable(description));
        }
    }
};

DIMERLAB_TEST(LectureWindowTest);

} // namespace dimerlab::ui

#include "lecture_window_test.moc"
