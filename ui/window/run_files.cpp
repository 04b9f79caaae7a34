#include "ui/window/run_files.h"

#include "core/io/settings_text.h"
#include "ui/dialogs/lesson_editor.h"
#include "ui/dialogs/playlist_dialog.h"
#include "ui/style/labels.h"
#include "ui/widgets/file_dialogs.h"
#include "ui/window/menu_commands.h"

#include <QDir>
#include <QGuiApplication>

namespace dimerlab::ui {

RunFiles::RunFiles(Session& session, QSettings& settings, QWidget& window)
    : session_(session), settings_(settings), window_(window) {
    writer_.setMaxThreadCount(1); // Two saves to one file must land in order.
}

void RunFiles::addCommandsTo(QMenu& menu) {
    addCommand(menu, "&Open…", {{"Ctrl+O"}}, [this] {
        askForFiles(&window_, "Open",
                    "Runs, lessons, playlists and figures (*.json *.png);;All files (*)", folder(),
                    [this](const QStringList& paths) { open(paths); });
    });
    QMenu* recentMenu = menu.addMenu("Open &Recent");
    recentMenu->setObjectName("recent");
    recentMenu->setToolTipsVisible(true);
    connect(recentMenu, &QMenu::aboutToShow, this, [this, recentMenu] { listRecent(*recentMenu); });
    const auto choosePlaylist = [this](PlaylistDialog::Purpose purpose) {
        auto* dialog =
            new PlaylistDialog(session_.lecture().playlist(), purpose, folder(), &window_);
        dialog->setAttribute(Qt::WA_DeleteOnClose);
        connect(dialog, &QDialog::accepted, this,
                [this, dialog] { session_.setPlaylist(dialog->playlist()); });
        dialog->open();
    };
    addCommand(menu, "&Playlist…", {{"Ctrl+L"}},
               [choosePlaylist] { choosePlaylist(PlaylistDialog::Purpose::Play); });
    menu.addSeparator();
    addCommand(menu, "&Save Run…", {{"Ctrl+S"}}, [this] {
        session_.whenUpToDate(this, [this](const SnapshotPtr& now) { chooseToSave(now); });
    });
    addCommand(menu, "Save as &Lesson…", {{"Ctrl+Shift+S"}}, [this] {
        session_.whenUpToDate(this, [this](const SnapshotPtr& now) { editLesson(now); });
    });
    addCommand(menu, "Share as &Web Page…", {},
               [choosePlaylist] { choosePlaylist(PlaylistDialog::Purpose::ShareAsPage); });
}

void RunFiles::open(const QStringList& paths) {
    QGuiApplication::setOverrideCursor(Qt::WaitCursor);
    if (session_.open(paths))
        remember(paths.front());
    QGuiApplication::restoreOverrideCursor();
}

void RunFiles::save(const SnapshotPtr& snapshot, const QString& path) {
    writer_.start([this, snapshot, path] {
        const QString failure =
            failureOf([&] { saveRun(path.toStdString(), savedRunOf(*snapshot)); });
        QMetaObject::invokeMethod(this, [this, path, failure] {
            if (!failure.isEmpty()) {
                emit failed(failure);
                return;
            }
            remember(path);
            emit saved(path);
        });
    });
}

/// The file is of the moment of asking, though the run goes on behind the dialog.
void RunFiles::chooseToSave(const SnapshotPtr& snapshot) {
    const QString file = QString("run-seed%1-t%2.json")
                             .arg(snapshot->parameters.seed)
                             .arg(static_cast<qulonglong>(snapshot->endTime()));
    askWhereToSave(&window_, "Save Run", "Saved runs (*.json)", QDir(folder()).filePath(file),
                   [this, snapshot](const QString& path) { save(snapshot, path); });
}

void RunFiles::editLesson(const SnapshotPtr& snapshot) {
    Preset draft = session_.preset();
    draft.parameters = snapshot->parameters;
    draft.speed = session_.speed();
    draft.show.depletion = session_.depletion();
    draft.show.boxes = session_.boxLayout();
    draft.show.pinned.clear();
    for (const Parameters& pinned : session_.pinned())
        draft.show.pinned.push_back(
            settingsLeadingTo(pinned, {}, {draft.parameters.conditions, draft.parameters.size}));
    draft.nuclei = firstNuclei(snapshot->record);
    auto* editor = new LessonEditor(draft, folder(), &window_);
    editor->setAttribute(Qt::WA_DeleteOnClose);
    connect(editor, &LessonEditor::saved, this, [this](const QString& path) {
        open(path);
        emit saved(path);
    });
    editor->open();
}

void RunFiles::listRecent(QMenu& menu) {
    menu.clear();
    for (const QString& path : recent())
        menu.addAction(QFileInfo(path).fileName().replace('&', "&&"), this,
                       [this, path] { open(path); })
            ->setToolTip(tipOf({path}));
    if (menu.isEmpty()) {
        menu.addAction("No recent files")->setEnabled(false);
        return;
    }
    menu.addSeparator();
    menu.addAction("Clear This List", this, [this] { settings_.remove("files/recent"); });
}

void RunFiles::remember(const QString& path) {
    constexpr int mostRecent = 8;
    const QString absolute = QFileInfo(path).absoluteFilePath();
    QStringList paths = recent();
    paths.removeAll(absolute);
    paths.prepend(absolute);
    settings_.setValue("files/recent", paths.mid(0, mostRecent));
}

QStringList RunFiles::recent() const {
    return settings_.value("files/recent").toStringList();
}

QString RunFiles::folder() const {
    return recent().empty() ? QDir::currentPath() : QFileInfo(recent().front()).path();
}

} // namespace dimerlab::ui
