#include "tests/support/test_main.h"
#include "ui/figures/captions.h"
#include "ui/figures/comparison.h"
#include "ui/figures/panel_sheet.h"

#include <QRandomGenerator>
#include <QTest>

namespace dimerlab::ui {

class PanelLayoutTest : public QObject {
    Q_OBJECT

    /// μ is raised at time 40, and α lowered at 60. It ends at 100.
    static SavedRun twiceEditedRun(LatticeSize size = {12, 12}) {
        Parameters parameters{{}, size, 7};
        RecordedRun run(parameters);
        run.advance(40 * size.movesPerTimeUnit());
        parameters.conditions.mu = {{-2.5, -2.5}};
        run.apply(parameters.conditions);
        run.advance(20 * size.movesPerTimeUnit());
        parameters.conditions.alpha = 0.3;
        run.apply(parameters.conditions);
        run.advance(40 * size.movesPerTimeUnit());
        return {run.record(), ""};
    }

    static FigurePlan randomPlan(QRandomGenerator& random, const SavedRun& run) {
        FigurePlan plan{{Subject::Growth, Subject::Coverage, Subject::FreeEnergy, Subject::Rate}};
        std::ranges::shuffle(plan.subjects, random);
        plan.subjects.resize(random.bounded(1, 5));
        plan.subjects.push_back(Subject::Lattice);
        std::ranges::shuffle(plan.subjects, random);
        plan.until = 100;
        if (random.bounded(3) == 0)
            plan.compare(
                comparedRuns(run.record, random.bounded(2) == 0 ? "seed=1:2" : "seed=1:4"));
        const int spread = random.bounded(2) == 0 ? 100 : 12;
        plan.times.resize(random.bounded(2, plan.compared.empty() ? 14 : 6));
        for (double& time : plan.times)
            time = random.bounded(spread + 1);
        const PlotData line{{}, {}, {{Species::A, CurveStyle::Line, {{0, 0}, {1, 1}}}}, {}, {}};
        plan.charts = {{Subject::FreeEnergy, {line, {}}}, {Subject::Rate, {line, {}}}};
        for (ComparedRun& compared : plan.compared)
            compared.charts = plan.charts;
        return plan;
    }

    static void checkRows(const Composite& figure, const PanelSheet& sheet, int times) {
        std::map<double, std::vector<int>> rows;
        for (int panel = 0; panel < std::ssize(figure.panels); ++panel) {
            rows[sheet.frameOf(panel).top()].push_back(panel);
            QVERIFY(QRectF({}, sheet.size()).contains(sheet.frameOf(panel)));
            for (int other = 0; other < panel; ++other)
                QVERIFY(!sheet.frameOf(other).intersects(sheet.frameOf(panel)));
        }
        const auto first = std::ranges::find_if(figure.panels, isLattice) - figure.panels.begin();
        const QSizeF snapshot = sheet.frameOf(static_cast<int>(first)).size();
        for (const auto& [top, panels] : rows) {
            const double left = sheet.frameOf(panels.front()).left();
            const double right = sheet.size().width() - sheet.frameOf(panels.back()).right();
            const bool ofSnapshots = isLattice(figure.panels[panels.front()]);
            for (const int panel : panels) {
                QCOMPARE(isLattice(figure.panels[panel]), ofSnapshots);
                if (!ofSnapshots)
                    continue;
                QCOMPARE(sheet.frameOf(panel).size(), snapshot);
                QCOMPARE(sheet.frameOf(panel).left(),
                         left + (panel - panels.front()) * (snapshot.width() + betweenSnapshots));
                QCOMPARE((panel - first) / times, (panels.front() - first) / times);
            }
            if (!ofSnapshots) {
                QVERIFY(left < 500 && right < 200); // Only the axes' labels.
                continue;
            }
            QVERIFY(std::abs(left - right) < 1e-6);
            // A prime number of equal pictures fills one row, one column, or no rectangle at all.
            const bool prime = times == 5 || times == 7 || times == 11 || times == 13;
            QVERIFY(left <
                    sheet::margin + (prime ? (snapshot.width() + betweenSnapshots) / 2 : 0) + 1);
        }
    }

