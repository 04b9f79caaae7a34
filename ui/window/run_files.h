#pragma once

#include "ui/live/session.h"

#include <QMenu>
#include <QSettings>
#include <QThreadPool>

namespace dimerlab::ui {

/// Opens and saves runs and lessons, and remembers the recent ones. Whatever fails, the run is
/// kept.
class RunFiles : public QObject {
    Q_OBJECT

public:
    RunFiles(Session& session, QSettings& settings, QWidget& window);

    void addCommandsTo(QMenu& menu);
    /// Several files, or a folder, make a playlist.
    void open(const QStringList& paths);
    void open(const QString& path) { open(QStringList{path}); }
    /// Writes in the background.
    void save(const SnapshotPtr& snapshot, const QString& path);

signals:
    void saved(const QString& path);
    void failed(const QString& message);

private:
    void chooseToSave(const SnapshotPtr& snapshot);
    void editLesson(const SnapshotPtr& snapshot);
    void listRecent(QMenu& menu);
    void remember(const QString& path);
    [[nodiscard]] QStringList recent() const;
    [[nodiscard]] QString folder() const;

    Session& session_;
    QSettings& settings_;
    QWidget& window_;
    QThreadPool writer_; // Its destructor lets a file be finished.
};

} // namespace dimerlab::ui
