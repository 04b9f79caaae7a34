#pragma once

#include <QWidget>

#include <functional>

/// These return at once, so the run goes on behind the dialog.
namespace dimerlab::ui {

using OnFileChosen = std::function<void(const QString& path)>;
using OnFilesChosen = std::function<void(const QStringList& paths)>;

void askWhatToOpen(QWidget* parent, const QString& title, const QString& filter,
                   const QString& folder, const OnFileChosen& onChosen);
void askForFiles(QWidget* parent, const QString& title, const QString& filter,
                 const QString& folder, const OnFilesChosen& onChosen);
void askForFolder(QWidget* parent, const QString& title, const QString& folder,
                  const OnFileChosen& onChosen);
/// Acts only on Yes.
void askFirst(QWidget* parent, const QString& title, const QString& question,
              const std::function<void()>& act);
/// A name typed without one of the filter's suffixes gets that of the suggested path. Asks before
/// it replaces a file.
void askWhereToSave(QWidget* parent, const QString& title, const QString& filter,
                    const QString& suggestedPath, const OnFileChosen& onChosen);

/// With ~ for the home folder, since no shell has been at it.
QString typedPath(const QString& text);
/// A title as part of a file's name: "Free energy" gives "free-energy".
QString fileStem(const QString& title);

} // namespace dimerlab::ui
