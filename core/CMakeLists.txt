include(${PROJECT_SOURCE_DIR}/presets/presets.cmake)
configure_file(io/preset_sources.cpp.in preset_sources.cpp @ONLY)

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *.cpp)
add_library(dimerlab_core STATIC ${core_sources} ${CMAKE_CURRENT_BINARY_DIR}/preset_sources.cpp)
target_include_directories(dimerlab_core PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>)
target_compile_features(dimerlab_core PUBLIC cxx_std_20)
target_compile_definitions(dimerlab_core PUBLIC DIMERLAB_VERSION="${PROJECT_VERSION}")
# The libraries of headers alone are no concern of the installed library's users.
target_link_libraries(dimerlab_core
    PUBLIC Threads::Threads $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>
    PRIVATE "$<BUILD_INTERFACE:Boost::headers;cereal::cereal;Eigen3::Eigen>" hwy::hwy TBB::tbb
            ${CMAKE_DL_LIBS})

# SSSE3 lacks the 32-bit multiply and minimum, and the lanes are held in structs, which rules out
# the scalable targets. Those CPUs get the next target down.
target_compile_definitions(dimerlab_core PUBLIC
    "$<BUILD_INTERFACE:HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)>")

# Folders whose files share slow headers are each compiled as one unit.
set_target_properties(dimerlab_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
get_target_property(sources dimerlab_core SOURCES)
foreach(source IN LISTS sources)
    if(source MATCHES "^(model|analysis|sampling/[a-z]+|sampling|io|sweep|paper)/")
        cmake_path(GET CMAKE_MATCH_1 FILENAME group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
endforeach()
# These hold no hot loop. An option on one of their files would take that file out of its unit.
foreach(group io sweep paper ranks)
    set_source_files_properties(
        ${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/dimerlab_core.dir/Unity/unity_${group}_cxx.cxx
        PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
endforeach()
