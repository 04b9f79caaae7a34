#pragma once

#include "core/methods/method.h"

#include <QStringList>

/// The sampling methods' results as sentences.
namespace dimerlab::ui {

/// The values of the result's report: a line for each species that has any, and one for the rest.
QStringList findings(const AnyResult& result);
inline QStringList findings(const RateResult& result) {
    return findings(AnyResult(RatesForBatch{result}));
}

} // namespace dimerlab::ui
