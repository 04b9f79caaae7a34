file(GLOB cli_sources CONFIGURE_DEPENDS *.cpp)
add_executable(dimerlab-cli ${cli_sources})
target_link_libraries(dimerlab-cli PRIVATE dimerlab_figures CLI11::CLI11)
set_target_properties(dimerlab-cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Nothing here is hot, and the parser's templates are slow to optimise.
target_compile_options(dimerlab-cli PRIVATE $<$<CONFIG:Release>:-O1>)
