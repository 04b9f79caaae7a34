#pragma once

// What the page shows, as the types of ui/web/view.ts. Every number and sentence comes from core.

#include "app/web/messages.h"
#include "app/web/session.h"
#include "core/live/estimates.h"
#include "core/live/lecture.h"

namespace dimerlab::web {

struct Scene {
    const Session& session;
    const Estimates& estimates;
    const Lecture& lecture;
    bool showsAll = false;
    bool showsCoverage = false; ///< Rather than the largest clusters.

    [[nodiscard]] bool shows(const WindowPart& part) const {
        return showsAll || session.preset().show.only.empty() || session.preset().show.names(part);
    }
    /// Whatever could give the answer away waits for it.
    [[nodiscard]] bool isAsking() const { return session.course().isAsking(); }
};

Json lessonView(const Scene& scene);
Json controlsView(const Scene& scene);
Json oddsView(const Scene& scene);
Json chartsView(const Scene& scene);

} // namespace dimerlab::web
