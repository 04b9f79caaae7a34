# All that `./run test` needs. The benchmarks, validate and the sanitized programs are not part of it.
add_custom_target(dimerlab-tests)
add_dependencies(dimerlab-tests dimerlab-installable files_and_text_test)

add_library(dimerlab_test_main STATIC support/test_main.cpp)
target_link_libraries(dimerlab_test_main PUBLIC dimerlab_core Qt6::Test)
dimerlab_uses_qt(dimerlab_test_main)
if(Qt6_VERSION VERSION_GREATER_EQUAL 6.8 AND NOT MSVC)
    target_compile_options(dimerlab_test_main INTERFACE -Wno-conversion) # QTRY_VERIFY narrows.
endif()

# dimerlab_add_program(TARGET SOURCE...) builds one program from QtTest classes. A file registers
# its class with DIMERLAB_TEST and ends by including its own .moc.
function(dimerlab_add_program target)
    add_executable(${target} ${ARGN})
    target_link_libraries(${target} PRIVATE dimerlab_test_main)
    set_target_properties(${target} PROPERTIES AUTOMOC ON UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12
                          RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
    add_dependencies(${target} dimerlab-cli)
    add_dependencies(dimerlab-tests ${target})
endfunction()

# dimerlab_add_test(TARGET NAME [LAUNCHER...]) gives CTest the class in the file NAME.cpp.
function(dimerlab_add_test target name)
    add_test(NAME ${name} COMMAND ${ARGN} $<TARGET_FILE:${target}> ${name})
    set_tests_properties(${name} PROPERTIES TIMEOUT 600)
endfunction()

set(samples_path DIMERLAB_SAMPLES_PATH="${CMAKE_CURRENT_SOURCE_DIR}/samples")
set(program_paths DIMERLAB_CLI_PATH="$<TARGET_FILE:dimerlab-cli>"
                  DIMERLAB_MPIEXEC="$<$<TARGET_EXISTS:dimerlab-mpi>:${MPIEXEC_EXECUTABLE}>")

file(GLOB core_tests CONFIGURE_DEPENDS core/*_test.cpp physics/*_test.cpp app/*_test.cpp)
dimerlab_add_program(dimerlab-core-tests ${core_tests}
                     support/console_main.cpp support/engines.cpp support/reference_model.cpp)
target_link_libraries(dimerlab-core-tests PRIVATE hwy::hwy)
target_compile_definitions(dimerlab-core-tests PRIVATE ${program_paths} ${samples_path})
dimerlab_uses_qt(dimerlab-core-tests)
foreach(source IN LISTS core_tests)
    cmake_path(GET source STEM name)
    dimerlab_add_test(dimerlab-core-tests ${name})
endforeach()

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
target_link_libraries(reader_mutations PRIVATE ${core_for_the_rest} cereal::cereal FastFloat::fast_float Qt6::Gui)
set_target_properties(reader_mutations PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
add_test(NAME reader_mutations COMMAND reader_mutations)
set_tests_properties(reader_mutations PROPERTIES LABELS sanitized)

find_package(benchmark REQUIRED)
file(GLOB bench_sources CONFIGURE_DEPENDS benchmarks/*.cpp)
add_executable(dimerlab-bench ${bench_sources})
target_link_libraries(dimerlab-bench PRIVATE dimerlab_core benchmark::benchmark hwy::hwy)
target_compile_definitions(dimerlab-bench PRIVATE ${program_paths})
set_target_properties(dimerlab-bench PROPERTIES UNITY_BUILD ON)
add_dependencies(dimerlab-bench dimerlab-cli)

add_executable(dimerlab-engine-speed web/engine_speed.cpp)
target_link_libraries(dimerlab-engine-speed PRIVATE dimerlab_core hwy::hwy)

file(GLOB validate_sources CONFIGURE_DEPENDS physics/validate*.cpp)
add_executable(dimerlab-validate ${validate_sources})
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
