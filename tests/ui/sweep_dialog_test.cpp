#include "core/io/files.h"
#include "core/sweep/sweep_csv.h"
#include "tests/app/cli_process.h"
#include "tests/support/test_main.h"
#include "tests/ui/window_fixture.h"
#include "ui/dialogs/infer_panel.h"
#include "ui/dialogs/sweep_dialog.h"
#include "ui/plots/study_plots.h"

#include <QTableWidget>

using namespace dimerlab;
using namespace dimerlab::ui;

class SweepDialogTest : public QObject, WindowFixture {
    Q_OBJECT

    QTemporaryDir stored_;
    SweepDialog* dialog_ = nullptr;

    template <class Widget>
    Widget* named(const QString& name) {
        return dialog_->findChild<Widget*>(name);
    }

    void openSweepDialog(const Parameters& parameters) {
        open(Renderer::Painter, {"test", "Test", "", parameters});
        trigger("Sweep…");
        dialog_ = window_->findChild<SweepDialog*>();
    }

    void enterValues(const QString& field, const QString& text) {
        named<QLineEdit>(field)->setText(text);
        QTest::keyClick(named<QLineEdit>(field), Qt::Key_Return);
    }

private slots:
    void initTestCase() {
        QCOMPARE(test::runCli("sweep race --size 24 --runs 6 --target-size 30 --vary alpha=0.1,0.9 "
                              "--vary mu=-2.65,-2.6 --out " +
                              stored_.path())
                     .status,
                 0);
    }
    void init() { setUp(); }
    void cleanup() { tearDown(); }

    void theDialogWritesWhatTheCommandLineDoes() {
        openSweepDialog({{}, {24, 24}});
        enterValues("Values across", "0.1, 2");
        QVERIFY(named<QLabel>("banner")->isVisible());
        QVERIFY(named<QLabel>("banner")->text().contains("from 0 to 1"));
        enterValues("Values across", "0.1, 0.9");
        enterValues("Values up", "-2.65, -2.6");
        named<QSpinBox>("Runs")->setValue(6);
        named<QSpinBox>("Target")->setValue(30);
        QVERIFY(!named<QLabel>("banner")->isVisible());
        named<QPushButton>("Save CSV…")->click();
        chooseFile(folder_->filePath("mine.csv"));

        auto* button = named<QPushButton>("startOrCancel");
        button->click();
        button->click();
        QVERIFY(!dialog_->task().running());
        button->click();
        QTRY_COMPARE_WITH_TIMEOUT(button->text(), "Finished", patience);
        QCOMPARE(readFile(folder_->filePath("mine.csv").toStdString(), sweepByteLimit),
                 readFile(stored_.filePath("sweep.csv").toStdString(), sweepByteLimit));

        named<QSpinBox>("Repeats")->setValue(2);
        QCOMPARE(button->text(), "Go On");
        QVERIFY(named<QLabel>("findings")->text().startsWith("4 of 8"));
        button->click();
        QTRY_COMPARE_WITH_TIMEOUT(button->text(), "Finished", patience);
        QCOMPARE(readSweep(folder_->filePath("mine.csv").toStdString()).rows().size(), 8U);
    }

    void aCellOfAStoredMapLoadsItsConditions() {
        openSweepDialog({});
        named<QPushButton>("Open…")->click();
        chooseFile(stored_.filePath("sweep.csv"));
        QCOMPARE(named<QPushButton>("startOrCancel")->text(), "Finished");

        auto* map = dialog_->findChild<MapView*>();
        QTest::mouseClick(map, Qt::LeftButton, {}, map->cellBox(1).center().toPoint());
        const Parameters lowerRight{{.mu = {{-2.65, -2.65}}, .alpha = 0.9}, {24, 24}};
        QVERIFY(session_->parameters() == lowerRight && session_->playing());
        QTest::keyClick(map, Qt::Key_Up);
        QTest::keyClick(map, Qt::Key_Return);
        QCOMPARE(session_->parameters().conditions.mu[Species::B], -2.6);
        QCOMPARE(named<QPushButton>("startOrCancel")->text(), "Finished");
    }

