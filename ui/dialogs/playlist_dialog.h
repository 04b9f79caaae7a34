#pragma once

#include "core/io/playlist.h"
#include "ui/widgets/plain_widgets.h"

#include <QDialog>
#include <QLineEdit>
#include <QListWidget>

namespace dimerlab::ui {

/// Ticks lessons, built-in and the user's own, and puts them in order.
class PlaylistDialog : public QDialog {
    Q_OBJECT

public:
    /// What its main button does with the ticked lessons.
    enum class Purpose : std::uint8_t { Play, ShareAsPage };

    PlaylistDialog(const Playlist& present, Purpose purpose, QString folder, QWidget* parent);

    /// The ticked lessons.
    [[nodiscard]] Playlist playlist() const;
    /// Copies the page to this path with the ticked lessons in it, and says how that went.
    void writePage(const std::filesystem::path& page, const QString& path);

private:
    /// The built-in lessons that it lacks follow it, without a tick.
    void display(const Playlist& playlist);
    void insert(int row, const PlaylistEntry& entry, Qt::CheckState state);
    void add(const QStringList& paths);
    void shift(int rows);
    void save(const QString& path);
    void share();
    void refresh();
    [[nodiscard]] PlaylistEntry& entryOf(const QListWidgetItem& item);

    QString folder_;
    std::vector<PlaylistEntry> entries_; ///< Each row holds its index here.
    QLineEdit* title_ = new QLineEdit;
    QListWidget* list_ = new QListWidget;
    QLineEdit* task_ = new QLineEdit;
    QLabel* message_ = plainLabel({}, "message");
    QPushButton* save_;
    QPushButton* start_;
};

} // namespace dimerlab::ui
