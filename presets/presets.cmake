# The built-in presets, in menu order. Sets preset_entries to their text as C++ initialisers.
set(preset_names
    green-first-red-wins two-crystals solubility critical-nucleus tuning-the-barriers
    equal-barriers steering-with-alpha populations
    tuned-alpha-0.5 tuned-alpha-0.26 tuned-alpha-0.1
    choosy-wall seeding-impurities depletion-zone design-a-crystal counts-to-rates
    whole-box polymorphs)

set(preset_entries "")
foreach(name IN LISTS preset_names)
    set(file ${CMAKE_CURRENT_LIST_DIR}/${name}.json)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} json)
    string(APPEND preset_entries "        {\"${name}\", R\"json(${json})json\"},\n")
endforeach()

set(file ${CMAKE_CURRENT_LIST_DIR}/playlists/lab-hour.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
file(READ ${file} lab_hour)
