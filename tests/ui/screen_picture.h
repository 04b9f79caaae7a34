#pragma once

#include "ui/lattice/lattice_view.h"

#include <QScreen>
#include <QTest>

namespace dimerlab::ui {

/// The lattice's pixels as the screen shows them, once a new frame is drawn.
inline QImage screenPicture(LatticeView& view) {
    const int framesBefore = view.framesDrawn();
    view.setFading(view.look().fadeSmallClusters);
    if (!QTest::qWaitFor([&] { return view.framesDrawn() > framesBefore; }, 30'000))
        qFatal("the view drew no frame");
    QGuiApplication::sync();
    const QRect area = view.camera().area().translated(view.mapTo(view.window(), QPoint()));
    return view.screen()
        ->grabWindow(view.window()->winId(), area.x(), area.y(), area.width(), area.height())
        .toImage();
}

} // namespace dimerlab::ui
