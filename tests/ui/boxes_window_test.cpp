#include "core/io/files.h"
#include "tests/support/test_main.h"
#include "tests/ui/window_fixture.h"
#include "ui/dialogs/export_source.h"
#include "ui/docks/score_view.h"
#include "ui/lattice/boxes_view.h"

#include <QSignalSpy>
#include <QTableView>

namespace dimerlab::ui {

class BoxesWindowTest : public QObject, WindowFixture {
    Q_OBJECT

    void openQuick() {
        Preset quick{"quick",
                     "Quick",
                     "Red usually wins.",
                     {{.mu = {{-2.82, -2.82}}, .epsilon = {{-1.04, -1}}}, {32, 32}}};
        quick.speed = flatOut;
        open(Renderer::Painter, quick);
    }

    void click(const QString& button) {
        const auto all = window_->findChild<QWidget*>("oddsDock")->findChildren<QAbstractButton*>();
        (*std::ranges::find(all, button, &QAbstractButton::text))->click();
    }

    LiveRecord& record() {
        return *qobject_cast<LiveRecord*>(window_->findChild<QTableView*>("record")->model());
    }

    QStringList scores() {
        QStringList words;
        for (const QWidget* bar : window_->centralWidget()->findChildren<QWidget*>("score"))
            if (bar->isVisible())
                words << bar->accessibleDescription();
        return words;
    }

    QString lessonText() { return window_->findChild<QLabel*>("description")->text(); }

private slots:
    void init() { setUp(); }
    void cleanup() { tearDown(); }

    void theFirstScreenShowsTheWholeInstrument() {
        open(Renderer::Painter, builtInPresets().front());
        for (const char* name :
             {"mu", "epsilon_a", "alpha", "growth", "free_energy", "rate", "oddsDock"})
            QVERIFY2(window_->findChild<QWidget*>(name)->isVisible(), name);
        trigger("Show All");
        window_->resize(1272, 680); // 1280 × 720, less a window's frame.
        QTRY_COMPARE(window_->height(), 680);
        trigger("Reset Layout");
        advance(10);
        type("alpha", "0.4"); // Its mark takes a row above the growth chart.
        QTRY_COMPARE(chart("growth").marks.size(), 1U);
        for (const char* name : {"growth", "free_energy", "rate"})
            QTRY_VERIFY2(part<Plot>(name)->frameHeight() >= 140,
                         qPrintable(name + QString::number(part<Plot>(name)->frameHeight())));
        const QSlider* slider = part<QSlider>("epsilon_a");
        QVERIFY(slider->width() * 40 / (slider->maximum() - slider->minimum()) >= 36);
    }

    void aLessonsWordsStandOnlyOverItsOwnConditions() {
        openQuick();
        type("alpha", "0.1");
        QVERIFY(lessonText().startsWith("These are your own conditions"));
        type("alpha", "0.5");
        QCOMPARE(lessonText(), "Red usually wins.");
        session_->begin(loadPreset("explore"));
        type("alpha", "0.1");
        QVERIFY(lessonText().isEmpty() && session_->showsAll());
    }

    void boxesScoreAndRecordAndARowOpensItsRun() {
        openQuick();
        click("9");
        QTRY_VERIFY_WITH_TIMEOUT(record().rowCount() >= 12, patience);
        press(Qt::Key_Space);
        QTRY_VERIFY(scores().at(0).contains(QString(" of %1, ").arg(record().rowCount())));
        QTRY_VERIFY(chart("growth").y.title.startsWith("no crystal") &&
                    chart("growth").curves.back().points.back().y() < 100);
        const QStringList before = scores();

        const RecordRow row = record().row(5);
        emit window_->findChild<QTableView*>("record")->clicked(record().index(5, 0));
        settle();
        QVERIFY(!session_->showsBoxes() && decidedRow(shown()).value().winner == row.winner);
        QCOMPARE(shown().time(), row.time);
        QVERIFY(shown().parameters == row.parameters);

        session_->setBoxLayout(BoxLayout::Nine);
        session_->setPlaying(false);
        QTRY_COMPARE(scores(), before);
        type("alpha", "0.4");
        QTRY_COMPARE(scores(), QStringList("Score: waiting for the first crystal"));

        auto* grid = window_->findChild<BoxesView*>();
        QTest::mouseClick(grid, Qt::LeftButton, {}, grid->rect().center());
        settle();
        QVERIFY(!session_->showsBoxes() && shown().parameters.seed != 1);

        const qint64 rows = record().totalRows();
        openQuick();
        QVERIFY(record().totalRows() == rows && record().row(5) == row);
        record().exportTo(folder_->filePath("class.csv"));
        QCOMPARE(
            std::ssize(parseRecord(readFile(folder_->filePath("class.csv").toStdString(), 1 << 20))
                           .value()),
            rows);
        record().clear();
        openQuick();
        QCOMPARE(record().rowCount(), 0);
    }

