#include "ui/live/document.h"

#include "ui/figures/open_figure.h"

#include <QFileInfo>

namespace dimerlab::ui {

Document readDocument(const QString& nameOrPath) {
    const std::string path = nameOrPath.toStdString();
    if (std::optional<SavedRun> run = runInFile(path))
        return withPreset(*std::move(run), QFileInfo(nameOrPath).completeBaseName().toStdString());
    return loadPreset(path);
}

} // namespace dimerlab::ui
