# The headers that are slowest to read are compiled once, for all targets that use Qt.
file(CONFIGURE OUTPUT empty.cpp CONTENT "")
add_library(dimerlab_qt_headers OBJECT ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
target_link_libraries(dimerlab_qt_headers PRIVATE nlohmann_json::nlohmann_json)
target_precompile_headers(dimerlab_qt_headers PRIVATE
    <condition_variable> <deque> <filesystem> <numbers> <random> <set> <span> <sstream> <thread>
    <nlohmann/json.hpp> <QDir> <QGuiApplication> <QKeyEvent> <QPainter> <QPainterPath>
    <QRegularExpression> <QSettings> <QTimer> <QVariant>)
dimerlab_uses_qt(dimerlab_qt_headers)

# All that drawing a figure takes. The command line links it, so it uses no widgets.
dimerlab_sources(figures style plots figures)
add_library(dimerlab_figures STATIC ${figures})
target_link_libraries(dimerlab_figures PUBLIC dimerlab_core Qt6::Gui PRIVATE Qt6::Svg GIF::GIF)
set_target_properties(dimerlab_figures PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
dimerlab_uses_qt(dimerlab_figures)
set(resources ${PROJECT_SOURCE_DIR}/resources)
# As a big resource the fonts never pass through the compiler, and uncompressed they load at once.
qt_add_big_resources(fonts ${resources}/fonts/fonts.qrc OPTIONS --no-compress)
target_sources(dimerlab_figures PRIVATE ${fonts})

dimerlab_sources(window widgets+charts+lattice live+studies docks dialogs window)
add_library(dimerlab_ui STATIC ${window})
target_link_libraries(dimerlab_ui PUBLIC dimerlab_figures Qt6::Widgets
                                  PRIVATE Qt6::OpenGL Qt6::Charts Qt6::Svg)
set_target_properties(dimerlab_ui PROPERTIES AUTOMOC ON UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
dimerlab_uses_qt(dimerlab_ui)

# Ways to keep the screen awake during a presentation. Qt itself needs both libraries.
if(UNIX AND NOT APPLE)
    find_package(Qt6 QUIET COMPONENTS DBus)
    find_package(X11 QUIET)
    if(TARGET Qt6::DBus)
        target_link_libraries(dimerlab_ui PRIVATE Qt6::DBus)
        list(APPEND awake DIMERLAB_DBUS)
    endif()
    if(TARGET X11::xcb)
        target_link_libraries(dimerlab_ui PRIVATE X11::xcb)
        list(APPEND awake DIMERLAB_XCB)
    endif()
    target_compile_definitions(dimerlab_ui PRIVATE ${awake})
endif()

qt_add_resources(dimerlab_ui window_resources PREFIX / BASE ${resources} FILES
    ${resources}/icons/dimerlab.svg
    ${resources}/icons/down.svg
    ${resources}/icons/tick.svg
    ${resources}/shaders/lattice.frag
    ${resources}/shaders/lattice.vert
    ${resources}/window.qss
)
