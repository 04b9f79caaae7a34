#include "ui/live/document.h"

#include "core/io/playlist.h"
#include "ui/figures/open_figure.h"

#include <QFileInfo>

namespace dimerlab::ui {

Document readDocument(const QString& nameOrPath) {
    const std::string path = nameOrPath.toStdString();
    if (std::optional<SavedRun> run = runInFile(path))
        return withPreset(*std::move(run), QFileInfo(nameOrPath).completeBaseName().toStdString());
    return loadPreset(path);
}

std::vector<std::string> toStdStrings(const QStringList& texts) {
    std::vector<std::string> strings;
    for (const QString& text : texts)
        strings.push_back(text.toStdString());
    return strings;
}

bool makesPlaylist(const std::vector<std::string>& namesOrPaths) {
    return namesOrPaths.size() != 1 || isPlaylist(namesOrPaths.front());
}

} // namespace dimerlab::ui
