#include "core/io/files.h"
#include "tests/app/cli_process.h"
#include "tests/support/test_main.h"

#include <QDirIterator>
#include <QTemporaryDir>
#include <QTest>

using namespace dimerlab;

/// The command line under mpirun. Each rank works in a folder of its own, as if the machines
/// shared no files.
class MpiJob {
public:
    explicit MpiJob(int ranks) : ranks_(ranks) {
        for (int rank = 0; rank < ranks; ++rank)
            QDir(root_.path()).mkdir(QString::number(rank));
    }

    [[nodiscard]] QString path(int rank, const QString& name) const {
        return root_.filePath(QString::number(rank) + "/" + name);
    }

    void setVariable(const QString& name, const QString& value) {
        environment_.insert(name, value);
    }

    void start(const QString& line) {
        for (const auto& [name, value] : {std::pair{"OMPI_ALLOW_RUN_AS_ROOT", "1"},
                                          {"OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"},
                                          {"OMPI_MCA_btl", "self,vader"},
                                          {"OMPI_MCA_oob_tcp_if_include", "127.0.0.1/8"}})
            setVariable(name, value);
        launcher_.setProcessEnvironment(environment_);
        launcher_.setWorkingDirectory(root_.path());
        const QString enter =
            "r=$OMPI_COMM_WORLD_RANK; echo $$ >pid$r; cd $r; exec \"$@\" ${OWN_SEED:+--seed $r}";
        launcher_.start(DIMERLAB_MPIEXEC,
                        QStringList{"--oversubscribe", "-n", QString::number(ranks_), "sh", "-c",
                                    enter, "sh", DIMERLAB_CLI_PATH} +
                            QProcess::splitCommand(line));
    }

    [[nodiscard]] bool signal(int rank, const QString& name) const {
        const QString pidFile = root_.filePath("pid" + QString::number(rank));
        return QProcess::execute("sh", {"-c", "kill -" + name + " $(cat \"$0\")", pidFile}) == 0;
    }

    test::CliResult finish() {
        if (!launcher_.waitForFinished(300000)) {
            launcher_.terminate(); // It takes its ranks with it.
            launcher_.waitForFinished();
            return {};
        }
        return {launcher_.exitCode(), launcher_.readAllStandardOutput(),
                QString::fromUtf8(launcher_.readAllStandardError())};
    }

    test::CliResult run(const QString& line) {
        start(line);
        return finish();
    }

    [[nodiscard]] bool onlyTheLeadWrote() const {
        for (int rank = 1; rank < ranks_; ++rank)
            if (!QDir(path(rank, "")).isEmpty())
                return false;
        return !QDir(path(0, "")).isEmpty();
    }

private:
    int ranks_;
    QTemporaryDir root_;
    QProcessEnvironment environment_ = QProcessEnvironment::systemEnvironment();
    QProcess launcher_;
};

class CliRanksTest : public QObject {
    Q_OBJECT

    const QString longLine_ = "barrier --species B --max-size 120 --precision 0.12 --json";
    QByteArray unbroken_;

    static QMap<QString, QByteArray> resultsIn(const QString& folder) {
        QMap<QString, QByteArray> files;
        QDirIterator found(folder, QDir::Files, QDirIterator::Subdirectories);
        while (found.hasNext()) {
            const QString path = found.next();
            files[path.mid(folder.size())] =
                QByteArray::fromStdString(readFile(path.toStdString(), 1 << 24));
        }
        return files;
    }

    static std::string presetWithMu(double mu) {
        return QJsonDocument(QJsonObject{{"parameters", QJsonObject{{"mu", mu}}}})
            .toJson()
            .toStdString();
    }

private slots:
    void initTestCase() {
        if (QString(DIMERLAB_MPIEXEC).isEmpty())
            QSKIP("built without MPI");
        unbroken_ = test::runCli(longLine_).output;
        QVERIFY(unbroken_.contains("\"finished\": true"));
    }

    void threeRanksEqualOneThread_data() {
        QTest::addColumn<QString>("line");
        QTest::newRow("barrier") << "barrier --epsilon-a -1.05 --species a --precision 0.4";
        QTest::newRow("rate") << "rate --mu -2.8 --size 32 --species any --max-size 26 --rounds 2 "
                                 "--configs 9";
        QTest::newRow("coexist")
            << "coexist --species a --temperature 0.9 --size 16 --margin 20 --runs 2";
        QTest::newRow("race") << "race --mu -2.7 --size 24 --runs 20 --target-size 40";
        QTest::newRow("sweep") << "sweep race --mu -2.6 --vary size=24,8 --vary alpha=0.3,0.6 "
                                  "--runs 5 --target-size 30 --max-time 1e5 --budget 1e6";
    }