    void theBoxesAreLabelledAfreshInTheNextLesson() {
        open(Renderer::Painter, loadPreset("steering-with-alpha"));
        const auto* grid = window_->findChild<BoxesView*>();
        QTRY_COMPARE_WITH_TIMEOUT(grid->accessibleDescription(), "α = 0.5; α = 0.1", patience);
        session_->begin(loadPreset("populations-and-rates"));
        QTRY_COMPARE_WITH_TIMEOUT(grid->accessibleDescription(), "α = 0.8; α = 0.3", patience);
    }

    void anExportFromTheBoxesIsOfARunThatWasPlayed() {
        openQuick();
        click("4");
        QTRY_VERIFY_WITH_TIMEOUT(record().rowCount() >= 2, patience);
        trigger("Export…");
        settle();
        QVERIFY(!session_->showsBoxes() && shown().time() > 0);
    }

    void theWaitingChartsCaptionNamesAllItsConditionsAndNoSeed() {
        const Parameters slow{{.alpha = 0.1}, {16, 16}};
        SerialExecutor executor;
        const BoxesSnapshotPtr boxes =
            Boxes({{{{}, slow.size}, slow}, 2, 7, {}}).snapshot(executor);
        const QStringList caption = exportSource(*boxes, noEstimatesAt(slow))
                                        .charts.at(Subject::OtherChart)
                                        .plot.conditions;
        QVERIFY2(caption.contains("α = 0.5 or 0.1") && caption.filter("seed").size() == 1 &&
                     caption.back() == "each run with its own seed",
                 qPrintable(caption.join(", ")));
    }

    void aRunAloneIsRecordedOnceAndStaysAsAFaintLine() {
        openQuick();
        QSignalSpy ended(session_.get(), &Session::ended);
        session_->setPlaying(true);
        QVERIFY(ended.wait(patience));
        session_->restart();
        session_->setPlaying(true);
        QVERIFY(ended.wait(patience));
        QVERIFY(record().rowCount() == 1 && record().row(0).kind == RowKind::Run);
        QCOMPARE(record().row(0).lesson, "Quick");
        press(Qt::Key_N);
        QTRY_COMPARE(std::ranges::count(chart("growth").curves, CurveRole::Ghost, &Curve::role), 2);
    }

    void upToThreePinnedConditionsHaveTheirOwnBoxes() {
        openQuick();
        for (const char* alpha : {"0.4", "0.3", "0.2"}) {
            press(Qt::Key_P);
            type("alpha", alpha);
        }
        press(Qt::Key_P);
        QVERIFY(error().text().startsWith("Three conditions are pinned"));
        click("16");
        QTRY_COMPARE(scores().size(), 4);
        click("Unpin");
        QTRY_COMPARE(scores().size(), 3);
        QCOMPARE(session_->pinned().front().conditions.alpha, 0.4);
        click("1 each");
        QTRY_COMPARE(std::ranges::count(chart("growth").curves, CurveRole::Pinned, &Curve::role),
                     4);
    }
};

DIMERLAB_TEST(BoxesWindowTest);

} // namespace dimerlab::ui

#include "boxes_window_test.moc"
