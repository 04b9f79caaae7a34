// Sends commands while it reads snapshots. The thread sanitizer fails the program on
// a data race, and the program fails itself on a snapshot that is torn or out of order.

#include "tests/ui/settled_snapshot.h"

#include <algorithm>
#include <cmath>
#include <iostream>

namespace {

using namespace dimerlab;
using namespace dimerlab::ui;

bool isWhole(const Snapshot& snapshot) {
    const LatticeFrame& lattice = snapshot.lattice;
    const auto covered =
        std::ranges::count_if(lattice.sites, [](const SiteCover& site) { return site.hasDimer(); });
    const double coverage = lattice.coverage[Species::A] + lattice.coverage[Species::B];
    return lattice.size == snapshot.parameters.size &&
           covered == std::lround(coverage * lattice.size.sites()) &&
           snapshot.growth.samples().back().time <= snapshot.endTime();
}

bool survivesCommands(int rounds) {
    Parameters parameters;
    SimulationThread thread(parameters);
    std::uint64_t commandsDone = 0;
    for (int round = 0; round < rounds; ++round) {
        parameters.size = {4 + round, 30};
        parameters.conditions.alpha = round % 2 == 0 ? 0.3 : 0.7;
        thread.send(command::Restart{parameters});
        thread.send(command::Step{5000});
        thread.send(command::Play{round % 3 == 0 ? 1000 : flatOut});
        for (int taken = 0; taken < 3;) {
            const SnapshotPtr snapshot = thread.takeSnapshot();
            if (!snapshot) {
                std::this_thread::sleep_for(std::chrono::microseconds(200));
                continue;
            }
            thread.send(command::Edit{parameters.conditions, "edit"});
            if (!isWhole(*snapshot) || snapshot->commandsDone < commandsDone)
                return false;
            commandsDone = snapshot->commandsDone;
            ++taken;
        }
        thread.send(command::Edit{edit::Plant{Species::A, {1, 1}, 10}, "plant"});
        thread.send(command::Undo{});
        thread.send(command::Redo{});
        thread.send(command::Pause{});
        thread.send(command::Seek{4000});
        if (settledSnapshot(thread)->parameters != parameters)
            return false;
    }
    thread.send(command::Play{flatOut}); // It is destroyed mid-run.
    return true;
}

} // namespace

int main() {
    if (survivesCommands(20))
        return 0;
    std::cerr << "a snapshot was torn, out of order or of other parameters\n";
    return 1;
}
