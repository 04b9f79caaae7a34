#include "ui/window/stay_awake.h"

#include "core/io/platform.h"

#include <QGuiApplication>

#ifdef DIMERLAB_DBUS
#include <QDBusConnection>
#include <QDBusMessage>
#endif
#ifdef DIMERLAB_XCB
#include <xcb/xcb.h>
#endif

namespace dimerlab::ui {
namespace {

[[maybe_unused]] constexpr const char* busConnection = "stay-awake";

/// A plain X server has no desktop to ask, and Windows and macOS are told in the same way.
void resetIdleTime() {
    platform::resetIdleTime();
#ifdef DIMERLAB_XCB
    if (const auto* x11 = qGuiApp->nativeInterface<QNativeInterface::QX11Application>()) {
        xcb_force_screen_saver(x11->connection(), XCB_SCREEN_SAVER_RESET);
        xcb_flush(x11->connection());
    }
#endif
}

} // namespace

StayAwake::StayAwake() {
    connect(&nudge_, &QTimer::timeout, resetIdleTime);
    nudge_.start(std::chrono::seconds(20));
#ifdef DIMERLAB_DBUS
    // The desktop holds to this until the connection closes.
    const QString service = "org.freedesktop.ScreenSaver";
    QDBusMessage inhibit =
        QDBusMessage::createMethodCall(service, "/org/freedesktop/ScreenSaver", service, "Inhibit");
    QDBusConnection::connectToBus(QDBusConnection::SessionBus, busConnection)
        .send(inhibit << "Dimerlab"
                      << "Presenting");
#endif
}

StayAwake::~StayAwake() {
    nudge_.stop();
#ifdef DIMERLAB_DBUS
    QDBusConnection::disconnectFromBus(busConnection);
#endif
}

} // namespace dimerlab::ui
