add_executable(dimerlab-cli
    arguments.cpp
    barrier_command.cpp
    coexist_command.cpp
    density_command.cpp
    figure_command.cpp
    figure_flags.cpp
    interruption.cpp
    main.cpp
    movie_command.cpp
    presets_command.cpp
    progress_line.cpp
    race_command.cpp
    rate_command.cpp
    run_command.cpp
    simulation_flags.cpp
    study_command.cpp
)
target_link_libraries(dimerlab-cli PRIVATE dimerlab_figures CLI11::CLI11)
set_target_properties(dimerlab-cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Nothing here is hot, and the parser's templates are slow to optimise.
target_compile_options(dimerlab-cli PRIVATE $<$<CONFIG:Release>:-O1>)
