file(GLOB ui_tests CONFIGURE_DEPENDS *_test.cpp)
dimerlab_add_tests(dimerlab_ui_tests
    SOURCES ${ui_tests}
    SUPPORT window_main.cpp
    LIBRARIES dimerlab_ui Qt6::Svg
)
set_target_properties(dimerlab_ui_tests PROPERTIES UNITY_BUILD ON)
target_compile_options(dimerlab_ui_tests PRIVATE -O0) # They wait far more than they compute.
target_compile_definitions(dimerlab_ui_tests PRIVATE DIMERLAB_WINDOW="$<TARGET_FILE:dimerlab>"
                           DIMERLAB_CLI_PATH="$<TARGET_FILE:dimerlab-cli>")
add_dependencies(dimerlab_ui_tests dimerlab dimerlab-cli)
# Windows on one display would take the keyboard and the pointer from each other.
list(TRANSFORM ui_tests REPLACE ".*/(.+)\\.cpp" "\\1" OUTPUT_VARIABLE window_tests)
list(FILTER window_tests INCLUDE REGEX "dialog|dock|view|refinement|run_files|teaching|window")
set_tests_properties(${window_tests} PROPERTIES RESOURCE_LOCK display LABELS display)
# Their work runs at the lowest priority, and would starve beside another test.
set_tests_properties(refinement_test sweep_dialog_test teaching_test PROPERTIES RUN_SERIAL ON)

# The hand-over is free of Qt, so the thread sanitizer sees all of its synchronisation.
set(live ${PROJECT_SOURCE_DIR}/ui/live)
file(GLOB run_sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/core/run/*.cpp)
add_executable(dimerlab_handover_race handover_race.cpp
    ${run_sources}
    ${live}/live_run.cpp
    ${live}/simulation_thread.cpp
    ${live}/undo_history.cpp
)
target_link_libraries(dimerlab_handover_race PRIVATE ${core_for_the_rest})
target_compile_options(dimerlab_handover_race PRIVATE -fsanitize=thread -O1 -g1)
target_link_options(dimerlab_handover_race PRIVATE -fsanitize=thread)
set_target_properties(dimerlab_handover_race PROPERTIES UNITY_BUILD ON
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME handover_race COMMAND dimerlab_handover_race)
set_tests_properties(handover_race PROPERTIES TIMEOUT 120)

add_executable(dimerlab-window-bench window_bench.cpp)
target_compile_options(dimerlab-window-bench PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(dimerlab-window-bench PRIVATE dimerlab_ui)
