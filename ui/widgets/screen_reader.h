#pragma once

#include <QSlider>

#include <functional>

namespace dimerlab::ui {

/// A slider whose whole steps stand for a real quantity, which is what screen readers get.
class QuantitySlider : public QSlider {
public:
    /// The quantity must rise with the steps.
    explicit QuantitySlider(std::function<double(int)> quantityAt);

    [[nodiscard]] double quantityAt(int step) const { return quantityAt_(step); }

private:
    std::function<double(int)> quantityAt_;
};

/// Call it before the widget is shown, if it will announce something.
void makeAnnouncer(QWidget& widget);
/// Has the words read out without moving the focus. They become the widget's name.
void announce(QWidget& announcer, const QString& words);

/// Qt describes a widget by its tooltip, markup and all. This gives it the plain words, unless it
/// has a description of its own.
void describeByToolTip(QWidget& widget);

} // namespace dimerlab::ui
