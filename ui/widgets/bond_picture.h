#pragma once

#include "core/model/contact_table.h"
#include "ui/widgets/appearance.h"

#include <QWidget>

namespace dimerlab::ui {

/// One bond of a horizontal dimer at the origin.
struct DrawnBond {
    Face own;
    Offset partner; ///< The other dimer's anchor.
    FaceLabel theirs = FaceLabel::A;
};

/// In the crystal that the table favours. Empty if it favours none.
std::vector<DrawnBond> bondsToDraw(Species species, const Conditions& conditions = {});

/// A dimer of each species in its crystal, with the faces' letters and the bonds.
class BondPicture : public QWidget {
public:
    /// The full form has the table below, and the compact one only the crystal's name.
    enum class Form : std::uint8_t { Full, Compact };

    explicit BondPicture(const Appearance& appearance, Form form = Form::Full);

    void display(const Conditions& conditions);
    [[nodiscard]] QSize sizeHint() const override;

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    void paintFull(QPainter& painter, const Theme& theme) const;
    void paintCompact(QPainter& painter, const Theme& theme) const;

    const Appearance& appearance_;
    Form form_;
    Conditions conditions_;
};

} // namespace dimerlab::ui
