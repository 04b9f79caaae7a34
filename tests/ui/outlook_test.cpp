#include "tests/support/test_main.h"
#include "ui/plots/steady_axes.h"
#include "ui/studies/outlook.h"

#include <QTest>

namespace dimerlab::ui {

class OutlookTest : public QObject {
    Q_OBJECT

    const Parameters start_{{.mu = {{-2.87, -2.87}}, .epsilon = {{-1.03, -1}}}, {64, 64}};
    RateResult sampled_;

    Outlook after(const Parameters& edited) {
        Outlook outlook;
        outlook.update(start_, nullptr, &sampled_);
        outlook.update(edited, nullptr, nullptr);
        return outlook;
    }

private slots:
    void initTestCase() { sampled_ = sampleRate(start_, {}, {*makeThreadExecutor()}); }

    void aPreviewMovesAndHasNoErrors() {
        Parameters edited = start_;
        edited.conditions.mu = {{-2.88, -2.88}};
        const Outlook outlook = after(edited);
        for (const Species species : bothSpecies) {
            QVERIFY(outlook.previewsBarrier(species) && outlook.previewsRate(species));
            const Estimate rate = outlook.rate().curves[species]->nucleationRate.value();
            QVERIFY(rate.value < sampled_.curves[species]->nucleationRate.value().value);
            QVERIFY(!rate.error && !outlook.barrier().curves[species]->barrier.value().error);
        }
        QVERIFY(!outlook.rate().probabilityAFirst.value().error);
    }

    void whatAnEditBarelyTouchesIsKept() {
        Parameters edited = start_;
        edited.conditions.epsilon[Species::A] = -1.035;
        const Outlook stronger = after(edited);
        QVERIFY(stronger.previewsBarrier(Species::A) && !stronger.previewsBarrier(Species::B));
        QVERIFY(stronger.barrier().curves[Species::B]->barrier.value().error);

        edited = start_;
        edited.conditions.alpha = 0.2;
        const Outlook slower = after(edited);
        QCOMPARE(slower.barrier().curves[Species::A]->barrier.value().value,
                 sampled_.curves[Species::A]->model->barrier.barrier.value().value);
        QVERIFY(slower.rate().probabilityAFirst.value().value <
                sampled_.probabilityAFirst.value().value);
    }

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
};

DIMERLAB_TEST(OutlookTest);

} // namespace dimerlab::ui

#include "outlook_test.moc"
