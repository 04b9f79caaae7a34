#include "core/io/files.h"
#include "tests/support/test_main.h"
#include "tests/ui/window_fixture.h"
#include "ui/dialogs/lesson_editor.h"
#include "ui/figures/open_figure.h"
#include "ui/widgets/typed_box.h"

#include <QDropEvent>
#include <QMessageBox>
#include <QMimeData>
#include <QStatusBar>

namespace dimerlab::ui {

class RunFilesTest : public QObject, WindowFixture {
    Q_OBJECT

    void openEditedRun() {
        open(Renderer::Painter, loadPreset("two-crystals"));
        advance(900);
        type("alpha", "0.3");
        session_->touch(edit::Erase{{14, 20}, 4});
        advance(900);
    }

    QString write(const QString& name, const std::string& bytes) {
        writeFile(folder_->filePath(name).toStdString(), bytes);
        return folder_->filePath(name);
    }

    bool drop(const QUrl& url) {
        QMimeData dragged;
        dragged.setUrls({url});
        const Qt::DropActions offered = Qt::CopyAction | Qt::MoveAction;
        QDragEnterEvent enter({400, 300}, offered, &dragged, Qt::LeftButton, Qt::ShiftModifier);
        QCoreApplication::sendEvent(window_.get(), &enter);
        if (!enter.isAccepted())
            return false;
        QDropEvent release({400, 300}, offered, &dragged, Qt::LeftButton, Qt::ShiftModifier);
        QCoreApplication::sendEvent(window_.get(), &release);
        settle();
        return release.dropAction() == Qt::CopyAction;
    }

    QStringList copies() {
        return QDir(folder_->filePath("recovery")).entryList({"*.json"}, QDir::Files);
    }

private slots:
    void init() {
        setUp();
        settings_->setValue("view/all", true);
    }
    void cleanup() { tearDown(); }

    void aSavedRunGoesOnAsTheUnbrokenOneDoes() {
        openEditedRun();
        const std::vector<GrowthSample> growth = shown().growth.samples();
        trigger("Save Run…");
        chooseFile(folder_->filePath("my run é"));
        QTRY_VERIFY(window_->statusBar()->currentMessage().startsWith("Saved"));
        advance(500);
        const LatticeFrame unbroken = shown().lattice;

        open();
        auto* recent = window_->findChild<QMenu*>("recent");
        emit recent->aboutToShow();
        QCOMPARE(recent->actions().front()->text(), "my run é.json");
        recent->actions().front()->trigger();
        settle();
        QCOMPARE(session_->preset().name, "two-crystals");
        QCOMPARE(part<QLineEdit>("alpha")->text(), "0.30");
        QCOMPARE(shown().growth.marks().size(), 2U);
        QVERIFY(shown().growth.samples().back() == growth.back());
        advance(500);
        QVERIFY(shown().lattice == unbroken);
    }

    void aDroppedFigureRestoresItsMoment() {
        openEditedRun();
        const LatticeFrame moment = shown().lattice;
        QImage image(8, 8, QImage::Format_RGB32);
        image.fill(Qt::white);
        embedRun(savedRunOf(shown()), image);
        QVERIFY(image.save(folder_->filePath("figure.png")));
        open();
        QVERIFY(!drop(QUrl("about:blank")));
        QVERIFY(drop(QUrl::fromLocalFile(folder_->filePath("figure.png"))));
        QVERIFY(shown().lattice == moment);
    }

    void badFilesAreNamedAndTheRunIsKept() {
        openEditedRun();
        const SnapshotPtr before = session_->snapshot();
        const std::string whole = savedRunText(savedRunOf(shown()));
        const QString newer =
            QString::fromStdString(whole).replace("\"format\": 2", "\"format\": 99");
        for (const QString& path :
             {write("cut.json", whole.substr(0, whole.size() / 2)), write("empty.json", ""),
              write("newer.json", newer.toStdString()), write("cut.png", "\x89PNG\r\n\x1A\n"),
              folder_->filePath("absent.json")}) {
            window_->files().open(path);
            QVERIFY(error().isVisible());
            QVERIFY2(error().text().contains(QFileInfo(path).fileName()),
                     qPrintable(error().text()));
        }
        QVERIFY(session_->upToDate() && session_->snapshot() == before);
        QVERIFY(!settings_->contains("files/recent"));

        window_->files().save(before, folder_->filePath("missing/run.json"));
        QTRY_VERIFY(error().text().contains("missing/run.json"));
    }