    static void checkMarks(const ChartPainter& chart, double width) {
        const MarkRow& row = chart.markRow();
        std::vector<int> named(chart.marks().size());
        double edge = 0;
        double lastLine = 0;
        for (const MarkRow::Name& name : row.names()) {
            QVERIFY(name.centre - name.width / 2 > edge);
            edge = name.centre + name.width / 2;
            for (const std::size_t mark : name.marks) {
                ++named[mark];
                const double line = chart.lineOf(chart.marks()[mark]).x1();
                QVERIFY(line >= std::exchange(lastLine, line)); // So no leaders cross.
            }
            if (const PlotMark& own = chart.marks()[name.marks.front()]; name.marks.size() == 1)
                QVERIFY(name.words == own.label ||
                        row.notes().contains(name.words + ' ' + own.label));
            for (std::size_t mark = 0; mark < named.size() && !row.hasLeaders(); ++mark)
                QCOMPARE(std::abs(chart.lineOf(chart.marks()[mark]).x1() - name.centre) <=
                             name.width / 2,
                         name.marks == std::vector{mark});
        }
        QVERIFY(edge < width && chart.area().top() >= row.height());
        QCOMPARE(std::ranges::count(named, 1), std::ssize(named));
    }

private slots:
    void snapshotsAreEqualInFullRowsAndEveryMarkIsNamed() {
        QRandomGenerator random(25);
        for (int trial = 0; trial < 150 && !QTest::currentTestFailed(); ++trial) {
            const SavedRun run = twiceEditedRun({random.bounded(12, 25), 12});
            const FigurePlan plan = randomPlan(random, run);
            const auto figure = std::get<Composite>(figureOf(run, plan).content);
            const PanelSheet sheet(figure, {.widthMm = 60 + random.bounded(200.0)}, {});
            checkRows(figure, sheet, static_cast<int>(plan.times.size()));
            std::size_t marks = 0;
            for (int panel = 0; panel < std::ssize(figure.panels); ++panel)
                if (const std::optional<ChartPainter>& chart = sheet.chartOf(panel)) {
                    checkMarks(*chart, chart->area().right() + chart->insets().right());
                    marks += chart->marks().size();
                }
            QCOMPARE(marks, (plan.times.size() + 2) * ((plan.shows(Subject::Growth) ? 1 : 0) +
                                                       (plan.shows(Subject::Coverage) ? 1 : 0)));
        }
    }

    void fourCloseSnapshotsOverThreeChartsKeepTheirOwnLetters() {
        FigurePlan plan{{Subject::Lattice, Subject::Growth, Subject::Coverage, Subject::Rate},
                        {5, 10, 12, 30},
                        39};
        plan.charts[Subject::Rate] = {};
        const PanelSheet sheet(std::get<Composite>(figureOf(twiceEditedRun(), plan).content),
                               {.widthMm = doubleColumnMm}, {});
        QStringList names;
        for (const MarkRow::Name& name : sheet.chartOf(4)->markRow().names())
            names << name.words;
        QCOMPARE(names.join(' '), "(a) (b) (c) (d)");
    }

    void eachComparedRunIsTheRunWithThatSettingHeld() {
        const SavedRun run = twiceEditedRun();
        FigurePlan plan{{Subject::Lattice, Subject::Coverage}, {30, 100}};
        plan.compare(comparedRuns(run.record, "alpha=0.1,0.9"));
        const Figure figure = figureOf(run, plan);
        const std::vector<Panel>& panels = std::get<Composite>(figure.content).panels;
        const PlotData& plot = std::get<ChartFigure>(panels.at(4)).plot;
        for (const int index : {0, 1}) {
            Parameters parameters = run.record.start;
            parameters.conditions.alpha = index == 0 ? 0.1 : 0.9;
            RecordedRun alone(parameters);
            alone.advance(40 * parameters.size.movesPerTimeUnit());
            parameters.conditions.mu = {{-2.5, -2.5}};
            alone.apply(parameters.conditions);
            alone.advance(60 * parameters.size.movesPerTimeUnit());
            const LatticeFrame expected(alone.engine().state().configuration,
                                        parameters.conditions);
            QVERIFY(std::get<LatticeFigure>(panels[2 * index + 1]).panels[0].lattice == expected);
            const Curve& green = plot.curves.at(2 * index + 1);
            QCOMPARE(green.points.back().y(), 100 * expected.coverage[Species::B]);
            QVERIFY((green.comparedAs == ComparedAs{index, index == 0 ? "α = 0.1" : "α = 0.9"}));
        }
        QVERIFY((plot.marks == std::vector<PlotMark>{{40, 40, "μ = −2.5"},
                                                     {30, 30, "(a, c)", true},
                                                     {100, 100, "(b, d)", true}}));
        QCOMPARE(figureDescription(figure),
                 "T = 0.6, μ = −2.9 (a), μ = −2.5 (b), μ = −2.9 (c), μ = −2.5 (d), μ = −2.9 (e), "
                 "εᴬ = −1.02, εᴮ = −1, α = 0.1 or 0.9, 12 × 12 sites, seed 7, run with edits");
        QVERIFY(!figure.run);
    }

    void anEditKeepsItsTimeOnAnotherLattice() {
        const std::vector<RunRecord> runs = comparedRuns(twiceEditedRun().record, "size=12,30");
        QCOMPARE(runs[1].start.size.timeAt(runs[1].edits.at(0).moves), 40.0);
        FigurePlan plan{{Subject::Growth}, {10}};
        plan.compare(runs);
        QVERIFY(figureDescription(figureOf(twiceEditedRun(), plan))
                    .endsWith("12 × 12 or 30 × 30 sites, seed 7"));
    }
};

DIMERLAB_TEST(PanelLayoutTest);

} // namespace dimerlab::ui

#include "panel_layout_test.moc"
