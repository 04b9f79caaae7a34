#pragma once

#include "ui/figures/lattice_key.h"
#include "ui/widgets/appearance.h"

#include <QWidget>

namespace dimerlab::ui {

/// One line that names what the extensions draw on the lattice. It hides when there is nothing.
class KeyStrip : public QWidget {
public:
    explicit KeyStrip(const Appearance& appearance);

    void display(const KeyContents& contents);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const Appearance& appearance_;
    KeyContents contents_;
};

} // namespace dimerlab::ui
