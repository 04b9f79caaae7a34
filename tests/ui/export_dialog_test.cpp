#include "tests/app/cli_process.h"
#include "tests/support/test_main.h"
#include "ui/dialogs/export_dialog.h"
#include "ui/figures/open_figure.h"
#include "ui/window/main_window.h"

#include <QAction>
#include <QApplication>
#include <QClipboard>
#include <QMimeData>
#include <QTemporaryDir>
#include <QTest>

namespace dimerlab::ui {

/// The dialog over the real window, in the dark theme, at time 300 of the first preset.
class ExportDialogTest : public QObject {
    Q_OBJECT

    void open(const QString& dock = {}) {
        (dock.isEmpty()
             ? window_->findChild<QAction*>("Export…")
             : window_->findChild<QDockWidget*>(dock)->findChild<QAction*>("exportChart"))
            ->trigger();
        QTRY_VERIFY(window_->findChild<ExportDialog*>() != nullptr);
        dialog_ = window_->findChild<ExportDialog*>();
    }

    template <class Widget>
    Widget& part(const QString& name) {
        return *dialog_->findChild<Widget*>(name);
    }

    void choose(const QString& format) {
        auto& formats = part<QComboBox>("format");
        formats.setCurrentIndex(formats.findText(format, Qt::MatchContains));
    }

    void exportAs(const QString& name) {
        part<QLineEdit>("path").setText(folder_.filePath(name));
        QTest::keyClick(dialog_, Qt::Key_Return);
    }

