file(GLOB ui_tests CONFIGURE_DEPENDS *_test.cpp)
dimerlab_add_program(dimerlab_ui_tests ${ui_tests} window_main.cpp)
target_link_libraries(dimerlab_ui_tests PRIVATE dimerlab_ui Qt6::Svg)
target_compile_options(dimerlab_ui_tests PRIVATE -O0) # They wait far more than they compute.
target_compile_definitions(dimerlab_ui_tests PRIVATE DIMERLAB_WINDOW="$<TARGET_FILE:dimerlab>"
                           DIMERLAB_CLI_PATH="$<TARGET_FILE:dimerlab-cli>" ${samples_path})
add_dependencies(dimerlab_ui_tests dimerlab)

# Windows on one display would take the keyboard and the pointer from each other. So each test has
# a display of its own, or without xvfb-run they take turns.
find_program(XVFB_RUN xvfb-run)
set(display 100)
foreach(source IN LISTS ui_tests)
    cmake_path(GET source STEM name)
    if(XVFB_RUN)
        math(EXPR display "${display} + 10")
        dimerlab_add_test(dimerlab_ui_tests ${name} ${XVFB_RUN} --server-num=${display}
                          --auto-servernum "--server-args=-screen 0 1920x1200x24")
        set_tests_properties(${name} PROPERTIES ENVIRONMENT QT_QPA_PLATFORM=xcb)
    else()
        dimerlab_add_test(dimerlab_ui_tests ${name})
        if(name MATCHES "dialog|dock|view|run_files|teaching|window")
            set_tests_properties(${name} PROPERTIES RESOURCE_LOCK display LABELS display)
        endif()
    endif()
endforeach()

# The hand-over is free of Qt, so the thread sanitizer sees all of its synchronisation.
set(handover_sources core/run/* core/live/live_run core/live/player core/live/undo_history ui/live/simulation_thread)
list(TRANSFORM handover_sources REPLACE ".+" "${PROJECT_SOURCE_DIR}/\\0.cpp")
file(GLOB handover_sources CONFIGURE_DEPENDS ${handover_sources})
add_executable(dimerlab_handover_race handover_race.cpp ${handover_sources})
target_link_libraries(dimerlab_handover_race PRIVATE ${core_for_the_rest})
target_compile_options(dimerlab_handover_race PRIVATE -fsanitize=thread -O1 -g1)
target_link_options(dimerlab_handover_race PRIVATE -fsanitize=thread)
set_target_properties(dimerlab_handover_race PROPERTIES UNITY_BUILD ON
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME handover_race COMMAND dimerlab_handover_race)
set_tests_properties(handover_race PROPERTIES TIMEOUT 120 LABELS sanitized)

add_executable(dimerlab-window-bench window_bench.cpp)
dimerlab_uses_qt(dimerlab-window-bench)
target_link_libraries(dimerlab-window-bench PRIVATE dimerlab_ui)