    void threeRanksEqualOneThread() {
        QFETCH(QString, line);
        const QTemporaryDir folder;
        const auto alone = test::runCli(line + " --json --threads 1 --out " + folder.path());
        MpiJob job(3);
        const auto spread = job.run(line + " --json --out out");
        QVERIFY2(alone.status == 0 && spread.status == 0, qPrintable(spread.errors));
        QCOMPARE(spread.output, alone.output);
        QVERIFY(resultsIn(folder.path()).size() >= 5);
        QCOMPARE(resultsIn(job.path(0, "out")), resultsIn(folder.path()));
        QVERIFY(job.onlyTheLeadWrote());
    }

    void theSitesChoiceOfTransportHolds() {
        MpiJob job(2);
        const QString settings = job.path(0, "mca-params.conf");
        writeFile(settings.toStdString(), "pml = nonesuch\n");
        job.setVariable("OMPI_MCA_mca_base_param_files", settings);
        job.setVariable("OMPI_MCA_pml_base_verbose", "10");
        const test::CliResult chosen = job.run("--version");
        QVERIFY(chosen.status != 0);
        // Open MPI's words for the failure differ between releases.
        QVERIFY2(!chosen.errors.contains("component ob1"), qPrintable(chosen.errors));

        job.setVariable("OMPI_MCA_pml", "ob1");
        QCOMPARE(job.run("--version").status, 0);
    }

    void aCommandThatSpreadsNothingActsOnce() {
        MpiJob job(3);
        const QString line = "run --size 20 --time 50 --json";
        QCOMPARE(job.run(line + " --csv growth.csv").output, test::runCli(line).output);
        QVERIFY(job.onlyTheLeadWrote());
    }

    void ranksWithOtherArgumentsAreNotDropped() {
        MpiJob job(2);
        job.setVariable("OWN_SEED", "1");
        const auto result = job.run("run --time 50");
        QVERIFY(result.status != 0 && result.errors.contains("DIMERLAB_MPI=off"));
    }

    void anErrorIsToldOnce() {
        MpiJob job(3);
        writeFile(job.path(0, "state").toStdString(), "something else");
        const auto result = job.run("race --checkpoint state");
        QCOMPARE(result.status, 2);
        QCOMPARE(result.errors.count("not a checkpoint"), 1);
    }

    void aPresetThatDiffersBetweenRanksEndsTheJob() {
        MpiJob job(2);
        writeFile(job.path(0, "p.json").toStdString(), presetWithMu(-2.9));
        writeFile(job.path(1, "p.json").toStdString(), presetWithMu(-2.8));
        const auto result = job.run("rate --preset p.json");
        QCOMPARE(result.status, 1);
        QVERIFY2(result.errors.contains("rank 1: the preset"), qPrintable(result.errors));
    }

    void aKilledRankLeavesACheckpointForAnyCount_data() {
        QTest::addColumn<int>("rank");
        QTest::addColumn<QString>("flags");
        QTest::newRow("follower") << 2 << " --checkpoint barrier.checkpoint";
        QTest::newRow("lead, with no checkpoint asked for") << 0 << "";
    }

    void aKilledRankLeavesACheckpointForAnyCount() {
        QFETCH(int, rank);
        QFETCH(QString, flags);
        MpiJob job(3);
        const QString state = job.path(0, "barrier.checkpoint");
        job.start(longLine_ + flags);
        // The first step is saved at once, long before the end.
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(state), 60000);
        QVERIFY(job.signal(rank, "KILL"));
        QVERIFY(job.finish().status > 0);
        const QString resume = longLine_ + " --threads 2 --checkpoint " + state;
        QCOMPARE((rank == 0 ? test::runCli(resume) : MpiJob(2).run(resume)).output, unbroken_);
    }

    /// The first tenths of a second are spent outside tasks, on the survey of the conditions.
    void ranksAgreeOnWhenABudgetRanOut() {
        for (const QString seconds : {"0.01", "0.03", "0.1", "0.2", "0.4"}) {
            const auto result = MpiJob(3).run("rate --budget " + seconds);
            QVERIFY2(result.status == 0 && result.output.count("The budget ran out") == 1,
                     qPrintable(result.errors));
        }
    }

    void interruptingAnyRankStopsAllWithACheckpoint() {
        MpiJob job(3);
        job.start("rate --precision 0.01 --out out");
        QTRY_VERIFY_WITH_TIMEOUT(QFile::exists(job.path(0, "out")), 60000);
        QVERIFY(job.signal(1, "TERM"));
        const auto result = job.finish();
        QCOMPARE(result.status, 130);
        QCOMPARE(result.errors.count("rate.checkpoint"), 1);
        QVERIFY(job.onlyTheLeadWrote());

        const auto resumed = job.run("rate --budget 0.2 --checkpoint out/rate.checkpoint");
        QCOMPARE(resumed.status, 0);
        QCOMPARE(resumed.output.count("The budget ran out"), 1);
    }
};

DIMERLAB_TEST(CliRanksTest);
#include "cli_ranks_test.moc"
