include(${PROJECT_SOURCE_DIR}/presets/presets.cmake)
configure_file(io/preset_sources.cpp.in preset_sources.cpp @ONLY)

add_library(dimerlab_core STATIC
    model/crystal.cpp
    model/lattice.cpp
    model/parameter_specs.cpp
    model/text.cpp
    clusters/clusters.cpp
    dynamics/engine.cpp
    dynamics/moves.cpp
    dynamics/plain_engine.cpp
    dynamics/recorded_run.cpp
    dynamics/tuned/kernels.cpp
    dynamics/tuned/move_rules.cpp
    dynamics/tuned/packed_lattice.cpp
    dynamics/tuned/tuned_engine.cpp
    analysis/barrier_shape.cpp
    analysis/linear_algebra.cpp
    analysis/midpoint.cpp
    analysis/outcome.cpp
    analysis/statistics.cpp
    analysis/wham.cpp
    sampling/barrier.cpp
    sampling/barrier_curve.cpp
    sampling/census.cpp
    sampling/chances.cpp
    sampling/coexistence.cpp
    sampling/density.cpp
    sampling/executor.cpp
    sampling/flux_state.cpp
    sampling/flux_trials.cpp
    sampling/forward_flux.cpp
    sampling/nucleation_path.cpp
    sampling/nucleus_sampler.cpp
    sampling/race.cpp
    sampling/rate.cpp
    sampling/slab_run.cpp
    sampling/solution.cpp
    sampling/tagged_nucleus.cpp
    sampling/trajectory.cpp
    sampling/walled_sampler.cpp
    io/checkpoint_file.cpp
    io/files.cpp
    io/json_reader.cpp
    io/parameters_json.cpp
    io/platform.cpp
    io/preset.cpp
    io/saved_run.cpp
    io/study_json.cpp
    io/study_report.cpp
    io/table.cpp
    io/text_encoding.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/preset_sources.cpp
)
target_include_directories(dimerlab_core PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(dimerlab_core PUBLIC DIMERLAB_VERSION="${PROJECT_VERSION}")
target_link_libraries(dimerlab_core PUBLIC Threads::Threads nlohmann_json::nlohmann_json
                                    PRIVATE Boost::headers cereal::cereal Eigen3::Eigen hwy::hwy TBB::tbb)

# SSSE3 lacks the 32-bit multiply and minimum, and the lanes are held in structs, which rules out
# the scalable targets. Those CPUs get the next target down.
target_compile_definitions(dimerlab_core PUBLIC
    "$<BUILD_INTERFACE:HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)>")

# Folders whose files share slow headers are each compiled as one unit.
set_target_properties(dimerlab_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
get_target_property(sources dimerlab_core SOURCES)
foreach(source IN LISTS sources)
    if(source MATCHES "^(model|analysis|sampling|io)/")
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${CMAKE_MATCH_1})
    endif()
endforeach()
