#pragma once

#include "core/io/saved_run.h"

class QImage;

/// An exported PNG holds its run, up to the moment that it shows, as a saved run's text.
namespace dimerlab::ui {

/// Whether the bytes begin as a PNG image does.
bool isPng(std::string_view bytes);

/// Throws InputError if the image is damaged or holds no run.
SavedRun parseFigure(std::string_view bytes);
/// Of a saved run or an exported PNG, told by its content. Nothing for a preset. Throws InputError.
std::optional<SavedRun> runInFile(const std::string& path, const Watcher& watcher = {});

void embedRun(const SavedRun& run, QImage& image);

} // namespace dimerlab::ui
