#include "core/io/files.h"
#include "core/live/odds.h"
#include "core/live/solubility_marks.h"
#include "tests/support/test_main.h"
#include "tests/ui/window_fixture.h"
#include "ui/dialogs/study_dialog.h"
#include "ui/plots/steady_axes.h"
#include "ui/plots/study_plots.h"
#include "ui/studies/findings.h"
#include "ui/style/labels.h"

#include <QMessageBox>
#include <QTabWidget>
#include <QToolButton>

namespace dimerlab::ui {

class EstimateDockTest : public QObject, WindowFixture {
    Q_OBJECT

    /// Low barriers on a small lattice, so that every method is quick.
    void openQuick() {
        open(
            Renderer::Painter,
            {"quick", "Quick", "", {{.mu = {{-2.84, -2.84}}, .epsilon = {{-1.02, -1}}}, {40, 40}}});
    }

    std::ptrdiff_t curves(const QString& dock, CurveRole role, CurveStyle style) {
        return std::ranges::count_if(chart(dock).curves, [=](const Curve& curve) {
            return curve.role == role && curve.style == style && !curve.points.empty();
        });
    }

private slots:
    void init() { setUp(); }
    void cleanup() { tearDown(); }

    void freshSamplesLeaveTheAxesAlone() {
        SteadyAxes axes;
        const auto topAfter = [&axes](double height, SteadyAxes::Change change) {
            PlotData plot{{}, {}, {{Species::A, CurveStyle::Line, {{0, 0}, {10, height}}}}, {}, {}};
            axes.apply(plot, change);
            return plot.y.high;
        };
        const double top = topAfter(20, SteadyAxes::Change::Edit);
        QCOMPARE(topAfter(20.5, SteadyAxes::Change::Samples), top);
        QCOMPARE(topAfter(5, SteadyAxes::Change::Samples), top);
        QVERIFY(topAfter(5, SteadyAxes::Change::Edit) < 6);
        QVERIFY(topAfter(30, SteadyAxes::Change::Samples) >= 30);
    }

    void chartsRefinePreviewAndKeepPins() {
        openQuick();
        advance(1500);
        trigger("Refine Charts");
        QTRY_COMPARE_WITH_TIMEOUT(chart("free_energy").markers.size() >= 2, true, patience);
        QVERIFY(chart("free_energy").markers[0].label.contains(" kT at "));
        QVERIFY(chart("free_energy").curves[0].errorSpan(5, AxisScale::Linear));
        QCOMPARE(curves("free_energy", CurveRole::Current, CurveStyle::Points), 2);
        auto* odds = window_->findChild<QWidget*>("odds");
        QTRY_VERIFY_WITH_TIMEOUT(odds->accessibleDescription().contains("% ± "), patience);
        QTRY_COMPARE_WITH_TIMEOUT(window_->findChild<QLabel*>("regime")->text(),
                                  "Both crystals can grow", patience);
        trigger("Refine Charts");
        window_->findChild<QWidget*>("free_energy")->findChild<QAction*>("pin")->trigger();

        type("alpha", "0.3");
        QTRY_COMPARE(curves("rate", CurveRole::Preview, CurveStyle::Line), 2);
        QCOMPARE(curves("rate", CurveRole::Current, CurveStyle::Line), 0);
        QVERIFY(odds->accessibleDescription().contains("±")); // It is now the pinned one.
        odds = window_->findChild<QWidget*>("oddsDock")->findChildren<QWidget*>("odds").at(1);
        QVERIFY(odds->accessibleDescription().contains('%') &&
                !odds->accessibleDescription().contains("±"));
        QCOMPARE(curves("free_energy", CurveRole::Current, CurveStyle::Line), 2);
        QCOMPARE(curves("free_energy", CurveRole::Preview, CurveStyle::Line), 0);

        type("mu", "-3.2");
        QCOMPARE(window_->findChild<QLabel*>("regime")->text(),
                 "Undersaturated: both crystals dissolve");
        QTRY_COMPARE(curves("free_energy", CurveRole::Preview, CurveStyle::Line), 2);
        QCOMPARE(curves("free_energy", CurveRole::Pinned, CurveStyle::Line), 2);
        QCOMPARE(curves("free_energy", CurveRole::Current, CurveStyle::Line), 0);

        type("mu", "-2.84");
        QTRY_COMPARE(curves("free_energy", CurveRole::Current, CurveStyle::Line), 2);
    }

    void aChartWithoutACurveSaysWhy() {
        openQuick();
        type("epsilon_a", "0");
        type("epsilon_b", "0");
        trigger("Refine Charts");
        const Parameters parameters = equilibriumParameters(session_->parameters());
        const auto executor = makeThreadExecutor(1);
        const QString why = notesOr(sampleBarrier(parameters, {}, {*executor}).status, {});
        QVERIFY(!why.isEmpty());
        QTRY_COMPARE_WITH_TIMEOUT(chart("free_energy").whenEmpty, why, patience);
    }

