#pragma once

#include "core/live/opened_run.h"

#include <QStringList>

namespace dimerlab::ui {

/// A built-in preset by name, or a file: a preset, a saved run or an exported PNG, told apart by
/// its content. Throws InputError.
Document readDocument(const QString& nameOrPath);

std::vector<std::string> toStdStrings(const QStringList& texts);
/// Whether these are to be opened with loadPlaylist, and not with readDocument.
bool makesPlaylist(const std::vector<std::string>& namesOrPaths);

} // namespace dimerlab::ui
