# Makes each folder of src/ a library, and has every build check the includes against the layout first.
set(layout_file ${CMAKE_BINARY_DIR}/layout_rows.cmake)
file(WRITE ${layout_file} "")
file(GLOB_RECURSE own_sources CONFIGURE_DEPENDS src/*.cpp src/*.hpp)
add_custom_command(OUTPUT layout.checked DEPENDS ${own_sources} CMakeLists.txt COMMENT "Checking the layout"
                   COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/src -DROWS=${layout_file} -P
                           ${CMAKE_CURRENT_LIST_DIR}/check_layout.cmake
                   COMMAND ${CMAKE_COMMAND} -E touch layout.checked)
add_custom_target(layout DEPENDS layout.checked)

# upland_layout_row(NAME [FOLDER]...)
function(upland_layout_row name)
  list(TRANSFORM ARGN REPLACE ".+" "\${may_include_\\0}")
  list(JOIN ARGN " " inherited)
  file(APPEND ${layout_file} "set(may_include_${name} ${name} ${inherited})\n")
endfunction()

# upland_folder(NAME [FOLDER]... [LIBRARIES LIBRARY...] [BROWSER])
function(upland_folder name)
  cmake_parse_arguments(folder BROWSER "" LIBRARIES ${ARGN})
  upland_layout_row(${name} ${folder_UNPARSED_ARGUMENTS})
  if(folder_BROWSER AND NOT EMSCRIPTEN)
    return()
  endif()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/${name}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/src/formats/codecs/")
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(${name} PUBLIC ${folder_UNPARSED_ARGUMENTS} ${folder_LIBRARIES})
  add_dependencies(${name} layout)
  upland_own_target(${name})
endfunction()
