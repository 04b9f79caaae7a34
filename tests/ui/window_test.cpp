#include "core/io/files.h"
#include "tests/support/test_main.h"
#include "tests/ui/run_figures.h"
#include "tests/ui/screen_picture.h"
#include "tests/ui/window_fixture.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/figures/figure_file.h"
#include "ui/figures/open_figure.h"

#include <QCheckBox>
#include <QDockWidget>
#include <QProcess>
#include <QSlider>
#include <QStatusBar>
#include <QTemporaryDir>
#include <QTest>

#include <future>

Q_DECLARE_METATYPE(dimerlab::ui::Renderer)

namespace dimerlab::ui {

class WindowTest : public QObject, WindowFixture {
    Q_OBJECT

    static double share(const QImage& image, Species species) {
        const QColor colour = Theme{}.species[species];
        int count = 0;
        for (int y = 0; y < image.height(); ++y)
            for (int x = 0; x < image.width(); ++x)
                count += image.pixelColor(x, y) == colour ? 1 : 0;
        return static_cast<double>(count) / image.width() / image.height();
    }

private slots:
    void init() { setUp(); }
    void cleanup() { tearDown(); }

    void aSliderReachesTheEngineTheChartsAndThePixels_data() {
        QTest::addColumn<Renderer>("renderer");
        QTest::newRow("OpenGL") << Renderer::OpenGL;
        QTest::newRow("painter") << Renderer::Painter;
    }

