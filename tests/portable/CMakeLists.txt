# These need no Qt, so they can be built for any system that the library can.
add_executable(files_and_text_test files_and_text_test.cpp)
add_executable(dimerlab-fingerprints fingerprints.cpp)
foreach(target files_and_text_test dimerlab-fingerprints)
    target_link_libraries(${target} PRIVATE dimerlab_core hwy::hwy)
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
    set_target_properties(${target} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
endforeach()
add_test(NAME files_and_text_test COMMAND files_and_text_test "Zoë-結晶-μ")
