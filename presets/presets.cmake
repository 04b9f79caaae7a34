# Sets the variable to the text of these presets, as C++ initialisers.
function(embed_presets variable)
    set(entries "")
    foreach(path IN LISTS ARGN)
        set(file ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/${path}.json)
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
        file(READ ${file} json)
        cmake_path(GET path FILENAME name)
        string(APPEND entries "\n        {\"${name}\", R\"json(${json})json\"},")
    endforeach()
    set(${variable} "${entries}" PARENT_SCOPE)
endfunction()

# In menu order.
embed_presets(basic_presets
    green-first-red-wins two-crystals solubility critical-nucleus tuning-the-barriers
    equal-barriers steering-with-alpha populations-and-rates paper-conditions)
embed_presets(presets_past_the_paper
    choosy-wall seeding-impurities slow-transport design-a-crystal whole-box polymorphs)

# Released names, with their released conditions.
embed_presets(retired_presets
    retired/populations retired/counts-to-rates retired/depletion-zone
    retired/tuned-alpha-0.5 retired/tuned-alpha-0.26 retired/tuned-alpha-0.1)

set(file ${CMAKE_CURRENT_LIST_DIR}/playlists/lab-hour.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
file(READ ${file} lab_hour)