    QByteArray bytesOf(const QString& name) {
        QFile file(folder_.filePath(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : "no " + name.toUtf8();
    }

    QTemporaryDir folder_;
    QSettings settings_{folder_.filePath("ui.ini"), QSettings::IniFormat};
    std::unique_ptr<Session> session_;
    std::unique_ptr<MainWindow> window_;
    QPointer<ExportDialog> dialog_;

private slots:
    void init() {
        settings_.clear();
        session_ = std::make_unique<Session>(builtInPresets().front());
        window_ = std::make_unique<MainWindow>(*session_, settings_, Renderer::Painter);
        applyTheme(darkTheme(), *window_);
        QVERIFY(QApplication::palette().color(QPalette::Base).lightness() < 100);
        window_->show();
        session_->step(300 * session_->parameters().size.movesPerTimeUnit());
        QTRY_VERIFY_WITH_TIMEOUT(session_->upToDate(), 60'000);
    }

    void cleanup() {
        window_.reset();
        session_.reset();
    }

    void drawsWhatTheCommandLineDraws() {
        const QString preset = QString::fromStdString(builtInPresets().front().name);
        const auto fromCli = [&](const QString& flags, const QString& name) {
            test::runCli(
                QString("figure %1 %2 --output \"%3\"").arg(preset, flags, folder_.filePath(name)));
            return bytesOf(name);
        };
        open();
        part<QSpinBox>("dpi").setValue(150);
        exportAs("window.png");
        QTRY_VERIFY(dialog_.isNull());
        const QImage expected = QImage::fromData(fromCli("--times 300 --dpi 150", "cli.png"));
        QCOMPARE(expected.pixelColor(0, 0), Qt::white);
        QCOMPARE(QImage::fromData(bytesOf("window.png")), expected);
        QCOMPARE(parseFigure(bytesOf("window.png").toStdString()).record.endTime(), 300.0);

        open();
        part<QLineEdit>("times").setText("100, 400");
        exportAs("window.svg");
        QTRY_VERIFY(dialog_.isNull());
        QCOMPARE(bytesOf("window.svg"), fromCli("--times 100,400", "cli.svg"));
    }

    void aChartComesWithItsNumbers() {
        open("growth");
        choose("PDF");
        QVERIFY(part<QLineEdit>("path").text().endsWith("growth-of-the-largest-cluster.pdf"));
        exportAs("growth");
        QTRY_VERIFY(dialog_.isNull());
        QVERIFY(bytesOf("growth.pdf").startsWith("%PDF"));
        QVERIFY(bytesOf("growth.csv").contains("\nGreen (B),300,"));

        open("growth"); // The CSV is there already, and must stop nothing.
        exportAs("growth.svg");
        QTRY_VERIFY(dialog_.isNull());
        open("growth");
        exportAs("alone.csv");
        QTRY_VERIFY(dialog_.isNull());
        QCOMPARE(bytesOf("alone.csv"), bytesOf("growth.csv"));
    }

    void panelsComeInTheOrderTickedAndAllIsRemembered() {
        open();
        for (const char* subject : {"coverage", "lattice", "lattice"})
            part<QCheckBox>(subject).click();
        QTest::keyClicks(&part<QLineEdit>("yTo"), "12");
        part<QSpinBox>("height").setValue(60);
        part<QComboBox>("font").setCurrentIndex(2);
        part<QCheckBox>("legend").click();
        exportAs("first.svg");
        QTRY_VERIFY(dialog_.isNull());
        QVERIFY(bytesOf("first.svg")
                    .contains("<title>(a) Growth of the sites covered (b) The lattice"));
        QVERIFY(bytesOf("first.svg").contains("height=\"60mm\"") &&
                bytesOf("first.svg").contains(">12<"));
        open();
        exportAs("second");
        QTRY_VERIFY(dialog_.isNull());
        QCOMPARE(bytesOf("second.svg"), bytesOf("first.svg"));
    }

    void comparesTypedValuesAndPinnedConditionsAsTheCommandLineDoes() {
        test::runCli(QString("figure %1 --times 100,300 --compare alpha=0.1,0.3 --output \"%2\"")
                         .arg(builtInPresets().front().name.c_str(), folder_.filePath("cli.svg")));
        open();
        part<QLineEdit>("times").setText("100, now");
        part<QComboBox>("compare").setCurrentText("Values of a setting");
        part<QLineEdit>("compared").setText("alpha=0.1");
        QTRY_VERIFY(part<QLabel>("banner").text().contains("from 2 to 4"));
        part<QLineEdit>("compared").setText("alpha=0.1,0.3");
        exportAs("typed.svg");
        QTRY_VERIFY(dialog_.isNull());
        QCOMPARE(bytesOf("typed.svg"), bytesOf("cli.svg"));

        session_->set(Parameter::Alpha, "0.1");
        session_->pin();
        session_->set(Parameter::Alpha, "0.3");
        open();
        QCOMPARE(part<QLineEdit>("times").text(), "100, now");
        part<QComboBox>("compare").setCurrentText("Pinned conditions");
        QVERIFY(dialog_->minimumSizeHint().width() <= 952 &&
                dialog_->minimumSizeHint().height() <= 500);
        exportAs("pinned.svg");
        QTRY_VERIFY(dialog_.isNull());
        QCOMPARE(bytesOf("pinned.svg"), bytesOf("cli.svg"));
    }

    void writesTheXyzThatTheCommandLineWrites() {
        test::runCli(QString("run --preset %1 --time 300 --xyz-every 100 --xyz \"%2\"")
                         .arg(builtInPresets().front().name.c_str(), folder_.filePath("cli.xyz")));
        open();
        choose("XYZ");
        part<QLineEdit>("times").setText("0:now:100");
        exportAs("window");
        QTRY_VERIFY(dialog_.isNull());
        QCOMPARE(bytesOf("window.xyz"), bytesOf("cli.xyz"));
    }

    void cropsToTheViewAndCopies() {
        window_->findChild<LatticeView*>()->zoom(4);
        open();
        QTRY_VERIFY(!part<PreviewPane>("preview").image().isNull());
        const QImage whole = part<PreviewPane>("preview").image();
        part<QCheckBox>("crop").click();
        QTRY_VERIFY(part<PreviewPane>("preview").image() != whole);
        QApplication::clipboard()->clear();
        part<QPushButton>("Copy").click();
        QTRY_COMPARE(QApplication::clipboard()->image().width(), 2008);
        QVERIFY(QApplication::clipboard()->mimeData()->data("image/svg+xml").contains(" shown"));
    }

    void failuresAndCancelKeepTheDialogOpen() {
        open();
        exportAs("missing/lattice.png");
        QTRY_VERIFY(part<QLabel>("banner").text().contains("missing/lattice.png"));

        part<QLineEdit>("times").setText("soon");
        QTRY_VERIFY(part<QLabel>("banner").text().contains("soon"));
        QVERIFY(part<QLabel>("banner").isVisible());

        choose("GIF");
        part<QLineEdit>("to").setText("1e12");
        exportAs("endless.gif");
        QVERIFY(!part<QLineEdit>("path").isEnabled());
        part<QPushButton>("startOrCancel").click();
        QTRY_VERIFY(part<QLineEdit>("path").isEnabled());
        QVERIFY(dialog_->isVisible() && !QFile::exists(folder_.filePath("endless.gif")));
    }
};

DIMERLAB_TEST(ExportDialogTest);

} // namespace dimerlab::ui

#include "export_dialog_test.moc"