    void aSliderReachesTheEngineTheChartsAndThePixels() {
        QFETCH(const Renderer, renderer);
        open(renderer);
        auto* view = window_->findChild<LatticeView*>();
        QCOMPARE(view->renderer(), renderer);
        advance(12'000);
        QTRY_VERIFY(hasPoints("free_energy", Species::A) && hasPoints("rate", Species::B));

        QTest::keyClick(part<QSlider>("mu"), Qt::Key_End);
        QTest::keyClick(part<QSlider>("epsilon_a"), Qt::Key_Home);
        QCOMPARE(part<QLineEdit>("mu")->text(), "−2.700");
        settle();
        QCOMPARE(shown().parameters.conditions.epsilon[Species::A], -1.08);
        QTRY_COMPARE(chart("growth").marks.size(), 2U);
        QCOMPARE(chart("growth").marks[0].label, "μ = −2.7");
        QTRY_VERIFY(!hasPoints("free_energy", Species::A) && !hasPoints("rate", Species::B));

        advance(10'000);
        QTRY_VERIFY(chart("growth").curves[0].points.back().y() > 200);
        QTRY_VERIFY(chart("rate").whenEmpty.contains("no longer a solution"));
        QVERIFY(share(part<Plot>("growth")->grab().toImage(), Species::A) > 0);
        // The rest of a covered site is gap and soft edge.
        const double red = share(screenPicture(*view), Species::A);
        const double coverage = shown().lattice.coverage[Species::A];
        QVERIFY(red > 0.5 * coverage && red < coverage);

        trigger("Export…");
        exportTo(folder_->filePath("red é"));
        QTRY_VERIFY(window_->statusBar()->currentMessage().startsWith("Saved"));
        const QString saved = folder_->filePath("red é.png");
        const Figure reopened =
            latticeFigure(runInFile(saved.toStdString()).value(), {shown().time()});
        QVERIFY(std::get<LatticeFigure>(reopened.content).panels[0].lattice == shown().lattice);
        // As in an export: on the window's thread, glyphs can shift by a rounding error.
        const auto redraw = [&reopened] { return figureImage(reopened, {}); };
        QCOMPARE(QImage(saved), std::async(std::launch::async, redraw).get());
        QVERIFY(QImage(saved).text("Description").contains("εᴬ = −1.08"));
    }

    void aResizedChartLooksLikeANewOne() {
        const PlotData line{{}, {}, {{Species::A, CurveStyle::Line, {{0, 0}, {1, 1}}}}, {}, {}};
        const Appearance appearance;
        Plot resized(appearance);
        Plot fresh(appearance);
        resized.resize(400, 260);
        fresh.resize(400, 300);
        for (Plot* plot : {&resized, &fresh}) {
            plot->show();
            QVERIFY(QTest::qWaitForWindowExposed(plot));
            plot->display(line);
        }
        QCoreApplication::processEvents();
        resized.resize(fresh.size());
        QTRY_COMPARE(resized.grab().toImage(), fresh.grab().toImage());
    }

    void shortcutsDriveTheRun() {
        open();
        press(Qt::Key_S);
        press(Qt::Key_S, Qt::ShiftModifier);
        QCOMPARE(shown().moves, 501U);
        press(Qt::Key_BracketLeft);
        QCOMPARE(session_->speed(), 2000.0);
        press(Qt::Key_Space);
        QTRY_VERIFY(shown().time() > 10);
        press(Qt::Key_Space);
        press(Qt::Key_R);
        QCOMPARE(shown().moves, 0U);
        QCOMPARE(shown().parameters.seed, 1U);
        press(Qt::Key_N);
        QVERIFY(shown().parameters.seed != 1U);
    }

    void badInputIsNamedAndTheRunIsKept() {
        open();
        advance(100);
        for (const auto& [key, text] : {std::pair{"alpha", "1.5"},
                                        {"temperature", "0"},
                                        {"mu", "nan"},
                                        {"size", "3"},
                                        {"seed", "<b>"}}) {
            const QString before = part<QLineEdit>(key)->text();
            type(key, text);
            QVERIFY(error().isVisible());
            QVERIFY(error().text().startsWith(QString("%1 is \"%2\", but must be").arg(key, text)));
            QCOMPARE(part<QLineEdit>(key)->text(), before);
        }
        writeFile(folder_->filePath("broken.json").toStdString(), "{\"parameters\": ");
        session_->open(folder_->filePath("broken.json"));
        QVERIFY(error().text().contains("broken.json"));

        advance(1);
        QCOMPARE(shown().time(), 101.0);
        QVERIFY(shown().parameters == Parameters{});
        type("mu", "−2,9005");
        QCOMPARE(part<QLineEdit>("mu")->text(), "−2.9005");
        QVERIFY(!error().isVisible());
    }

    void extremeConditionsWork() {
        open();
        type("size", "5x4");
        type("alpha", "0");
        type("mu", "50");
        advance(2000);
        QCOMPARE(shown().lattice.coverage[Species::A], 0.0);
        QVERIFY(shown().lattice.coverage[Species::B] >= 0.8);
        type("epsilon_b", "5");
        type("mu", "-50");
        advance(2000);
        QCOMPARE(shown().lattice.coverage[Species::B], 0.0);
        type("size", "2048");
        type("alpha", "1");
        type("mu", "0");
        advance(5);
        QVERIFY(shown().lattice.coverage[Species::A] > 0);
        QCOMPARE(shown().lattice.coverage[Species::B], 0.0);
    }

    void reservoirsPartAndJoin() {
        open();
        auto* separate = window_->findChild<QCheckBox*>("separate");
        separate->click();
        QVERIFY(part<QSlider>("mu_a")->isVisible() && !part<QSlider>("mu")->isVisible());
        type("mu_a", "-3");
        QVERIFY((session_->parameters().conditions.mu == PerSpecies<double>{{-3, -2.9}}));
        separate->click();
        QVERIFY((session_->parameters().conditions.mu == PerSpecies<double>{{-2.95, -2.95}}));
    }

    void aBadArgumentGivesStatusTwoAndOneLine() {
        for (const char* argument : {"--colour", "no-such-preset"}) {
            QProcess program;
            program.start(DIMERLAB_WINDOW, {argument});
            QVERIFY(program.waitForFinished());
            QCOMPARE(program.exitCode(), 2);
            const QByteArray message = program.readAllStandardError();
            QCOMPARE(message.count('\n'), 1);
            QVERIFY(message.contains(QByteArray(argument).mid(2)));
        }
    }
};

DIMERLAB_TEST(WindowTest);

} // namespace dimerlab::ui

#include "window_test.moc"
