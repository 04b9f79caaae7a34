# All that drawing a figure takes. The command line links it, so it uses no widgets.
file(GLOB_RECURSE window_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
set(figure_files "^(figures/|live/lattice_frame|style/labels|charts/(.*_plots|plot_data|ticks))")
set(figure_sources ${window_sources})
list(FILTER figure_sources INCLUDE REGEX ${figure_files})
list(FILTER window_sources EXCLUDE REGEX ${figure_files})

add_library(dimerlab_figures STATIC ${figure_sources})
target_link_libraries(dimerlab_figures PUBLIC dimerlab_core Qt6::Gui PRIVATE Qt6::Svg PkgConfig::cgif)
set_target_properties(dimerlab_figures PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

add_library(dimerlab_ui STATIC ${window_sources} style/appearance.h)
target_link_libraries(dimerlab_ui PUBLIC dimerlab_figures Qt6::Widgets
                                  PRIVATE Qt6::OpenGL Qt6::Charts Qt6::Svg)
set_target_properties(dimerlab_ui PROPERTIES AUTOMOC ON UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
# The hot loops are all in the libraries below, and optimising widgets doubles their build time.
target_compile_options(dimerlab_ui PRIVATE $<$<CONFIG:Release>:-O1>)
# Qt's headers are slow to read, so folders are compiled together.
foreach(source IN LISTS window_sources)
    cmake_path(GET source PARENT_PATH folder)
    string(REGEX REPLACE "^(live|studies|style)$" live folder ${folder})
    string(REGEX REPLACE "^(charts|lattice|widgets)$" views folder ${folder})
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()

set(resources ${PROJECT_SOURCE_DIR}/resources)
qt_add_resources(dimerlab_ui window_resources PREFIX / BASE ${resources} FILES
    ${resources}/icons/dimerlab.svg
    ${resources}/icons/down.svg
    ${resources}/shaders/lattice.frag
    ${resources}/shaders/lattice.vert
    ${resources}/window.qss
)
