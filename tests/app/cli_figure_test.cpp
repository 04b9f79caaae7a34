#include "tests/app/cli_process.h"
#include "tests/support/test_main.h"

#include <QDir>
#include <QStandardPaths>
#include <QTemporaryDir>
#include <QTest>

namespace dimerlab::test {

class CliFigureTest : public QObject {
    Q_OBJECT

    /// In the test's folder, with no display, and with this added to the environment.
    CliResult draw(const QString& line, const QHash<QString, QString>& variables = {}) {
        QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
        for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "XDG_RUNTIME_DIR"})
            environment.remove(name);
        for (const auto& [name, value] : variables.asKeyValueRange())
            environment.insert(name, value);
        QProcess process;
        process.setProcessEnvironment(environment);
        process.setWorkingDirectory(folder_.path());
        process.start(DIMERLAB_CLI_PATH, QProcess::splitCommand(line));
        process.waitForFinished(-1);
        return {process.exitStatus() == QProcess::NormalExit ? process.exitCode() : -1,
                process.readAllStandardOutput(), QString::fromUtf8(process.readAllStandardError())};
    }

    QByteArray bytesOf(const QString& name) {
        QFile file(folder_.filePath(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : "no " + name.toUtf8();
    }

    QTemporaryDir folder_;

private slots:
    void initTestCase() {
        QCOMPARE(draw("run --size 20 --mu -2.6 --seed 5 --time 100 --save run.json").status, 0);
    }

    void aRunItsPngAndItsPresetDrawTheSame() {
        QCOMPARE(draw("figure run.json --dpi 60 --output run.png").errors, "");
        draw("figure run.json --output run.svg");
        draw("figure run.png --output png.svg");
        draw("figure tuned-alpha-0.5 --size 20 --mu -2.6 --seed 5 --times 100 --output preset.svg");
        QCOMPARE(bytesOf("png.svg"), bytesOf("run.svg"));
        QCOMPARE(bytesOf("preset.svg"), bytesOf("run.svg"));
    }

    void anExportedPngIsResumedLikeItsRun() {
        draw("figure run.json --show growth,lattice --dpi 60 --output both.png");
        const CliResult resumed = draw("run --resume both.png --time 300 --json");
        QCOMPARE(resumed.status, 0);
        QCOMPARE(resumed.output, draw("run --resume run.json --time 300 --json").output);
    }

    void aCompositeSamplesWhatItNeeds() {
        const QString line = "figure green-first-red-wins --size 40 --mu -2.84 --times 3000 --show "
                             "free-energy,lattice --x-range free-energy=0:50 --output ";
        QCOMPARE(draw(line + "all.svg --counted").status, 0);
        QVERIFY(bytesOf("all.svg").contains(">kT<") && bytesOf("all.svg").contains(">(b)<"));
        QVERIFY(bytesOf("all-a.csv").contains("Red (A),20,") &&
                bytesOf("all-a.csv").contains("counted"));
        QCOMPARE(draw(line + "all.pdf").status, 0);
        QVERIFY(!bytesOf("all-a.csv").contains("counted"));
    }

    void aComparisonSharesItsChartsAndTheirNumbers() {
        const QString line = "figure green-first-red-wins --size 40 --times 300,600 --show "
                             "lattice,free-energy --output both.svg --compare ";
        QCOMPARE(draw(line + "alpha=0.1,0.5").status, 0);
        QCOMPARE(bytesOf("both-e.csv").count("Red (A),20,"), 1);
        QVERIFY(!bytesOf("both-e.csv").contains("α"));
        QCOMPARE(draw(line + "mu=-2.84,-2.8").status, 0);
        QVERIFY(bytesOf("both-e.csv").contains("\"Red (A), μ = −2.84\",20,") &&
                bytesOf("both-e.csv").contains("\"Green (B), μ = −2.8\",20,"));
        QCOMPARE(draw("movie run.json --frames 2 --compare seed=1,2 --output both.gif").status, 0);
        QVERIFY(bytesOf("both.gif").contains("20 × 20 sites, seed 1 or 2"));
    }

    void aResumedRunGoesOnWithItsXyz() {
        const QString start = "run --size 20 --mu -2.6 --seed 5 --xyz-every 50 ";
        QCOMPARE(draw(start + "--time 220 --xyz whole.xyz").status, 0);
        QCOMPARE(bytesOf("whole.xyz").count("Time="), 6);
        draw(start + "--time 170 --xyz parts.xyz");
        draw("run --resume run.json --time 220 --xyz-every 50 --xyz parts.xyz");
        QCOMPARE(bytesOf("parts.xyz"), bytesOf("whole.xyz"));
        draw("run --resume run.json --time 220 --xyz last.xyz");
        QCOMPARE(bytesOf("last.xyz").count("Time="), 1);
        QVERIFY(bytesOf("whole.xyz").endsWith(bytesOf("last.xyz")));
    }

    void depletionIsShadedOnRequest() {
        const QString line = "figure tuned-alpha-0.5 --size 20 --transport local --times 8000 ";
        QCOMPARE(draw(line + "--depletion B --output shaded.svg").errors, "");
        draw(line + "--output unshaded.svg");
        QVERIFY(bytesOf("shaded.svg").contains("green depleted"));
        QVERIFY(bytesOf("unshaded.svg").contains("reservoir") &&
                !bytesOf("unshaded.svg").contains("deplet"));
    }

    void theDesktopDoesNotChangeAFigure() {
        draw("figure run.json --dpi 60 --output usual.png");
        draw("figure run.json --dpi 60 --output scaled.png",
             {{"QT_SCALE_FACTOR", "2"}, {"QT_QPA_PLATFORM", "xcb"}, {"LC_ALL", "de_DE.UTF-8"}});
        QCOMPARE(bytesOf("scaled.png"), bytesOf("usual.png"));
    }

    void badInputIsNamed_data() {
        QTest::addColumn<QString>("line");
        QTest::addColumn<QString>("cause");
        for (const auto& [line, cause] :
             {std::pair{"figure --output bad.png", "saved run"},
              {"figure absent.json --output bad.png", "absent.json"},
              {"figure run.json", "--output"},
              {"figure run.json --output bad.jpg", ".png, .svg or .pdf"},
              {"figure run.json --output bad.png --times 10,000", "times"},
              {"figure run.json --output bad.png --times=-1", "times"},
              {"figure run.json --output bad.png --crop 0,0,21,5", "--crop"},
              {"figure run.json --output bad.png --width-mm 0", "--width-mm"},
              {"figure run.json --output bad.png --width-mm 1000 --dpi 2400", "pixels"},
              {"figure run.json --output bad.png --seed 2", "--seed"},
              {"figure run.json --output bad.png --depletion A", "--transport local"},
              {"figure run.json --output bad.png --depletion blue", "--depletion"},
              {"figure run.json --output bad.png --show lattice,grwoth", "did you mean"},
              {"figure run.json --output bad.png --show growth,growth", "twice"},
              {"figure run.json --output bad.png --y-range 0:5", "no chart"},
              {"figure run.json --output bad.png --show growth --y-range 5", "two limits"},
              {"figure run.json --output bad.png --show growth --y-range 0:5 --y-scale log",
               "above 0"},
              {"figure run.json --output bad.png --show growth --height-mm 20", "no room"},
              {"figure run.json --output bad.png --font comic", "--font"},
              {"movie run.json --output bad.gif --show growth", "must show the lattice"},
              {"figure run.json --output bad.png --times 0:10", "FROM:TO:STEP"},
              {"figure run.json --output bad.png --compare alpha", "KEY=V1,V2"},
              {"figure run.json --output bad.png --compare alpah=0.1,0.5", "did you mean"},
              {"figure run.json --output bad.png --compare alpha=0.1,1.5", "from 0 to 1"},
              {"figure run.json --output bad.png --compare alpha=0.1", "from 2 to 4"},
              {"figure run.json --output bad.png --compare seed=1,2,3,4,5", "from 2 to 4"},
              {"figure run.json --output bad.png --compare alpha=0.1,0.5,0.10", "twice"},
              {"figure run.json --output bad.png --compare alpha=0,1", "semicolons"},
              {"figure run.json --output bad.png --compare mu=-2,9,-2,8", "ambiguous"},
              {"figure run.json --output bad.png --compare pore_width=4,6", "no effect"},
              {"figure run.json --output bad.png --compare size=20,30 --crop 0,0,5,5", "crop"},
              {"figure run.json --output bad.png --compare seed=1,2 --times 0:13:1", "28"},
              {"figure run.json --output bad.png --compare seed=1,2 --compare mu=-3,-2", "once"},
              {"figure two-crystals --output bad.png --compare size=60,80", "plants"},
              {"movie two-crystals --output bad.gif --compare mu=-3,-2 --mu-a -3", "--mu-a"},
              {"run --xyz-every 5", "--xyz"},
              {"run --resume run.json --xyz run.json", "different names"},
              {"movie run.json --output bad.avi", ".gif or .mp4"},
              {"movie run.json --output bad.gif --from 100", "end after"},
              {"movie run.json --output bad.gif --transparent", "numbered frames"}})
            QTest::newRow(line) << line << cause;
    }

    void badInputIsNamed() {
        QFETCH(const QString, line);
        QFETCH(const QString, cause);
        const CliResult result = draw(line);
        QCOMPARE(result.status, 2);
        QVERIFY2(result.errors.contains(cause), qPrintable(result.errors));
        QCOMPARE(result.errors.count('\n'), 1);
        QVERIFY(QDir(folder_.path())
                    .entryList({"bad*", ".dimerlab*"}, QDir::Files | QDir::Hidden)
                    .empty());
    }

    void aUsersFontSettingsChangeNoPicture() {
        QFile settings(folder_.filePath("rough.conf"));
        QVERIFY(settings.open(QIODevice::WriteOnly));
        settings.write("<fontconfig><match target='font'><edit name='antialias' mode='assign'>"
                       "<bool>false</bool></edit></match></fontconfig>");
        settings.close();
        QCOMPARE(draw("figure run.json --output usual.png").status, 0);
        QCOMPARE(
            draw("figure run.json --output rough.png", {{"FONTCONFIG_FILE", settings.fileName()}})
                .status,
            0);
        QVERIFY(bytesOf("usual.png") == bytesOf("rough.png"));
    }

    void mp4SaysWhenFfmpegIsMissingOrFails() {
        const QHash<QString, QString> onlyHere{{"PATH", folder_.path()}};
        const CliResult missing = draw("movie run.json --output m.mp4", onlyHere);
        QCOMPARE(missing.status, 1);
        QVERIFY(missing.errors.contains("needs the program ffmpeg"));

        QFile broken(folder_.filePath("ffmpeg"));
        QVERIFY(broken.open(QIODevice::WriteOnly, QFile::ReadOwner | QFile::ExeOwner));
        broken.write("#!/bin/sh\necho 'no such encoder' >&2\nexit 1\n");
        broken.close();
        QVERIFY(
            QFile::copy(broken.fileName(), folder_.filePath("m.mp4")) &&
            QFile::setPermissions(folder_.filePath("m.mp4"), QFile::ReadOwner | QFile::WriteOwner));
        const CliResult failed = draw("movie run.json --output m.mp4", onlyHere);
        QCOMPARE(failed.status, 1);
        QVERIFY2(failed.errors.contains("no such encoder"), qPrintable(failed.errors));
        QCOMPARE(bytesOf("m.mp4"), bytesOf("ffmpeg"));
    }

    void anMp4TakesAnyName() {
        if (QStandardPaths::findExecutable("ffmpeg").isEmpty())
            QSKIP("ffmpeg is not installed");
        const QString name = "-y a:b; $(é) %d.mp4";
        QCOMPARE(draw("movie run.json --frames 3 --site-pixels 5 \"--output=" + name + '"').status,
                 0);
        QCOMPARE(bytesOf(name).mid(4, 4), "ftyp");
        QVERIFY(bytesOf(name).contains("seed 5"));
    }

    void aStudysFolderHasItsPlot() {
        QCOMPARE(draw("race --size 20 --mu -2.6 --runs 3 --target-size 30 --out race").status, 0);
        QVERIFY(bytesOf("race/race.svg").contains(">first to 30 dimers, of 3 runs</text>"));
        QVERIFY(bytesOf("race/race.pdf").startsWith("%PDF"));
        QVERIFY(bytesOf("race/race.png").startsWith("\x89PNG"));
    }
};

DIMERLAB_TEST(CliFigureTest);

} // namespace dimerlab::test

#include "cli_figure_test.moc"
