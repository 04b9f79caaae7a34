# All that drawing a figure takes. The command line links it, so it uses no widgets.
add_library(dimerlab_figures STATIC
    live/lattice_frame.cpp
    style/labels.cpp
    charts/plot_data.cpp
    charts/run_plots.cpp
    charts/study_plots.cpp
    charts/ticks.cpp
    figures/captions.cpp
    figures/chart_axis.cpp
    figures/chart_drawing.cpp
    figures/figure_file.cpp
    figures/frame_writer.cpp
    figures/gif_writer.cpp
    figures/lattice_drawing.cpp
    figures/lattice_image.cpp
    figures/lattice_shapes.cpp
    figures/movie.cpp
    figures/mp4_writer.cpp
    figures/open_figure.cpp
    figures/replay.cpp
    figures/sheet.cpp
)
target_link_libraries(dimerlab_figures PUBLIC dimerlab_core Qt6::Gui PRIVATE Qt6::Svg PkgConfig::cgif)
set_target_properties(dimerlab_figures PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

add_library(dimerlab_ui STATIC
    live/document.cpp
    live/growth_history.cpp
    live/live_run.cpp
    live/session.cpp
    live/simulation_thread.cpp
    live/undo_history.cpp
    style/appearance.h
    style/theme.cpp
    lattice/camera.cpp
    lattice/lattice_view.cpp
    lattice/opengl_canvas.cpp
    lattice/painter_canvas.cpp
    lattice/sprites.cpp
    charts/plot.cpp
    charts/plot_overlay.cpp
    studies/background_task.cpp
    studies/findings.cpp
    studies/questions.cpp
    studies/refinement.cpp
    widgets/banner.cpp
    widgets/bond_picture.cpp
    widgets/file_dialogs.cpp
    widgets/odds_bar.cpp
    widgets/stability_marks.cpp
    widgets/timeline.cpp
    docks/card_dock.cpp
    docks/chart_dock.cpp
    docks/conditions_dock.cpp
    docks/free_energy_dock.cpp
    docks/growth_dock.cpp
    docks/lesson_dock.cpp
    docks/parameter_control.cpp
    docks/rate_dock.cpp
    docks/refined_dock.cpp
    window/export_dialog.cpp
    window/export_form.cpp
    window/export_preview.cpp
    window/export_source.cpp
    window/lattice_panel.cpp
    window/lesson_editor.cpp
    window/main_window.cpp
    window/menu_commands.cpp
    window/menus.cpp
    window/recovery.cpp
    window/run_files.cpp
    window/run_status.cpp
    window/speed_control.cpp
    window/study_dialog.cpp
    window/study_kinds.cpp
    window/timeline_panel.cpp
)
target_link_libraries(dimerlab_ui PUBLIC dimerlab_figures Qt6::Widgets
                                  PRIVATE Qt6::OpenGL Qt6::Charts Qt6::Svg)
set_target_properties(dimerlab_ui PROPERTIES AUTOMOC ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 11)

set(resources ${PROJECT_SOURCE_DIR}/resources)
qt_add_resources(dimerlab_ui window_resources PREFIX / BASE ${resources} FILES
    ${resources}/icons/dimerlab.svg
    ${resources}/icons/down.svg
    ${resources}/shaders/lattice.frag
    ${resources}/shaders/lattice.vert
    ${resources}/window.qss
)
