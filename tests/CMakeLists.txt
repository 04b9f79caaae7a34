add_library(dimerlab_test_main STATIC support/test_main.cpp)
target_link_libraries(dimerlab_test_main PUBLIC dimerlab_core Qt6::Test)
if(Qt6_VERSION VERSION_GREATER_EQUAL 6.8 AND NOT MSVC)
    target_compile_options(dimerlab_test_main INTERFACE -Wno-conversion) # QTRY_VERIFY narrows.
endif()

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

set(samples_path DIMERLAB_SAMPLES_PATH="${CMAKE_CURRENT_SOURCE_DIR}/samples")
set(program_paths DIMERLAB_CLI_PATH="$<TARGET_FILE:dimerlab-cli>"
                  DIMERLAB_MPIEXEC="$<$<TARGET_EXISTS:dimerlab-mpi>:${MPIEXEC_EXECUTABLE}>")

file(GLOB core_tests CONFIGURE_DEPENDS core/*_test.cpp physics/*_test.cpp app/*_test.cpp)
dimerlab_add_tests(dimerlab-core-tests
    SOURCES ${core_tests}
    SUPPORT support/console_main.cpp support/engines.cpp support/reference_model.cpp
    LIBRARIES hwy::hwy)
target_compile_definitions(dimerlab-core-tests PRIVATE ${program_paths} ${samples_path})
dimerlab_not_hot(dimerlab-core-tests)
set_target_properties(dimerlab-core-tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
add_dependencies(dimerlab-core-tests dimerlab-cli)

# For programs that compile part of the library again. The standard library comes first, or a
# template of its own could draw in the library's copy of that part too.
set(core_for_the_rest $<$<CXX_COMPILER_ID:GNU>:stdc++> dimerlab_core)

# The readers are compiled again here, with the sanitizers; the engines come from the library.
set(readers core/text/* core/model/* core/run/* core/io/* core/sweep/*
            ui/figures/open_figure)
list(TRANSFORM readers REPLACE ".+" "${PROJECT_SOURCE_DIR}/\\0.cpp")
file(GLOB readers CONFIGURE_DEPENDS ${readers})
add_executable(reader_mutations core/reader_mutations.cpp ${readers})
set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
target_compile_options(reader_mutations PRIVATE ${sanitizers} -O0)
target_compile_definitions(reader_mutations PRIVATE ${samples_path})
target_link_options(reader_mutations PRIVATE ${sanitizers})
target_link_libraries(reader_mutations PRIVATE ${core_for_the_rest} FastFloat::fast_float Qt6::Gui)
set_target_properties(reader_mutations PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME reader_mutations COMMAND reader_mutations)

find_package(benchmark REQUIRED)
file(GLOB bench_sources CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(dimerlab-bench ${bench_sources})
target_link_libraries(dimerlab-bench PRIVATE dimerlab_core benchmark::benchmark hwy::hwy)
target_compile_definitions(dimerlab-bench PRIVATE ${program_paths})
set_target_properties(dimerlab-bench PROPERTIES UNITY_BUILD ON)
add_dependencies(dimerlab-bench dimerlab-cli)

add_executable(dimerlab-validate physics/validate.cpp physics/validate_errors.cpp
                                 physics/validate_methods.cpp)
target_link_libraries(dimerlab-validate PRIVATE dimerlab_core cereal::cereal)
foreach(target dimerlab-bench dimerlab-validate)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
endforeach()

add_test(NAME layering_test COMMAND ${CMAKE_COMMAND} -Droot=${PROJECT_SOURCE_DIR}
                                    -P ${CMAKE_CURRENT_SOURCE_DIR}/layering_test.cmake)

add_test(NAME system_headers_test COMMAND ${CMAKE_COMMAND} -Droot=${PROJECT_SOURCE_DIR}
         -P ${CMAKE_CURRENT_SOURCE_DIR}/install/system_headers_test.cmake)
add_test(NAME dependencies_test COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/install/dependencies_test.sh)
add_test(NAME install_test COMMAND ${CMAKE_COMMAND} -Dbuild=${PROJECT_BINARY_DIR}
         -Dversion=${PROJECT_VERSION} -Dgenerator=${CMAKE_GENERATOR} -Dcompiler=${CMAKE_CXX_COMPILER}
         -P ${CMAKE_CURRENT_SOURCE_DIR}/install/install_test.cmake)

add_subdirectory(ui)