    void aStudyCancelsGoesOnAndExports() {
        openQuick();
        trigger("Transformation…");
        auto* dialog = window_->findChild<QDialog*>("Transformation");
        auto* button = dialog->findChild<QPushButton*>("startOrCancel");
        QCOMPARE(button->text(), "Cancel");
        button->click();
        QCOMPARE(button->text(), "Go On");
        dialog->findChild<QSpinBox*>("Time")->setValue(3000);
        dialog->findChild<QSpinBox*>("Runs")->setValue(4);
        QTRY_COMPARE_WITH_TIMEOUT(button->text(), "Finished", patience);

        const auto executor = makeThreadExecutor(1);
        const AnyResult direct =
            sampleTransform(session_->parameters(), {.runs = 4, .time = 3000}, {*executor});
        QVERIFY(dialog->findChild<QLabel*>("findings")->text().startsWith(findings(direct).at(0)));
        dialog->findChild<QToolButton*>()->click();
        exportTo(folder_->filePath("race.csv"));
        QCOMPARE(readFile(folder_->filePath("race.csv").toStdString(), 1 << 20),
                 toCsv(toTable(plotsOf(direct).front().plot)));

        for (const auto& [name, charts] :
             {std::pair{QString("Solubility"), 1}, {"Outcome and Record", 2}}) {
            trigger(name + "…");
            auto* other = static_cast<StudyDialog*>(window_->findChild<QDialog*>(name));
            if (auto* pages = other->findChild<QTabWidget*>())
                pages->setCurrentIndex(1);
            QVERIFY(other->task().running());
            QVERIFY(QTest::qWaitFor(
                [other, wanted = charts] { return other->findChildren<Plot*>().size() == wanted; },
                patience));
            other->close();
            QVERIFY(!other->task().running());
        }
    }

    void aTableHoldsErrorsAndPinsButNoGhosts() {
        Curve measured{Species::A, CurveStyle::Line, {}, "Red"};
        measured.add(1, {2.5, 0.25});
        measured.add(2, {3, {}});
        const Curve ghost{Species::B, CurveStyle::Line, {{1, 9}}, "Old", {}, CurveRole::Ghost};
        const Curve pinned{Species::B, CurveStyle::Line, {{1, 7}}, "Kept", {}, CurveRole::Pinned};
        const Table table = toTable({{"x"}, {"y"}, {ghost, measured, pinned}, {}, {}});
        QVERIFY((table.rows == std::vector<TableRow>{{"Red", 1.0, 2.5, 0.25},
                                                     {"Red", 2.0, 3.0, std::monostate()},
                                                     {"Kept", 1.0, 7.0, std::monostate()}}));
    }

    void withoutBothRatesTheOddsNameTheirSize() {
        RateResult result;
        result.outcome = {{16, {0.2, 0.01}}, {260, {0.9, 0.02}}, {900, {0.99, 0.01}}};
        result.curves[Species::A].emplace().end = FluxEnd::LevelledOff;
        result.curves[Species::B].emplace();
        QVERIFY(!oddsOf(result));
        result.curves[Species::B].emplace().end = FluxEnd::Wrapped;
        QVERIFY(oddsOf(result).value_or(Odds{}).toSize == 260);
        result.probabilityAFirst = {0.7, 0.05};
        QCOMPARE(oddsOf(result).value_or(Odds{}).chanceOfA.value, 0.7);
    }

    void numbersAndRegimesReadWell() {
        QCOMPARE(estimateLabel({15.449, 0.3}), "15.4 ± 0.3");
        QCOMPARE(estimateLabel({3.91e-12, 3e-13}), "(3.9 ± 0.3) × 10⁻¹²");
        QCOMPARE(estimateLabel({1.66e7, {}}), "1.7 × 10⁷");
        QCOMPARE(estimateLabel({0, 0}), "0");
        QCOMPARE(percentLabel({0.655, 0.061}), "66% ± 6");
        QCOMPARE(percentLabel({0.0052, 0.002}), "0.5% ± 0.2");

        CoexistenceResult result;
        QCOMPARE(regime(result, {}), "");
        result.species[Species::A].emplace().mu = {-3.03, 0.003};
        result.species[Species::B].emplace().mu = {-2.965, 0.003};
        QCOMPARE(regime(result, {.mu = {{-3, -3}}}), "Red can grow; green dissolves");
        QCOMPARE(regime(result, {.mu = {{-3.1, -2.966}}}), "Red dissolves; green is on the edge");
    }
};

DIMERLAB_TEST(EstimateDockTest);

} // namespace dimerlab::ui

#include "estimate_dock_test.moc"
