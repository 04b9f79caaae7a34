#include "core/text/input_error.h"
#include "tests/support/test_main.h"
#include "ui/figures/chart_painter.h"
#include "ui/plots/study_plots.h"

#include <QPainterPath>
#include <QTest>

namespace dimerlab::ui {

class ChartTest : public QObject {
    Q_OBJECT

    /// Two barriers of the classical shape, with their tops marked.
    static PlotData barriers(double redTop, double greenTop) {
        PlotData plot{{"λ"}, {"F"}, {}, {}, {}};
        for (const auto& [species, top] : {std::pair{Species::A, redTop}, {Species::B, greenTop}}) {
            Curve& curve = plot.curves.emplace_back(Curve{species});
            for (int size = 1; size < 2.2 * top; ++size)
                curve.points.emplace_back(size, 15 * (2 * std::sqrt(size / top) - size / top));
            plot.markers.push_back(
                {species, MarkerStyle::DropLine, {top, 15}, "15.42 ± 0.06 kT at 77"});
        }
        return plot;
    }

    static bool anyLabelCrosses(const ChartPainter& chart) {
        const std::vector<ChartLabels::Label>& labels = chart.labels().labels();
        for (const ChartLabels::Label& label : labels) {
            for (const QLineF& stroke : chart.strokes()) {
                QPainterPath line(stroke.p1());
                line.lineTo(stroke.p2());
                if (line.intersects(label.box))
                    return true;
            }
            for (const ChartLabels::Label& other : labels)
                if (&other != &label && other.box.intersects(label.box))
                    return true;
        }
        return false;
    }

private slots:
    void anAxisHoldsValuesAndErrors() {
        PlotData plot;
        plot.y = {"", AxisScale::Logarithmic, -8, -7};
        Curve curve{Species::A, CurveStyle::Points};
        curve.add(1, {1.1e-11, 0.5e-11});
        curve.add(2, {0, {}});
        plot.curves = {curve};
        const ChartAxis axis(plot, Qt::Vertical, 8);
        QCOMPARE(axis.ticks().front().label, "10⁻¹²");
        QCOMPARE(axis.share(1e-10), 0.4);
        QVERIFY(!std::isfinite(axis.share(0)));
    }

    void limitsCutTheLinesAtTheFrame() {
        PlotData plot{
            {}, {}, {{Species::A, CurveStyle::Line, {{0, 0}, {1, 4}, {2, 0}, {3, 1}}}}, {}, {}};
        plot.x.unit = 1000;
        plot.x.obey({.high = 2500});
        plot.y.obey({0, 2});
        const ChartPainter chart(plot, {}, 2000, 1000);
        const QRectF area = chart.area();
        const std::vector<QLineF> strokes = chart.strokes();
        QCOMPARE(strokes.size(), 3U);
        const auto isAt = [&area](QPointF place, double x, double y) {
            return QLineF(place, {area.left() + area.width() * x / 2.5,
                                  area.bottom() - area.height() * y / 2})
                       .length() < 2;
        };
        QVERIFY(isAt(strokes[0].p2(), 0.5, 2) && isAt(strokes[1].p1(), 1.5, 2) &&
                isAt(strokes[2].p2(), 2.5, 0.5));
        QVERIFY_THROWS_EXCEPTION(InputError, Axis{}.obey({2, 1}));
        QVERIFY_THROWS_EXCEPTION(InputError, Axis{}.obey({0, 1, AxisScale::Logarithmic}));
    }

    void noLabelCrossesALineOrAnotherAndNoneIsLost() {
        for (const double widthMm : {50.0, 85.0, 178.0})
            for (const double greenTop : {30, 61, 80, 140, 600}) {
                PlotData plot = barriers(77, greenTop);
                plot.answers = {{Species::A, "K = (4.2 ± 0.4) × 10⁻⁹"}};
                const double width = sheet::widthOf({.widthMm = widthMm});
                const ChartPainter chart(plot, {}, width, 0.5 * width);
                QVERIFY(!anyLabelCrosses(chart));
                QCOMPARE(std::ssize(chart.labels().labels()) + chart.notes().size(), 3);
            }
    }

    void aBarriersLabelStandsByItsOwnPeak() {
        const ChartLook onScreen{{}, {}, sheet::Type::Small, 14, 60, Medium::Screen};
        const double pixel = 1 / sheet::pixelsPerUnit({});
        for (const auto& [look, width, height] : {std::tuple{ChartLook{}, 2409.0, 1350.0},
                                                  {ChartLook{}, 1650.0, 940.0},
                                                  {onScreen, 300 * pixel, 140 * pixel}})
            for (const auto& [red, green] : {std::pair{QPointF(29, 9.22), QPointF(59, 10.18)},
                                             {{77, 15.4}, {140, 15.4}},
                                             {{100, 19.6}, {130, 15.3}},
                                             {{45, 12.1}, {135, 15.4}}}) {
                BarrierResult result;
                for (const auto& [species, top] :
                     {std::pair{Species::A, red}, {Species::B, green}}) {
                    BarrierCurve& curve = result.curves[species].emplace();
                    for (int size = 1; size < 2.2 * top.x(); ++size)
                        curve.freeEnergy.push_back(
                            {top.y() * (2 * std::sqrt(size / top.x()) - size / top.x()), 0.09});
                    curve.barrier = {top.y(), 0.09};
                    curve.criticalSize = {top.x(), 1};
                }
                const PlotData plot = barrierPlot(result);
                const ChartPainter chart(plot, look, width, height);
                QVERIFY2(chart.notes().empty(),
                         qPrintable(QString::number(width) + ' ' + chart.notes().join(' ')));
                QVERIFY(!anyLabelCrosses(chart));
                QCOMPARE(chart.labels().labels().size(), 2U);
                for (const ChartLabels::Label& label : chart.labels().labels()) {
                    const auto own = std::ranges::find(
                        plot.markers, label.words.simplified(),
                        [](const PlotMarker& marker) { return marker.label.simplified(); });
                    const QPointF peak = chart.lineOf(*own).p1();
                    const double near = label.leader ? ChartLabels::reach : 70;
                    QVERIFY(label.box.adjusted(-near, -near, near, near).contains(peak));
                    QVERIFY(!label.leader || label.leader->p2() == peak);
                    QVERIFY(label.box.bottom() < chart.area().bottom() - sheet::line);
                }
            }
    }

    void crowdedEditsAreNumberedAndAllGoIntoTheCaption() {
        PlotData plot = barriers(77, 140);
        plot.markers.clear();
        plot.marks = {{40, 40, "α = 0.1"}, {300, 300, "plant red"}};
        QVERIFY(ChartPainter(plot, {}, 2400, 1200).notes().empty());
        for (int edit = 0; edit < 12; ++edit)
            plot.marks.insert(plot.marks.end() - 1,
                              {100.0 + 4 * edit, 100.0 + 4 * edit, "μ = −2.8"});
        const ChartPainter chart(plot, {}, 2400, 1200);
        QCOMPARE(chart.notes().size(), 14);
        QCOMPARE(chart.notes().back(), "[14] plant red");
        QVERIFY(!anyLabelCrosses(chart));
        QVERIFY(chart.area().top() > chart.markRow().height() && !chart.markRow().names().empty());
        for (const MarkRow::Name& name : chart.markRow().names())
            QVERIFY(name.centre > name.width / 2 && name.centre + name.width / 2 < 2400);
    }
};

DIMERLAB_TEST(ChartTest);

} // namespace dimerlab::ui

#include "chart_test.moc"
