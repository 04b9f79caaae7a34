if(NOT EMSCRIPTEN)
    # Never built. It tells clang-tidy of these files and their flags.
    file(GLOB binding CONFIGURE_DEPENDS *.cpp)
    add_library(dimerlab_binding OBJECT EXCLUDE_FROM_ALL ${binding})
    target_link_libraries(dimerlab_binding PRIVATE dimerlab_core)
    return()
endif()

# `./run web` comes here. It needs no more of the libraries than their headers, in DIMERLAB_HEADERS.
set(CMAKE_POSITION_INDEPENDENT_CODE OFF)
set(core ${PROJECT_SOURCE_DIR}/core)
include(${PROJECT_SOURCE_DIR}/presets/presets.cmake)
configure_file(${core}/io/preset_sources.cpp.in preset_sources.cpp @ONLY)

# The units are those of core/CMakeLists.txt, so that what compiles there compiles here.
set(units text+model clusters run analysis sampling sampling/barrier sampling/rate io live)
list(TRANSFORM units REPLACE "[a-z/]+" "../../core/\\0")
dimerlab_sources(sources ${units} ../web)
list(FILTER sources EXCLUDE REGEX "sampling/(executor|ranks/)") # The page has no threads.
file(GLOB_RECURSE engines CONFIGURE_DEPENDS ${core}/dynamics/*.cpp)

add_executable(core ${sources} ${engines} ${CMAKE_CURRENT_BINARY_DIR}/preset_sources.cpp)
set_target_properties(core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP SUFFIX .mjs
                      LINK_DEPENDS ${CMAKE_CURRENT_SOURCE_DIR}/send.js)
target_include_directories(core PRIVATE ${PROJECT_SOURCE_DIR})
# After Emscripten's own, since the folder also has the host's headers.
target_compile_options(core PRIVATE -O2 -msimd128 -fwasm-exceptions -fexperimental-library
                       -idirafter${DIMERLAB_HEADERS} -idirafter${DIMERLAB_HEADERS}/eigen3)
# A browser's compiler unrolls little, so this gains about 5%.
set_source_files_properties(${core}/dynamics/tuned/kernels.cpp PROPERTIES
                            COMPILE_OPTIONS "-mllvm;-unroll-threshold=2000")
target_compile_definitions(core PRIVATE DIMERLAB_VERSION="${PROJECT_VERSION}" HWY_COMPILE_ONLY_STATIC)
# Counts are kept in 64 bits, so that checkpoints are the same everywhere, and sizes here have 32.
target_compile_options(core PRIVATE -Wno-shorten-64-to-32)
# From -O2 on, linking needs a newer Binaryen than conda-forge's Emscripten comes with.
target_link_options(core PRIVATE -O1 -fwasm-exceptions --no-entry -Wl,--strip-all
    --js-library=${CMAKE_CURRENT_SOURCE_DIR}/send.js
    -sGLOBAL_BASE=1024 -sENVIRONMENT=worker -sFILESYSTEM=0 -sALLOW_MEMORY_GROWTH -sSTACK_SIZE=4MB -sDYNAMIC_EXECUTION=0
    -sEXPORTED_FUNCTIONS=_dimerlab_take,_dimerlab_work,_malloc,_free -sEXPORTED_RUNTIME_METHODS=HEAPU8)
# That Binaryen can still optimise the linked program. It folds small offsets into the loads.
find_program(wasm_opt wasm-opt REQUIRED NO_CMAKE_FIND_ROOT_PATH)
add_custom_command(TARGET core POST_BUILD WORKING_DIRECTORY $<TARGET_FILE_DIR:core>
    COMMAND ${wasm_opt} -O2 --low-memory-unused --enable-simd --enable-exception-handling
            --enable-bulk-memory --enable-sign-ext --enable-mutable-globals --enable-multivalue
            --enable-nontrapping-float-to-int --enable-reference-types core.wasm -o core.wasm)
