#include "ui/window/recovery.h"

#include "core/io/files.h"
#include "core/io/platform.h"

#include <QStandardPaths>
#include <QUuid>

namespace dimerlab::ui {
namespace {

constexpr std::chrono::seconds copyInterval(15);
/// Qt cannot tell whether another machine's window still runs, so each window keeps its locks
/// young.
constexpr std::chrono::seconds staleLockAge = 3 * copyInterval;

} // namespace

QDir recoveryFolder(const QSettings& settings) {
    if (settings.fileName().startsWith("\\HKEY_")) // Windows' registry, which holds no files.
        return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) +
               "/dimerlab/recovery";
    return QFileInfo(settings.fileName()).dir().filePath("recovery");
}

Recovery::Recovery(Session& session, const QDir& folder)
    : session_(session),
      path_(folder.filePath("recovered-" + QUuid::createUuid().toString(QUuid::Id128).left(8) +
                            ".json")),
      lock_(path_ + ".lock") {
    folder.mkpath(".");
    // Taking a lock clears it if its process has died.
    for (const QFileInfo& lock : folder.entryInfoList({"recovered-*.lock"}, QDir::Files)) {
        QLockFile old(lock.filePath());
        old.setStaleLockTime(staleLockAge);
        old.tryLock();
    }
    for (const QFileInfo& copy :
         folder.entryInfoList({"recovered-*.json"}, QDir::Files, QDir::Time)) {
        auto claim = std::make_unique<QLockFile>(copy.filePath() + ".lock");
        claim->setStaleLockTime(staleLockAge);
        if (claim->tryLock()) {
            leftBehind_ = copy.filePath();
            claim_ = std::move(claim);
            break;
        }
    }
    lock_.tryLock();

    markSaved();
    connect(&session, &Session::presetChanged, this, &Recovery::markSaved);
    connect(&timer_, &QTimer::timeout, this, &Recovery::keepCopy);
    connect(&timer_, &QTimer::timeout, this, [this] {
        std::error_code gone;
        for (const QLockFile* held : {&lock_, claim_.get()})
            if (held != nullptr)
                last_write_time(std::filesystem::path(held->fileName().toStdString()),
                                std::filesystem::file_time_type::clock::now(), gone);
    });
    timer_.start(copyInterval);
}

Recovery::~Recovery() {
    writer_.waitForDone();
    const std::vector<Patch>& walls = session_.parameters().conditions.extensions.walls.painted;
    if (walls.empty() || walls == savedWalls_) {
        QFile::remove(path_);
    } else {
        keepCopy();
        writer_.waitForDone();
    }
}

void Recovery::markSaved() {
    savedWalls_ = session_.parameters().conditions.extensions.walls.painted;
}

void Recovery::recover() {
    if (session_.open(leftBehind_)) {
        savedWalls_.clear();
        // It stands in as this window's copy until the next one is written.
        writer_.waitForDone();
        QFile::remove(path_);
        QFile::rename(leftBehind_, path_);
    } else {
        QFile::rename(leftBehind_, leftBehind_ + ".damaged"); // Kept, but not offered again.
    }
    leftBehind_.clear();
    claim_.reset();
}

void Recovery::discard() {
    QFile::remove(std::exchange(leftBehind_, {}));
    claim_.reset();
}

void Recovery::keepCopy() {
    const SnapshotPtr snapshot = session_.snapshot();
    if (!snapshot || snapshot == copied_.lock() || writer_.activeThreadCount() > 0)
        return;
    copied_ = snapshot;
    writer_.start([this, snapshot] {
        platform::lowerThreadPriority();
        // Fewer lattices for a large one, so that the disk is not kept busy.
        const std::size_t lattices = std::clamp(200'000 / snapshot->parameters.size.sites(), 1, 16);
        try {
            writeFile(path_.toStdString(), savedRunText(savedRunOf(*snapshot), lattices));
        } catch (const std::exception& error) {
            QMetaObject::invokeMethod(this, [this, cause = QString::fromUtf8(error.what())] {
                if (!std::exchange(hasFailed_, true))
                    emit failed("No copy of the run can be kept against a crash: " + cause);
            });
        }
    });
}

} // namespace dimerlab::ui
