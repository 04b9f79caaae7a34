#include "core/text/input_error.h"
#include "tests/support/test_main.h"
#include "tests/ui/window_fixture.h"
#include "ui/dialogs/lesson_editor.h"
#include "ui/plots/run_plots.h"
#include "ui/style/labels.h"
#include "ui/widgets/bond_picture.h"

#include <QAccessible>
#include <QApplication>
#include <QComboBox>
#include <QMenuBar>
#include <QSpinBox>

namespace dimerlab::ui {

class TeachingTest : public QObject, WindowFixture {
    Q_OBJECT

    LatticeView& view() { return *window_->findChild<LatticeView*>(); }
    QString answer() { return window_->findChild<QLabel*>("answer")->text(); }
    QList<QAbstractButton*> links() { return window_->findChildren<QAbstractButton*>("link"); }

    void openSmall(double mu) {
        open(Renderer::Painter, {"small", "Small", "", {{.mu = {{mu, mu}}}, {44, 44}}});
    }

    void plantByKeys(Qt::Key tool, int dimers) {
        window_->findChild<QSpinBox*>("brush")->setValue(dimers);
        press(tool);
        QTest::keyClick(&view(), Qt::Key_Return);
        settle();
    }

private slots:
    void init() { setUp(); }
    void cleanup() { tearDown(); }

    void everyLessonShowsItsNucleiAndEveryLinkSetsItsControls() {
        open();
        for (const Preset& preset : builtInPresets()) {
            session_->load(preset);
            settle();
            QCOMPARE(shown().lattice.nuclei.size(), preset.nuclei.size());
            qsizetype link = 0;
            for (const Suggestion& suggestion : preset.lesson.toTry) {
                if (suggestion.settings.empty())
                    continue;
                const Parameters before = session_->parameters();
                QCOMPARE(links()[link]->accessibleName(), toQString(suggestion.text));
                links()[link++]->click();
                QVERIFY(session_->parameters() != before);
                QVERIFY(session_->parameters() == withSettings(before, suggestion.settings));
            }
            QVERIFY(link > 0);
        }
    }

    void aLessonsTextIsNeverMarkup() {
        const std::string markup = "<a href='file:///none'><img src='none.png'>Bold</a>";
        Preset preset{"odd", markup, markup, {}};
        preset.lesson = {{markup}, {{markup, {}}, {markup, {{Parameter::Alpha, "0.1"}}}}};
        open(Renderer::Painter, preset);
        int shownAsTyped = 0;
        for (const QLabel* label : window_->findChildren<QLabel*>())
            if (label->text().contains("<img")) {
                QCOMPARE(label->textFormat(), Qt::PlainText);
                ++shownAsTyped;
            }
        QCOMPARE(shownAsTyped, 4);
    }

    void theMouseAndTheKeysPlantAndErase() {
        openSmall(-2.9);
        press(Qt::Key_3);
        const QPoint place = view().camera().pixelAt({10.5, 30.5}).toPoint();
        QTest::mouseClick(&view(), Qt::LeftButton, {}, place);
        settle();
        QCOMPARE(shown().lattice.at({10, 30}).clusterSize(), 100);
        QCOMPARE(shown().lattice.at({10, 30}).species(), Species::B);
        press(Qt::Key_4);
        QTest::mouseClick(&view(), Qt::LeftButton, {}, place);
        settle();
        QVERIFY(shown().lattice.largest[Species::B] < 10);
        press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(shown().lattice.largest[Species::B], 100);

        for (int step = 0; step < 15; ++step)
            QTest::keyClick(&view(), Qt::Key_Down);
        plantByKeys(Qt::Key_2, 30);
        QCOMPARE(shown().lattice.nuclei.size(), 2U);
        const Nucleus red = shown().lattice.nuclei[1];
        QVERIFY(red.size == 30 && std::abs(red.x - 11) < 1.5 && red.y < 20);

        QCOMPARE(nucleusLabel(red, {{77.2, {}}}), "A 30 < λ* 77");
        PlotData plot{{}, {}, {{Species::A, CurveStyle::Line}}, {}, {}};
        for (int size = 1; size <= 200; ++size)
            plot.curves[0].points.emplace_back(size, std::sqrt(size));
        addRiders(plot, shown().lattice.nuclei);
        QCOMPARE(plot.markers.size(), 1U);
        QCOMPARE(plot.markers[0].place, QPointF(30, std::sqrt(30)));
    }

    void theControlsFollowTheTimelineAndUndo() {
        openSmall(-2.9);
        advance(1000);
        type("alpha", "0.2");
        advance(1000);
        const LatticeFrame end = shown().lattice;
        auto* slider = part<QSlider>("timeline");
        QCOMPARE(slider->accessibleDescription(), "t = " + numberLabel(1000) + ": α = 0.20");
        slider->setValue(slider->maximum() / 4);
        settle();
        QCOMPARE(shown().time(), 500.0);
        QCOMPARE(part<QLineEdit>("alpha")->text(), "0.50");
        press(Qt::Key_Period);
        QCOMPARE(shown().time(), 600.0);
        QTest::keyClick(slider, Qt::Key_End);
        settle();
        QVERIFY(shown().lattice == end);

        session_->load(builtInPresets().front());
        settle();
        press(Qt::Key_Z, Qt::ControlModifier);
        QVERIFY(shown().lattice == end);
        QCOMPARE(session_->preset().title, "Small");
        QCOMPARE(part<QLineEdit>("alpha")->text(), "0.20");
    }

