add_library(dimerlab_test_main STATIC support/test_main.cpp)
target_link_libraries(dimerlab_test_main PUBLIC dimerlab_core Qt6::Test)

# dimerlab_add_tests(TARGET SOURCES a_test.cpp ... [SUPPORT helper.cpp ...] [LIBRARIES ...])
# Builds one program from QtTest classes, and gives CTest one test for each file. A file registers
# its class with DIMERLAB_TEST and ends by including its own .moc.
function(dimerlab_add_tests target)
    cmake_parse_arguments(arg "" "" "SOURCES;SUPPORT;LIBRARIES" ${ARGN})
    add_executable(${target} ${arg_SOURCES} ${arg_SUPPORT})
    target_link_libraries(${target} PRIVATE dimerlab_test_main ${arg_LIBRARIES})
    set_target_properties(${target} PROPERTIES AUTOMOC ON
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    foreach(source IN LISTS arg_SOURCES)
        cmake_path(GET source STEM name)
        add_test(NAME ${name} COMMAND ${target} ${name})
        set_tests_properties(${name} PROPERTIES TIMEOUT 600)
    endforeach()
endfunction()

dimerlab_add_tests(dimerlab-core-tests
    SOURCES
        core/engine_test.cpp
        core/model_test.cpp
        core/preset_test.cpp
        physics/equilibrium_test.cpp
        physics/kinetics_test.cpp
        app/cli_run_test.cpp
    SUPPORT support/console_main.cpp support/engines.cpp support/reference_model.cpp
    LIBRARIES hwy::hwy)
target_compile_definitions(dimerlab-core-tests PRIVATE DIMERLAB_CLI_PATH="$<TARGET_FILE:dimerlab-cli>")
target_compile_options(dimerlab-core-tests PRIVATE $<$<CONFIG:Release>:-O1>)
set_target_properties(dimerlab-core-tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 10)
add_dependencies(dimerlab-core-tests dimerlab-cli)

add_test(NAME layering_test COMMAND ${CMAKE_COMMAND} -Droot=${PROJECT_SOURCE_DIR}
                                    -P ${CMAKE_CURRENT_SOURCE_DIR}/layering_test.cmake)

add_subdirectory(ui)
