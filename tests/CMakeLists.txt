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

add_subdirectory(ui)
