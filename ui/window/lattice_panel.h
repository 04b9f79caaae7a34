#pragma once

#include "core/live/live_depletion.h"
#include "ui/lattice/lattice_view.h"
#include "ui/live/live_boxes.h"
#include "ui/live/live_estimates.h"
#include "ui/widgets/appearance.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/key_strip.h"

namespace dimerlab::ui {

/// The central card: the time and coverage, a banner for errors, the lattice and its key. Many
/// boxes and their score take the place of the lattice.
class LatticePanel : public QFrame {
public:
    LatticePanel(Session& session, const LiveEstimates& estimates, const LiveBoxes& boxes,
                 Renderer renderer, const Appearance& appearance);

    [[nodiscard]] LatticeView& view() const { return *view_; }

    /// It stays until it is dismissed or a parameter changes.
    void showError(const QString& message) { banner_->display(message); }
    void addBanner(Banner* banner);

private:
    void display(const Session& session);

    Banner* banner_;
    LatticeView* view_;
    KeyStrip* key_;
    LiveDepletion depletion_;
};

} // namespace dimerlab::ui
