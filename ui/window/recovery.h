#pragma once

#include "ui/live/session.h"

#include <QDir>
#include <QLockFile>
#include <QSettings>
#include <QThreadPool>

namespace dimerlab::ui {

/// Beside the settings, if they are a file.
QDir recoveryFolder(const QSettings& settings);

/// Keeps a copy of the run on disk, which only a crash or unsaved walls leave behind. Each window
/// has its own, and a lock tells one that is in use from one that was left.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Session& session, const QDir& folder);
    /// Removes this window's copy, unless it has walls that were painted and not saved.
    ~Recovery() override;

    /// The newest run that a window left behind, as of this one's start. Empty if there is none.
    [[nodiscard]] const QString& leftBehind() const { return leftBehind_; }
    void recover();
    void discard();
    void markSaved();

    /// In the background, and only if the run has changed. A timer calls it too.
    void keepCopy();

signals:
    /// Once, however often it fails.
    void failed(const QString& message);

private:
    Session& session_;
    QString path_;
    QLockFile lock_;
    QString leftBehind_;
    std::unique_ptr<QLockFile> claim_; ///< So that no other window offers the same run.
    std::weak_ptr<const Snapshot> copied_;
    std::vector<Patch> savedWalls_;
    bool hasFailed_ = false;
    QTimer timer_;
    QThreadPool writer_;
};

} // namespace dimerlab::ui
