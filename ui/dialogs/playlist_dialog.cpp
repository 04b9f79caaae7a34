#include "ui/dialogs/playlist_dialog.h"

#include "core/io/files.h"
#include "core/io/outputs.h"
#include "core/io/web_page.h"
#include "core/text/text.h"
#include "ui/live/document.h"
#include "ui/style/labels.h"
#include "ui/widgets/file_dialogs.h"

#include <QCoreApplication>
#include <QDir>

namespace dimerlab::ui {

PlaylistDialog::PlaylistDialog(const Playlist& present, Purpose purpose, QString folder,
                               QWidget* parent)
    : QDialog(parent), folder_(std::move(folder)),
      save_(pushButton("&Save Playlist…", "Keeps the playlist in a file, which File > Open reads",
                       [this] {
                           askWhereToSave(this, "Save Playlist", "Playlists (*.json)",
                                          QDir(folder_).filePath("playlist.json"),
                                          [this](const QString& path) { save(path); });
                       })),
      start_(
          purpose == Purpose::Play
              ? pushButton("Start", "Opens the first of the ticked lessons", [this] { accept(); })
              : pushButton("Write the Page…", "One file, which students open in a browser",
                           [this] { share(); })) {
    setWindowTitle(purpose == Purpose::Play ? "Playlist" : "Share as Web Page");
    named("lessons", list_, "Lessons")->setDragDropMode(QAbstractItemView::InternalMove);
    task_->setPlaceholderText("What students are to find out with the selected lesson");
    start_->setDefault(true);
    const auto addFiles = [this] {
        askForFiles(this, "Add Lessons", "Lessons and playlists (*.json);;All files (*)", folder_,
                    [this](const QStringList& paths) { add(paths); });
    };
    const auto addFolder = [this] {
        askForFolder(this, "Add a Folder of Lessons", folder_,
                     [this](const QString& path) { add({path}); });
    };
    QLayout* commands =
        columnOf({{pushButton("Add &Files…", {}, addFiles)},
                  {pushButton("Add F&older…", {}, addFolder)},
                  {pushButton("Move &Up", {}, [this] { shift(-1); })},
                  {pushButton("Move &Down", {}, [this] { shift(1); })},
                  {},
                  {pushButton("&All Lessons", "Ticks every built-in lesson",
                              [this] { display(allLessons()); })},
                  {pushButton("&Lab Hour", "Ticks the lessons of one lab hour, each with a task",
                              [this] { display(loadPlaylist({"lab-hour"})); })},
                  {pushButton("&None", {}, [this] { display({}); })}});
    setLayout(columnOf(
        {{rowOf({{labelFor("T&itle", title_)}, {title_, 1}})},
         {rowOf({{list_, 1}, {commands}}), 1},
         {rowOf({{labelFor("&Task", task_)}, {named("task", task_), 1}})},
         {message_},
         {rowOf({{save_}, {}, {pushButton("Close", {}, [this] { reject(); })}, {start_}})}}));
    connect(list_, &QListWidget::itemChanged, this, &PlaylistDialog::refresh);
    connect(list_, &QListWidget::currentRowChanged, this, &PlaylistDialog::refresh);
    connect(task_, &QLineEdit::textEdited, this, [this](const QString& text) {
        entryOf(*list_->currentItem()).task = text.toStdString();
    });
    display(present);
    resize(560, 520);
}

Playlist PlaylistDialog::playlist() const {
    Playlist ticked{title_->text().trimmed().toStdString(), {}};
    for (int row = 0; row < list_->count(); ++row)
        if (const QListWidgetItem* item = list_->item(row); item->checkState() == Qt::Checked)
            ticked.entries.push_back(entries_.at(item->data(Qt::UserRole).toUInt()));
    return ticked;
}

PlaylistEntry& PlaylistDialog::entryOf(const QListWidgetItem& item) {
    return entries_.at(item.data(Qt::UserRole).toUInt());
}

void PlaylistDialog::display(const Playlist& playlist) {
    list_->clear();
    title_->setText(toQString(playlist.title));
    for (const PlaylistEntry& entry : playlist.entries)
        insert(list_->count(), entry, Qt::Checked);
    for (const PlaylistEntry& entry : allLessons().entries)
        if (std::ranges::count(playlist.entries, entry.lesson, &PlaylistEntry::lesson) == 0)
            insert(list_->count(), entry, Qt::Unchecked);
    list_->setCurrentRow(0);
}

void PlaylistDialog::insert(int row, const PlaylistEntry& entry, Qt::CheckState state) {
    auto* item = new QListWidgetItem(toQString(entry.lesson.title));
    item->setToolTip(tipOf({toQString(entry.source)}));
    item->setData(Qt::UserRole, static_cast<uint>(entries_.size()));
    item->setCheckState(state);
    entries_.push_back(entry);
    list_->insertItem(row, item);
}

void PlaylistDialog::add(const QStringList& paths) {
    Playlist added;
    message_->setText(failureOf([&] { added = loadPlaylist(toStdStrings(paths)); }));
    for (const PlaylistEntry& entry : added.entries) {
        insert(list_->currentRow() + 1, entry, Qt::Checked);
        list_->setCurrentRow(list_->currentRow() + 1);
    }
}

void PlaylistDialog::shift(int rows) {
    const int row = std::clamp(list_->currentRow() + rows, 0, list_->count() - 1);
    list_->insertItem(row, list_->takeItem(list_->currentRow()));
    list_->setCurrentRow(row);
}

void PlaylistDialog::save(const QString& path) {
    const std::filesystem::path file = path.toStdString();
    const QString failure =
        failureOf([&] { writeFile(file, playlistText(playlist(), file.parent_path())); });
    message_->setText(failure.isEmpty() ? "Saved " + path : failure);
}

void PlaylistDialog::share() {
    std::filesystem::path page;
    const QString failure = failureOf(
        [&] { page = findWebPage(QCoreApplication::applicationDirPath().toStdString()); });
    if (!failure.isEmpty()) {
        message_->setText("Nothing was written: " + failure + '.');
        return;
    }
    askWhereToSave(this, "Share as Web Page", "Web pages (*.html)",
                   QDir(folder_).filePath("lessons.html"),
                   [this, page](const QString& path) { writePage(page, path); });
}

void PlaylistDialog::writePage(const std::filesystem::path& page, const QString& path) {
    SharedPage shared;
    const QString failure = failureOf([&] {
        Outputs outputs;
        outputs.reads(page, "the page that is copied");
        outputs.writes(path.toStdString(), "the new page", FileKind::Other);
        shared = pageWith(page, playlist());
        writeFile(path.toStdString(), shared.html);
    });
    message_->setText(failure.isEmpty() ? toQString(shared.reportFor(path.toStdString()) + ' ' +
                                                    joined(shared.leftOut, " "))
                                        : "Nothing was written: " + failure);
}

void PlaylistDialog::refresh() {
    const QListWidgetItem* item = list_->currentItem();
    task_->setEnabled(item != nullptr);
    task_->setText(item != nullptr ? toQString(entryOf(*item).task) : QString());
    for (QPushButton* button : {save_, start_})
        button->setEnabled(!playlist().entries.empty());
}

} // namespace dimerlab::ui
