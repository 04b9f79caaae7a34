#pragma once

#include "ui/lattice/lattice_view.h"
#include "ui/live/session.h"
#include "ui/widgets/appearance.h"

#include <QBoxLayout>

namespace dimerlab::ui {

/// Whether any parameter of the group differs between the two.
bool differIn(ParameterGroup group, const Parameters& one, const Parameters& other);

/// The controls of one extension. Those that belong to a choice show only while it is made.
class ExtensionPage : public QWidget {
public:
    ExtensionPage(ParameterGroup group, Session& session, LatticeView& view,
                  const Appearance& appearance);

private:
    void addWallControls(LatticeView& view);
    void addTransportControls();
    void addBondControls(const Appearance& appearance);

    void addRow(const QString& label, const QString& tip, QWidget* control);

    void addChoice(Parameter parameter);
    void addControl(Parameter parameter);
    /// Acts on the row that was added last.
    void showWhileInEffect(Parameter parameter);
    void addWallBrush(LatticeView& view);
    void addDepletionChoice();
    void addSwitchOff(ParameterGroup group);
    void refresh();

    Session& session_;
    QBoxLayout* column_;
    std::vector<std::function<void()>> refreshers_;
    /// A choice was refused, so the values that would make it possible must be within reach.
    bool showsAll_ = false;
};

} // namespace dimerlab::ui
