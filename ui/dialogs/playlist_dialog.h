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
    PlaylistDialog(const Playlist& present, QString folder, QWidget* parent);

    /// The ticked lessons.
    [[nodiscard]] Playlist playlist() const;

private:
    /// The built-in lessons that it lacks follow it, without a tick.
    void display(const Playlist& playlist);
    void insert(int row, const PlaylistEntry& entry, Qt::CheckState state);
    void add(const QStringList& paths);
    void shift(int rows);
    void save(const QString& path);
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
