#pragma once

#include "core/model/interactions.h"
#include "ui/style/appearance.h"

#include <QWidget>

namespace dimerlab::ui {

/// One bond of a horizontal dimer at the origin.
struct DrawnBond {
    Face own;
    Offset partner; ///< The other dimer's anchor.
    FaceLabel theirs = FaceLabel::A;
};

/// From the model's table.
std::vector<DrawnBond> bondsToDraw(Species species);

/// A dimer of each crystal among its partners, with the faces' letters, the bonds and the table.
class BondPicture : public QWidget {
public:
    explicit BondPicture(const Appearance& appearance);

    [[nodiscard]] QSize sizeHint() const override { return {760, 420}; }

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const Appearance& appearance_;
};

} // namespace dimerlab::ui
