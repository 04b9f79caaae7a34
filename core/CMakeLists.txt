include(${PROJECT_SOURCE_DIR}/presets/presets.cmake)
configure_file(io/preset_sources.cpp.in preset_sources.cpp @ONLY)

# Each unit that uses cereal or JSON instantiates much of it again, so small folders share a unit.
# The sanitized tests compile some folders again, and must replace whole units.
dimerlab_sources(hot text+model clusters run dynamics analysis sampling sampling/barrier sampling/rate)
dimerlab_sources(cold io+sweep methods+paper live)
# Each vector target of the engine needs a unit of its own.
file(GLOB_RECURSE engines dynamics/*.cpp)
set_source_files_properties(${engines} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_library(dimerlab_cold OBJECT ${cold} ${CMAKE_CURRENT_BINARY_DIR}/preset_sources.cpp)
add_library(dimerlab_core STATIC ${hot} $<TARGET_OBJECTS:dimerlab_cold>)
dimerlab_not_hot(dimerlab_cold)
foreach(target dimerlab_core dimerlab_cold)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
    target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
    target_compile_features(${target} PUBLIC cxx_std_20)
    target_compile_definitions(${target} PUBLIC DIMERLAB_VERSION="${PROJECT_VERSION}")
    # The libraries of headers alone are no concern of the installed library's users.
    target_link_libraries(${target}
        PUBLIC Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
        PRIVATE "$<BUILD_INTERFACE:Boost::headers;cereal::cereal;Eigen3::Eigen;FastFloat::fast_float>"
                hwy::hwy TBB::tbb ${CMAKE_DL_LIBS})
    if(DIMERLAB_HAS_EXPERIMENTAL_STOP_TOKEN)
        target_compile_options(${target} PUBLIC -fexperimental-library)
        target_link_options(${target} PUBLIC -fexperimental-library)
    endif()
endforeach()

# SSSE3 lacks the 32-bit multiply and minimum, and the lanes are held in structs, which rules out
# the scalable targets. Each Highway adds more, which would only lengthen the build. CPUs with any
# of those get the next target down.
target_compile_definitions(dimerlab_core PUBLIC
    "$<BUILD_INTERFACE:HWY_DISABLED_TARGETS=(~(HWY_AVX3|HWY_AVX2|HWY_SSE4|HWY_NEON|HWY_EMU128|HWY_SCALAR))>")

# Every std::string is UTF-8, names of files and arguments too. The manifest tells Windows so.
set(utf8 ${PROJECT_SOURCE_DIR}/resources/install/utf8)
if(MSVC)
    target_sources(dimerlab_core INTERFACE $<BUILD_INTERFACE:${utf8}.manifest>)
    target_compile_options(dimerlab_core INTERFACE /utf-8)
elseif(WIN32)
    if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 14)
        message(WARNING "Use GCC 14 or later. GCC 12.2 garbles names of files that are not ASCII.")
    endif()
    # Apart, because windres cannot quote the library's definitions.
    add_library(dimerlab_manifest OBJECT ${utf8}.rc)
    add_dependencies(dimerlab_core dimerlab_manifest)
    target_link_libraries(dimerlab_core INTERFACE $<BUILD_INTERFACE:$<TARGET_OBJECTS:dimerlab_manifest>>)
endif()