    void chancesFollowTheConditions() {
        openSmall(-3.3);
        press(Qt::Key_W);
        QTRY_VERIFY(answer().startsWith("No cluster"));
        plantByKeys(Qt::Key_2, 20);
        QVERIFY(answer().isEmpty());
        press(Qt::Key_W);
        QTRY_VERIFY_WITH_TIMEOUT(answer().startsWith("Red (20): 0 of 40 copies grew"), patience);
        type("mu", "-2.7");
        plantByKeys(Qt::Key_2, 200);
        press(Qt::Key_W);
        QTRY_VERIFY_WITH_TIMEOUT(answer().startsWith("Red (200): 40 of 40 copies grew"), patience);
        QCOMPARE(shown().moves, 0U);
    }

    void skippingPlaysALabelledPath() {
        openSmall(-2.84);
        press(Qt::Key_K);
        QTRY_VERIFY_WITH_TIMEOUT(answer().contains("stitched from forward flux"), patience);
        QVERIFY(answer().contains("Mean wait skipped"));
        QVERIFY(session_->playing());
        session_->seek(shown().record.endMoves());
        settle();
        QVERIFY(!shown().lattice.nuclei.empty());
        press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(shown().record.endMoves(), 0U);
        QVERIFY(answer().isEmpty());
    }

    void theBondPictureAgreesWithTheEngine() {
        for (const Species species : bothSpecies) {
            std::vector<Offset> drawn;
            for (const DrawnBond& bond : bondsToDraw(species))
                drawn.push_back(bond.partner);
            QVERIFY(
                std::ranges::is_permutation(drawn, bondPartners(species, Orientation::Horizontal)));
        }
    }

    void aTeacherSavesALesson() {
        openSmall(-2.95);
        plantByKeys(Qt::Key_3, 50);
        trigger("Save as Lesson…");
        auto* editor = window_->findChild<LessonEditor*>();
        auto* toTry = editor->findChild<QPlainTextEdit*>("toTry");
        editor->findChild<QLineEdit*>()->setText("Leçon 1");
        toTry->setPlainText("Starve red [alhpa = 0.1]");
        editor->accept();
        QVERIFY(editor->findChild<QLabel*>("banner")->text().contains("did you mean \"alpha\""));
        QVERIFY_THROWS_EXCEPTION(InputError, parseSuggestion("Too much [alpha = 2]"));
        toTry->setPlainText("Starve red [α = 0,1; mu = −2.8]\nLook [closely]");
        editor->accept();
        chooseFile(folder_->filePath("leçon"));
        settle();

        const Preset saved = loadPreset(folder_->filePath("leçon.json").toStdString());
        QVERIFY(saved == session_->preset());
        QCOMPARE(saved.title, "Leçon 1");
        QCOMPARE(saved.parameters.conditions.mu[Species::A], -2.95);
        QCOMPARE(saved.lesson.toTry.at(1).text, "Look [closely]");
        QCOMPARE(shown().lattice.largest[Species::B], 50);
        links().front()->click();
        QVERIFY(
            (session_->parameters().conditions == Conditions{.mu = {{-2.8, -2.8}}, .alpha = 0.1}));
    }

    void presentationEnlargesAndSimplifiesAndKeysStillWork() {
        open();
        const QWidget* mu = part<QLineEdit>("mu");
        const int textHeight = mu->fontMetrics().height();
        press(Qt::Key_F5);
        QVERIFY(window_->isFullScreen() && !window_->menuBar()->isVisible());
        QVERIFY(mu->isVisible() && !part<QLineEdit>("temperature")->isVisible());
        QVERIFY(mu->fontMetrics().height() > 1.2 * textHeight);
        press(Qt::Key_S);
        QCOMPARE(shown().time(), 1.0);
        press(Qt::Key_D);
        QCOMPARE(view().look().theme.card, darkTheme().card);
        press(Qt::Key_Escape);
        QVERIFY(!window_->isFullScreen() && part<QLineEdit>("temperature")->isVisible());
        QCOMPARE(mu->fontMetrics().height(), textHeight);
        open();
        QCOMPARE(view().look().theme.card, darkTheme().card);
    }

    void openMenusAndListsKeepTheirKeys() {
        open();
        advance(3);
        QTest::keyClick(window_.get(), Qt::Key_V, Qt::AltModifier);
        QTRY_VERIFY(QApplication::activePopupWidget() != nullptr);
        QTest::keyClick(QApplication::activePopupWidget(), Qt::Key_S); // Fade Small Clusters
        settle();
        QVERIFY(!view().look().fadeSmallClusters);
        QCOMPARE(shown().time(), 3.0);

        window_->findChild<QComboBox*>("preset")->showPopup();
        for (const Qt::Key key : {Qt::Key_Home, Qt::Key_Return})
            QTest::keyClick(QApplication::focusWidget(), key);
        QVERIFY(session_->preset() == builtInPresets().front());
    }

    void tabReachesEveryControlAndEachHasAName() {
        open(Renderer::Painter, builtInPresets().front());
        QSet<const QWidget*> reached;
        for (int stop = 0; stop < 100; ++stop) {
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
            QWidget* widget = QApplication::focusWidget();
            reached << widget;
            QVERIFY2(
                !QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty(),
                widget->metaObject()->className());
        }
        for (const QWidget* widget : window_->findChildren<QWidget*>())
            if (widget->isVisible() && widget->isEnabled() &&
                (widget->inherits("QAbstractButton") || widget->inherits("QSlider") ||
                 widget->inherits("QComboBox")))
                QVERIFY2(reached.contains(widget) || widget->objectName().startsWith("qt_"),
                         qPrintable(widget->accessibleName() + widget->objectName()));

        links().front()->setFocus();
        QTest::keyClick(links().front(), Qt::Key_Space);
        QVERIFY(!session_->playing());
        QVERIFY(session_->parameters() != builtInPresets().front().parameters);
    }
};

DIMERLAB_TEST(TeachingTest);

} // namespace dimerlab::ui

#include "teaching_test.moc"
