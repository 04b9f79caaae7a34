#pragma once

#include "core/live/opened_run.h"

#include <QString>

namespace dimerlab::ui {

/// A built-in preset by name, or a file: a preset, a saved run or an exported PNG, told apart by
/// its content. Throws InputError.
Document readDocument(const QString& nameOrPath);

} // namespace dimerlab::ui