    void theOutcomeStudyInfersWhatTheCommandLineDoes() {
        open(Renderer::Painter, {"test", "Test", "", {{.mu = {{-2.6, -2.6}}}, {26, 26}}});
        auto* outcome = window_->findChild<QDialog*>("Outcome and Record");
        trigger("Outcome and Record…");
        outcome->findChild<QPushButton*>("startOrCancel")->click();
        const QLabel* answer = outcome->findChild<QLabel*>("inference");
        QTest::keyClicks(outcome->findChild<QLineEdit*>("Red crystals"), "0");
        QTest::keyClicks(outcome->findChild<QLineEdit*>("Green crystals"), "100");
        QVERIFY2(answer->text().contains("below 0.025"), qPrintable(answer->text()));

        const QString samples = folder_->filePath("samples.csv");
        writeFile(samples.toStdString(), "red;green\n400;130\n340;130\n");
        outcome->findChild<QPushButton*>("Open Samples")->click();
        chooseFile(samples);
        outcome->findChild<QPushButton*>("Open Sweep")->click();
        chooseFile(stored_.filePath("sweep.csv"));
        const auto direct = explainCounts(
            {{740, 260}}, readSweep(stored_.filePath("sweep.csv").toStdString()), 0.95);
        for (const std::string& part : {std::string("2.84 (2.47 to 3.28)"),
                                        formatCredible(direct.at(1).alpha.value(), {{740, 260}})})
            QVERIFY2(answer->text().contains(part.c_str()), qPrintable(answer->text()));
        QVERIFY2(answer->text().contains("has Lattice size 24 × 24."), qPrintable(answer->text()));
    }

    void ticksSettleATableOfCounts() {
        open(Renderer::Painter, {"test", "Test", "", {{}, {26, 26}}});
        InferPanel panel;
        const QString samples = folder_->filePath("trials.csv");
        writeFile(samples.toStdString(),
                  "Pair,Red 1,Green 1,Red 2,Green "
                  "2\nP1,12,5,9,8\nP2,15,3,7,6\nP3,n/a,n/a,n/a,n/a\nTotal,27,8,17,15\n");
        panel.setParent(window_.get(), Qt::Window);
        panel.findChild<QPushButton*>("Open Samples")->click();
        chooseFile(samples);
        auto* grid = panel.findChild<QTableWidget*>();
        auto* use = panel.findChild<QPushButton*>("Use Counts");
        const auto tick = [&](int row, int column, Qt::CheckState state) {
            grid->item(row, column)->setCheckState(state);
            QCoreApplication::processEvents();
        };
        QVERIFY(!use->isEnabled());
        for (const int column : {2, 3, 4, 5})
            tick(column % 2, column, Qt::Checked);
        QVERIFY(!use->isEnabled()); // The total does not add up.
        QCOMPARE(grid->item(5, 0)->checkState(), Qt::PartiallyChecked);
        tick(5, 0, Qt::Unchecked);
        use->click();
        QCOMPARE(panel.findChild<QLineEdit*>("Red crystals")->text(), "43");
        QCOMPARE(panel.findChild<QLineEdit*>("Green crystals")->text(), "22");
    }

    void theLastBarOfAPopulationIsWhole() {
        const auto redPixels = [](double shareOfA) {
            RateResult result;
            result.probabilityAFirst = {shareOfA, 0.01};
            PlotData data = populationPlot(result, 10);
            const Appearance appearance;
            Plot plot(appearance);
            plot.resize(400, 240);
            plot.display(std::move(data));
            const QImage image = plot.grab().toImage();
            int red = 0;
            for (int x = 0; x < image.width(); ++x) {
                const QColor colour = image.pixelColor(x, image.height() / 3);
                red += colour.red() > colour.green() + 60 ? 1 : 0;
            }
            return red;
        };
        // At even odds three bars reach two thirds up the chart, and at certainty one does.
        const int middleThree = redPixels(0.5);
        QVERIFY(middleThree > 0);
        for (const double share : {0.0, 1.0})
            QVERIFY2(std::abs(3 * redPixels(share) - middleThree) <= 6,
                     qPrintable(QString("%1 against %2").arg(redPixels(share)).arg(middleThree)));
    }
};

DIMERLAB_TEST(SweepDialogTest);
#include "sweep_dialog_test.moc"
