#pragma once

#include "core/io/counts_file.h"
#include "core/io/record.h"

namespace dimerlab {

/// A record as a table of counts: for each set of conditions, a row that adds up the winners of its
/// unedited runs, and the crystallites last counted in each run. A repeated run counts once. Rows
/// of different conditions are never added up unasked: the table then has a doubt.
SampleSheet samplesOfRecord(const std::vector<RecordRow>& rows, const CountChoices& choices);

} // namespace dimerlab
