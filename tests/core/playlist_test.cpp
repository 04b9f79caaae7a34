#include "core/io/files.h"
#include "core/live/lecture.h"
#include "core/text/input_error.h"
#include "tests/support/test_main.h"

#include <QTemporaryDir>
#include <QTest>

namespace dimerlab {

class PlaylistTest : public QObject {
    Q_OBJECT

    static void writeLesson(const std::filesystem::path& path, const std::string& title) {
        writeFile(path, presetText({"", title, "", {}}));
    }

    static QString titlesOf(const Playlist& playlist) {
        QStringList titles;
        for (const PlaylistEntry& entry : playlist.entries)
            titles << QString::fromStdString(entry.lesson.title);
        return titles.join('|');
    }

    static QString refusalOf(const std::vector<std::string>& names) {
        try {
            loadPlaylist(names);
        } catch (const InputError& error) {
            return error.what();
        }
        return {};
    }

private slots:
    void aFolderGivesItsLessonsAsPeopleCount() {
        const QTemporaryDir temporary;
        const std::filesystem::path folder = temporary.path().toStdString();
        QVERIFY(refusalOf({folder}).contains("holds no lesson"));
        writeLesson(folder / "week 10.json", "ten");
        writeLesson(folder / "Week 2.JSON", "two");
        writeFile(folder / "._week 10.json", "what macOS leaves on a stick");
        writeFile(folder / "notes.txt", "notes");
        copy_file(std::filesystem::path(DIMERLAB_SAMPLES_PATH "/run-format-1.json"),
                  folder / "run.json");
        writeFile(folder / "list.json", playlistText(allLessons(), folder));
        QCOMPARE(titlesOf(loadPlaylist({"solubility", folder})), "Solubility|two|ten");
        writeFile(folder / "week 3.json", "{");
        QVERIFY(refusalOf({folder}).contains("week 3.json"));
    }

    void aSavedPlaylistMovesWithItsLessons() {
        const QTemporaryDir temporary;
        const std::filesystem::path folder = temporary.path().toStdString();
        prepareFolder(folder / "course/more");
        writeLesson(folder / "course/more/mine.json", "mine");
        writeLesson(folder / "course/solubility", "not the built-in one");
        Playlist playlist = loadPlaylist(
            {folder / "course/more/mine.json", "solubility", folder / "course/solubility"});
        playlist.entries[1].task = "Is <b>μ</b> \"low\"?";
        writeFile(folder / "course/list.json", playlistText(playlist, folder / "course"));
        rename(folder / "course", folder / "moved");
        const Playlist read = loadPlaylist({folder / "moved/list.json"});
        QCOMPARE(titlesOf(read), "mine|Solubility|not the built-in one");
        QCOMPARE(read.entries[1].task, playlist.entries[1].task);
        remove(folder / "moved/more/mine.json");
        QVERIFY(refusalOf({folder / "moved/list.json"}).contains("lessons[0]"));
        writeFile(folder / "empty.json", "{\"lessons\": []}");
        QVERIFY(refusalOf({folder / "empty.json"}).contains("at least one lesson"));
    }

    void aLectureKeepsItsPlace() {
        Lecture lecture(loadPlaylist({"solubility", "two-crystals", "solubility"}));
        lecture.follow(lecture.turnTo(2));
        QCOMPARE(lecture.heading(), "Lesson 3 of 3");
        QVERIFY(!lecture.next());
        lecture.follow(freeExploration({}));
        QVERIFY(!lecture.place() && lecture.next() == 2U);
        lecture.turnTo(0);
        lecture.add({{"mine", "draft", "", {}}, "/mine.json"});
        lecture.add({{"mine", "mine", "", {}}, "/mine.json"});
        QCOMPARE(titlesOf(lecture.playlist()), "Solubility|mine|The two crystals|Solubility");
        QVERIFY(lecture.place() == 1U);
    }
};

DIMERLAB_TEST(PlaylistTest);

} // namespace dimerlab

#include "playlist_test.moc"
