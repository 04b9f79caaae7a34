#include "tests/support/paper_samples.h"
#include "tests/support/test_main.h"
#include "tests/ui/window_fixture.h"
#include "ui/dialogs/paper_dialog.h"
#include "ui/figures/paper_report.h"
#include "ui/plots/paper_plots.h"

#include <QRegularExpression>
#include <QSvgRenderer>

using namespace dimerlab;
using namespace dimerlab::ui;

class PaperDialogTest : public QObject, WindowFixture {
    Q_OBJECT

    [[nodiscard]] QByteArray written(const QString& name) const {
        QFile file(folder_->filePath("out/" + name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    static QString statusOf(const PaperDialog& dialog) {
        return dialog.findChild<QLabel*>("findings")->text();
    }

    static QPushButton& starter(const PaperDialog& dialog) {
        return *dialog.findChild<QPushButton*>("startOrCancel");
    }

private slots:
    void init() { setUp(); }
    void cleanup() { tearDown(); }

    void theStudyMenuOpensItWithoutStartingIt() {
        open();
        trigger("Reproduce the Paper…");
        const auto* dialog =
            dynamic_cast<PaperDialog*>(window_->findChild<QDialog*>("Reproduce the Paper"));
        QVERIFY(dialog != nullptr && dialog->isVisible() && !dialog->task().running());
    }

    void itStopsGoesOnAndShowsTheTable() {
        PaperDialog dialog(*settings_, nullptr, test::tinyPaperPlan);
        dialog.findChild<QLineEdit*>("paperFolder")->setText(folder_->filePath("out"));
        QCOMPARE(starter(dialog).text(), "Start");
        starter(dialog).click();
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(folder_->filePath("out/checkpoints/quick-seed-1")),
                                 patience);
        if (dialog.task().running()) {
            starter(dialog).click();
            QCOMPARE(starter(dialog).text(), "Go On");
            starter(dialog).click();
        }
        QTRY_VERIFY_WITH_TIMEOUT(!dialog.task().running(), patience);
        QCOMPARE(starter(dialog).text(), "Finished");
        QVERIFY(dialog.findChild<QPushButton*>("Open Report")->isEnabled());
        QVERIFY(written("report.html").contains(statusOf(dialog).toUtf8()));
        QVERIFY(dialog.findChild<QTreeWidget*>()->topLevelItem(1)->text(3).contains("% ± "));

        const PaperDialog later(*settings_, nullptr, test::tinyPaperPlan);
        QCOMPARE(starter(later).text(), "Go On");
    }

    void badInputIsExplained() {
        PaperDialog dialog(*settings_, nullptr, test::tinyPaperPlan);
        const auto answer = [&](const QString& seed, const QString& folder) {
            dialog.findChild<QLineEdit*>("paperSeed")->setText(seed);
            dialog.findChild<QLineEdit*>("paperFolder")->setText(folder);
            starter(dialog).click();
            return QTest::qWaitFor([&] { return !dialog.task().running(); }, patience)
                       ? dialog.findChild<QLabel*>("banner")->text()
                       : QString();
        };
        QVERIFY(answer("1", " ").contains("choose a folder"));
        QVERIFY(answer("one", folder_->path()).contains("\"one\""));
        QVERIFY(QFile(folder_->filePath("file")).open(QIODevice::WriteOnly));
        QVERIFY(answer("1", folder_->filePath("file/out")).contains("cannot make the folder"));
        QCOMPARE(starter(dialog).text(), "Start");
    }

    void panelsAreThoseOfThePaper() {
        const paper::Results results = test::madeUpPaperResults(3, 0.05);
        const std::vector<PlotData> rates = paperPanels(6, results);
        QCOMPARE(std::ranges::count(rates.at(0).curves, CurveRole::Pinned, &Curve::role), 0);
        QCOMPARE(std::ranges::count(rates.at(2).curves, CurveRole::Pinned, &Curve::role), 2);
        const std::vector<PlotData> outcome = paperPanels(7, results);
        QCOMPARE(outcome.at(0).curves.back().points.back(), QPointF(56, 0.25));
        QCOMPARE(outcome.at(5).curves.front().points.back(), QPointF(56, 0.56));
        QCOMPARE(outcome.at(5).title, "α = 0.1");
        QCOMPARE(outcome.at(5).markers.front().place.x(), 41);
    }

    void theReportStandsAloneAndEveryFigureHasItsData() {
        const paper::Plan plan = test::tinyPaperPlan(paper::Effort::Standard, 9);
        paper::Results results = test::madeUpPaperResults(1, 0.03);
        results.snapshots = paper::sampleSnapshots(plan.snapshots.parameters,
                                                   plan.snapshots.options, {*makeThreadExecutor()});
        results.density.status.notes = {"a <note>"};
        writePaperFolder(plan, results, {}, folder_->filePath("out").toStdString());

        const QString html = written("report.html");
        QVERIFY(html.contains("--effort standard --seed 9") && html.contains("a &lt;note&gt;"));
        QVERIFY(html.contains(QRegularExpression("<td>74%</td><td>50.0% ± 1.1</td>.*>differs")));
        QVERIFY(!html.contains(QRegularExpression("<script|<link|src=\"(?!data:)")));
        const QStringList figures = QDir(folder_->filePath("out")).entryList({"fig*.png"});
        QCOMPARE(figures.size(), 6);
        for (const QString& name : figures) {
            QVERIFY(QImage::fromData(written(name)).width() > 1000);
            QVERIFY(html.contains(written(name).toBase64()));
            QVERIFY(written(name.chopped(3) + "csv").contains(','));
        }
        QVERIFY(written("fig7-outcome.csv").contains("\n0.1,probability,56,0.5,0.5,0.0106"));
        QVERIFY(written("comparison.csv").contains("7,a_first_0.5,"));
        QVERIFY(QSvgRenderer(written("svg/fig7f.svg")).isValid());
    }
};

DIMERLAB_TEST(PaperDialogTest);
#include "paper_dialog_test.moc"
