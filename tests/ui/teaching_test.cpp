
#include "tests/support/test_main.h"
#include "tests/ui/window_fixture.h"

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
        press(Qt::Key_1);
        press(tool);
        QTest::keyClick(&view(), Qt::Key_Return);
        settle();
    }

private slots:
    void init() { setUp(); }
    void cleanup() { tearDown(); }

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
        // The nucleus is ragged, so the eraser's disc of radius 8 may leave its tips.
        for (int y = -8; y <= 8; ++y)
            for (int x = -8; x <= 8; ++x)
                QVERIFY(x * x + y * y > 64 || !shown().lattice.at({10 + x, 30 + y}).hasDimer());
        press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(shown().lattice.largest[Species::B], 100);

        for (int step = 0; step < 15; ++step)
            QTest::keyClick(&view(), Qt::Key_Down);
        plantByKeys(Qt::Key_2, 30);
        QCOMPARE(shown().lattice.nuclei.size(), 2U);
        const Nucleus red = shown().lattice.nuclei[1];
        QVERIFY(red.size == 30 && std::abs(red.x - 11) < 1.5 && red.y < 20);

        QCOMPARE(toQString(nucleusText(red, {{77.2, {}}})), "30, below critical (77)");
        PlotData plot{{}, {}, {{Species::A, CurveStyle::Line}}, {}, {}};
        for (int size = 1; size <= 200; ++size)
            plot.curves[0].points.emplace_back(size, std::sqrt(size));
        markNuclei(plot, shown().lattice.nuclei);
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
        QCOMPARE(slider->accessibleDescription(), "t = " + numberLabel(1000) + ": α = 0.2");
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
        QTRY_VERIFY_WITH_TIMEOUT(answer().contains('%'), patience);
        QVERIFY2(answer().startsWith("Red (20): 0 of 40 copies grew"), qPrintable(answer()));
        type("mu", "-2.7");
        plantByKeys(Qt::Key_2, 120);
        press(Qt::Key_W);
        QTRY_VERIFY_WITH_TIMEOUT(answer().contains('%'), patience);
        QVERIFY2(answer().startsWith("Red (120): 40 of 40 copies grew"), qPrintable(answer()));
        QCOMPARE(shown().moves, 0U);
    }

    void skippingPlaysALabelledPath() {
        openSmall(-2.84);
        press(Qt::Key_K);
        QTRY_VERIFY_WITH_TIMEOUT(answer().contains("stitched from many short runs"), patience);
        QVERIFY(answer().contains("Mean wait skipped"));
        QVERIFY(session_->playing());
        session_->seek(shown().record.endMoves());
        settle();
        QVERIFY(!shown().lattice.nuclei.empty());
        press(Qt::Key_Z, Qt::ControlModifier);
        QCOMPARE(shown().record.endMoves(), 0U);
        QVERIFY(answer().isEmpty());
    }

    void skippingLeavesACrystalAlone() {
        openSmall(-2.84);
        plantByKeys(Qt::Key_2, 400);
        const LatticeFrame before = shown().lattice;
        press(Qt::Key_K);
        QTRY_VERIFY(answer().startsWith("There is a crystal already"));
        QVERIFY(shown().lattice == before);
    }

    void labelsStayOffOtherCrystalsAndNumbersCrossTheEdges() {
        Preset crowded{"crowded", "Crowded", "", {{}, {60, 60}}};
        crowded.nuclei = {
            {Species::B, {30, 44}, 500}, {Species::A, {30, 18}, 70}, {Species::A, {0, 0}, 80}};
        open(Renderer::Painter, crowded);
        const Theme theme;
        const Camera& camera = view().camera();
        const SpriteMaker maker{camera, theme};
        const std::vector<Sprite> labels = maker.labels(shown().lattice, {});
        QCOMPARE(labels.size(), 2U);
        for (const Sprite& label : labels)
            for (int y = 1; y < label.image.height(); y += 2)
                for (int x = 1; x < label.image.width(); x += 2)
                    QVERIFY(shown()
                                .lattice
                                .at(camera.siteAt(camera.area().topLeft() + label.corner +
                                                  QPoint(x, y)))
                                .clusterSize() < 100);
        QCOMPARE(maker.numbers(shown().lattice).size(), 3U);

        const auto send = [this] {
            for (QPushButton* button : window_->findChildren<QPushButton*>("trial"))
                if (button->isVisible() && button->text() == "Send 2 red, 1 green to Outcome")
                    button->click();
            return window_->findChild<QLineEdit*>("Red crystals")->text();
        };
        press(Qt::Key_M);
        QCOMPARE(send(), "2");
        QCOMPARE(send(), "2"); // One run counts once.
        session_->set(Parameter::Seed, "2");
        settle();
        QCOMPARE(send(), "4");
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
        for (const Qt::Key key : {Qt::Key_Home, Qt::Key_Down, Qt::Key_Return})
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
        QVERIFY(session_->parameters() != builtInPresets().front().parameters);
    }
};

DIMERLAB_TEST(TeachingTest);

} // namespace dimerlab::ui

#include "teaching_test.moc"
