find_package(Boost 1.74 REQUIRED)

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
    sampling/census.cpp
    io/files.cpp
    io/json_reader.cpp
    io/parameters_json.cpp
    io/preset.cpp
    io/text_encoding.cpp
    ${CMAKE_CURRENT_BINARY_DIR}/preset_sources.cpp
)
target_include_directories(dimerlab_core PUBLIC ${PROJECT_SOURCE_DIR})
target_compile_definitions(dimerlab_core PUBLIC DIMERLAB_VERSION="${PROJECT_VERSION}")
target_link_libraries(dimerlab_core PUBLIC Threads::Threads nlohmann_json::nlohmann_json
                                    PRIVATE Boost::headers)
