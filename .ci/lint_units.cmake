# For clang-tidy: writes each target's sources and flags to lint/TARGET.txt in the build folder.
function(describe_targets_under folder)
    get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
    foreach(target IN LISTS targets)
        file(GENERATE OUTPUT ${PROJECT_BINARY_DIR}/lint/${target}.txt CONTENT "${folder}
$<TARGET_PROPERTY:${target},SOURCES>
$<TARGET_PROPERTY:${target},INCLUDE_DIRECTORIES>
$<TARGET_PROPERTY:${target},COMPILE_DEFINITIONS>
")
    endforeach()
    get_directory_property(folders DIRECTORY ${folder} SUBDIRECTORIES)
    foreach(inner IN LISTS folders)
        describe_targets_under(${inner})
    endforeach()
endfunction()

file(REMOVE_RECURSE ${PROJECT_BINARY_DIR}/lint)
describe_targets_under(${PROJECT_SOURCE_DIR})
