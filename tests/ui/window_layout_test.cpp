#include "tests/support/test_main.h"
#include "tests/ui/window_fixture.h"

#include <QApplication>
#include <QMenuBar>
#include <QScreen>
#include <QScrollArea>
#include <QToolBar>

namespace dimerlab::ui {

class WindowLayoutTest : public QObject, WindowFixture {
    Q_OBJECT

    QDockWidget* dock(const char* key) { return window_->findChild<QDockWidget*>(key); }

    QStringList placesOfDocks() {
        QTest::qWait(150); // For the layout to come to rest.
        QStringList places;
        for (const char* key :
             {"lesson", "conditions", "oddsDock", "extensions", "growth", "free_energy", "rate"})
            if (const QRect box = dock(key)->geometry(); dock(key)->isVisible() && box.x() >= 0)
                places << QString("%1 %2 %3 %4 %5")
                              .arg(key)
                              .arg(box.x())
                              .arg(box.y())
                              .arg(box.width())
                              .arg(box.height());
        return places;
    }

private slots:
    void init() { setUp(); }
    void cleanup() { tearDown(); }

    void docksAreRememberedAndReset() {
        open();
        dock("rate")->close();
        window_->addDockWidget(Qt::LeftDockWidgetArea, dock("growth"));
        dock("free_energy")->setFloating(true);
        session_->setSpeed(flatOut);
        session_->setPlaying(true);
        QVERIFY(window_->close());

        open();
        QTRY_VERIFY(!dock("rate")->isVisible());
        QVERIFY(dock("free_energy")->isFloating() && dock("free_energy")->isVisible());
        QCOMPARE(window_->dockWidgetArea(dock("growth")), Qt::LeftDockWidgetArea);
        window_->findChild<QAction*>("Reset Layout")->trigger();
        QVERIFY(dock("rate")->isVisible() && !dock("free_energy")->isFloating());
        QCOMPARE(window_->dockWidgetArea(dock("growth")), Qt::RightDockWidgetArea);
    }

    void aLayoutSurvivesTenRestarts_data() {
        QTest::addColumn<QString>("lesson");
        QTest::newRow("plain") << "equal-barriers";
        QTest::newRow("with a stack of docks") << "design-a-crystal";
    }

    void aLayoutSurvivesTenRestarts() {
        QFETCH(const QString, lesson);
        const Preset preset = loadPreset(lesson.toStdString());
        open(Renderer::Painter, preset);
        const QStringList usual = placesOfDocks();
        window_->resizeDocks({dock("lesson"), dock("conditions")}, {333, 444}, Qt::Vertical);
        window_->resizeDocks({dock("lesson")}, {345}, Qt::Horizontal);
        const QStringList chosen = placesOfDocks();
        QVERIFY(chosen != usual);
        for (int restart = 0; restart < 10; ++restart) {
            QVERIFY(window_->close());
            open(Renderer::Painter, preset);
            QCOMPARE(placesOfDocks(), chosen);
        }
    }

    /// That is 1920 × 1080 at 200%, less a window's frame. It is also within 1024 × 768.
    void everyWindowFitsASmallScreen() {
        constexpr QSize room(952, 500);
        settings_->setValue("view/all", true);
        open(Renderer::Painter, builtInPresets().front());
        window_->resize(room);
        trigger("Reset Layout");
        QTest::qWait(150);
        window_->resize(room);
        QTRY_COMPARE(window_->size(), room);
        QTRY_VERIFY(!window_->findChild<QWidget*>("qt_toolbar_ext_button")->isVisible());
        for (const char* command : {"Solubility…", "Outcome and Record…", "Transformation…",
                                    "Sweep…", "Reproduce the Paper…", "Faces and Bonds",
                                    "What Am I Looking At?", "Export…", "Save as Lesson…"}) {
            trigger(command);
            const QList<QDialog*> dialogs = window_->findChildren<QDialog*>();
            QDialog* shown = *std::ranges::find_if(dialogs, &QWidget::isVisible);
            QTest::qWait(50);
            const QSize least = shown->minimumSizeHint().expandedTo(shown->minimumSize());
            QVERIFY2(
                least.boundedTo(room) == least,
                qPrintable(
                    QString("%1 %2 × %3").arg(command).arg(least.width()).arg(least.height())));
            shown->close();
        }
    }

    void aPresentationGivesMostOfTheScreenToTheLattice() {
        open(Renderer::Painter, builtInPresets().front());
        const QStringList before = placesOfDocks();
        const QSize size = window_->size();
        press(Qt::Key_F5);
        QVERIFY(window_->isFullScreen() && !window_->menuBar()->isVisible());
        const QSize screen = window_->screen()->size();
        window_->resize(screen); // Without a window manager, nothing else would.
        const LatticeView& view = *window_->findChild<LatticeView*>();
        QTRY_VERIFY(2 * view.camera().area().width() * view.camera().area().height() >
                    screen.width() * screen.height());
        const auto visible = [this]<class Widget>(Widget* /*kind*/) {
            return std::ranges::count_if(window_->findChildren<Widget*>(), &QWidget::isVisible);
        };
        QTRY_COMPARE(visible(static_cast<Plot*>(nullptr)), 1);
        QCOMPARE(visible(static_cast<QSlider*>(nullptr)), 3);
        QCOMPARE(visible(static_cast<QScrollArea*>(nullptr)), 0);
        press(Qt::Key_S);
        QCOMPARE(shown().time(), 1.0);
        press(Qt::Key_D);
        QCOMPARE(view.look().theme.card, darkTheme().card);
        press(Qt::Key_Escape);
        window_->resize(size);
        QTRY_COMPARE(placesOfDocks(), before);
        QVERIFY(part<Plot>("growth")->isVisible());
    }

    void aStudysFieldTakesALongTime() {
        open();
        auto* time = window_->findChild<QDialog*>("Transformation")->findChild<QSpinBox*>("Time");
        time->setValue(450'000);
        QCOMPARE(time->value(), 450'000);
    }

    void theWheelLeavesAnUnfocusedControlAlone() {
        open();
        auto* slider = part<QSlider>("mu");
        const auto turnWheel = [](QWidget* widget) {
            QWheelEvent notch({5, 5}, widget->mapToGlobal(QPointF(5, 5)), {}, {0, -120}, {}, {},
                              Qt::NoScrollPhase, false);
            QApplication::sendEvent(widget, &notch);
        };
        turnWheel(slider);
        turnWheel(window_->findChild<QComboBox*>("preset"));
        QVERIFY(session_->parameters() == Parameters{});
        QCOMPARE(session_->preset().title, "Test");
        slider->setFocus();
        turnWheel(slider);
        QVERIFY(session_->parameters() != Parameters{});
    }

    void keysTypedInADialogStayThere() {
        open();
        advance(3);
        trigger("What Am I Looking At?");
        auto* help = window_->findChild<QDialog*>("help");
        help->activateWindow();
        QTRY_COMPARE(QApplication::activeWindow(), help);
        for (const Qt::Key key : {Qt::Key_R, Qt::Key_N, Qt::Key_S})
            QTest::keyClick(help->findChild<QPushButton*>(), key);
        settle();
        QCOMPARE(shown().time(), 3.0);

        help->close();
        dock("growth")->setFloating(true);
        dock("growth")->activateWindow();
        QTRY_COMPARE(QApplication::activeWindow(), dock("growth"));
        QTest::keyClick(dock("growth"), Qt::Key_S);
        settle();
        QCOMPARE(shown().time(), 4.0);
    }
};

DIMERLAB_TEST(WindowLayoutTest);

} // namespace dimerlab::ui

#include "window_layout_test.moc"