    void aRunOfAnotherEngineShowsItsStoredLattices() {
        openEditedRun();
        SavedRun run = savedRunOf(shown());
        ++run.record.streamVersion;
        const Keyframe stored = run.record.keyframes.front();
        window_->files().open(write("other.json", savedRunText(run)));
        QVERIFY(error().text().contains("another version"));
        session_->seek(stored.moves + 1000);
        settle();
        QCOMPARE(shown().moves, stored.moves);
        QVERIFY(shown().lattice == LatticeFrame(*stored.configuration, {}));
    }

    void paintedWallsAreKeptAsADraft() {
        open();
        session_->paintWalls(Stroke::Paint, {{{3, 3}, {9, 4}}});
        settle();
        open();
        window_->findChild<QPushButton*>("Recover")->click();
        settle();
        QCOMPARE(shown().lattice.at({5, 3}).ground(), Ground::Wall);

        trigger("Save Run…");
        chooseFile(folder_->filePath("mu-2.9"));
        QTRY_VERIFY(window_->statusBar()->currentMessage().endsWith("mu-2.9.json"));
        open();
        QVERIFY(copies().empty());
    }

    void aHalfWrittenLessonAsksBeforeItGoes() {
        open();
        trigger("Save as Lesson…");
        const QPointer<QDialog> editor = window_->findChild<LessonEditor*>();
        QTest::keyClicks(editor->findChild<QLineEdit*>(), "x");
        editor->reject();
        QVERIFY(editor->isVisible());
        editor->findChild<QMessageBox*>()->button(QMessageBox::Yes)->click();
        QTRY_VERIFY(editor.isNull() || !editor->isVisible());
    }

    void aFailureOfTheSimulationKeepsTheRun() {
        SimulationThread thread({});
        const auto after = [&thread](const Command& command) {
            thread.send(command);
            SnapshotPtr newest;
            const bool came = QTest::qWaitFor(
                [&] {
                    if (SnapshotPtr taken = thread.takeSnapshot())
                        newest = taken;
                    return newest && newest->commandsDone == thread.commandsSent();
                },
                patience);
            return came ? newest->moves : 0;
        };
        QCOMPARE(after(command::Step{7000}), 7000U);
        QCOMPARE(after(command::Restart{{{.alpha = 5}, {}}}), 7000U);
        QVERIFY(thread.takeFailure().value_or("").starts_with("alpha"));
    }

    void aFieldTakesEitherDecimalMark() {
        TypedBox<QDoubleSpinBox> box;
        box.setSuffix(" mm");
        for (const auto& [typed, value] : {std::pair("85,5", 85.5), {"42.5", 42.5}, {"x", 42.5}}) {
            box.selectAll();
            QTest::keyClicks(&box, typed);
            QTest::keyClick(&box, Qt::Key_Return);
            QCOMPARE(box.value(), value);
        }
    }

    void aRunLeftOnAnotherMachineIsOffered() {
        open();
        const QDir shared(folder_->filePath("recovery"));
        write("recovery/recovered-1.json", "{}");
        write("recovery/recovered-1.json.lock", "4242\ndimerlab\nanother-seat\n0123abcd\n");
        QVERIFY(Recovery(*session_, shared).leftBehind().isEmpty()); // Its window may be open.
        last_write_time(
            std::filesystem::path(shared.filePath("recovered-1.json.lock").toStdString()),
            std::filesystem::file_time_type::clock::now() - std::chrono::minutes(1));
        QVERIFY(Recovery(*session_, shared).leftBehind().endsWith("recovered-1.json"));
    }

    void onlyACrashLeavesARunToRecover() {
        openEditedRun();
        const LatticeFrame kept = shown().lattice;
        window_->recovery().keepCopy();
        QTRY_COMPARE_WITH_TIMEOUT(copies().size(), 1, patience);
        const QString copy = "recovery/" + copies().front();
        const std::string bytes = readFile(folder_->filePath(copy).toStdString(), 1 << 24);
        QVERIFY(Recovery(*session_, QDir(folder_->filePath("recovery"))).leftBehind().isEmpty());
        open();
        QVERIFY(copies().empty() && window_->findChild<QLabel*>("recovery") == nullptr);

        write(copy, bytes); // As a window that was killed leaves it.
        open();
        QVERIFY(window_->findChild<QLabel*>("recovery")->isVisible());
        window_->findChild<QPushButton*>("Recover")->click();
        settle();
        QVERIFY(shown().lattice == kept);
        QCOMPARE(copies().size(), 1);

        write(copy, bytes);
        open();
        window_->findChild<QPushButton*>("Discard")->click();
        QVERIFY(copies().empty());
    }
};

DIMERLAB_TEST(RunFilesTest);

} // namespace dimerlab::ui

#include "run_files_test.moc"
