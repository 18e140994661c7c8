# The parts that need a browser, and the two WebAssembly modules.
file(GLOB_RECURSE shaders CONFIGURE_DEPENDS shaders/*)
add_custom_command(OUTPUT embedded_shaders.inc DEPENDS ${shaders}
                   COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/shaders -DOUTPUT=embedded_shaders.inc -P
                           ${CMAKE_CURRENT_LIST_DIR}/embed_shaders.cmake)
target_sources(gpu PRIVATE embedded_shaders.inc)
target_include_directories(gpu PRIVATE ${CMAKE_BINARY_DIR})
foreach(small core water land import intent model works scene world maps)
  target_compile_options(${small} PRIVATE -Os)
endforeach()
foreach(smallest layers editor project gpu render studio ui)
  target_compile_options(${smallest} PRIVATE -Oz)
endforeach()

# The page takes only this file of its folder.
set_source_files_properties(src/export/format_table.cpp PROPERTIES COMPILE_OPTIONS -Oz SKIP_UNITY_BUILD_INCLUSION ON)

function(upland_module name library)
  add_executable(${name} ${ARGN})
  upland_own_target(${name})
  target_link_libraries(${name} PRIVATE ${library})
  target_compile_options(${name} PRIVATE -Oz)
  target_link_options(${name} PRIVATE -lembind --no-entry -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker
                      -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0 -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile)
endfunction()

# The page, and the workers that make terrain.
upland_module(upland ui src/app/page.cpp src/app/page_main.cpp src/app/terrain_worker.cpp src/app/gpu_context.cpp
              src/app/pass_benchmark.cpp)
target_link_options(upland PRIVATE -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2)
# Everything that reads or writes files: the command line, the library, and the page's file workers.
upland_module(tools cli src/app/tools_main.cpp src/app/file_worker.cpp)

# The decoders of rarer formats. It has no script of its own, so that it can be started in the middle of a job.
add_executable(codec_module src/app/codecs_main.cpp)
upland_own_target(codec_module)
target_link_libraries(codec_module PRIVATE codecs)
target_link_options(codec_module PRIVATE --no-entry -sSTANDALONE_WASM -sFILESYSTEM=0)
set_target_properties(codec_module PROPERTIES OUTPUT_NAME codecs SUFFIX .wasm)
