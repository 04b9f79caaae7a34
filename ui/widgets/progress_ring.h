#pragma once

#include "ui/widgets/appearance.h"

#include <QWidget>

namespace dimerlab::ui {

/// A small ring that fills as work goes on.
class ProgressRing : public QWidget {
public:
    explicit ProgressRing(const Appearance& appearance);

    /// From 0 to 1. Without progress, the ring is gone but keeps its place.
    void display(std::optional<double> progress);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    const Appearance& appearance_;
    std::optional<double> progress_;
};

} // namespace dimerlab::ui
