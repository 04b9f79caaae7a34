#pragma once

#include "ui/lattice/lattice_view.h"
#include "ui/live/session.h"

#include <QFrame>

namespace dimerlab::ui {

/// The central card: the time and coverage, a banner for errors, and the lattice.
class LatticePanel : public QFrame {
public:
    LatticePanel(Session& session, Renderer renderer, const Theme& theme);

    [[nodiscard]] LatticeView& view() const { return *view_; }

    /// It stays until it is dismissed or a parameter changes.
    void showError(const QString& message);

private:
    void display(const Session& session);

    QLabel* clock_;
    PerSpecies<QLabel*> coverage_;
    QFrame* banner_;
    QLabel* error_;
    LatticeView* view_;
};

} // namespace dimerlab::ui
