#pragma once

#include "ui/live/simulation_thread.h"

namespace dimerlab::ui {

/// Waits for the snapshot that reflects every command sent. There must be one not yet taken.
inline SnapshotPtr settledSnapshot(SimulationThread& thread) {
    while (true) {
        SnapshotPtr snapshot = thread.takeSnapshot();
        if (snapshot && snapshot->commandsDone == thread.commandsSent())
            return snapshot;
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

} // namespace dimerlab::ui
