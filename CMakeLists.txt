cmake_minimum_required(VERSION 3.22)
file(READ ${CMAKE_CURRENT_LIST_DIR}/package.json package)
string(JSON version GET ${package} version)
project(upland VERSION ${version} LANGUAGES C CXX)

option(UPLAND_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(UPLAND_FUZZ "With UPLAND_SANITIZE, also build for libFuzzer, which slows everything else" OFF)
option(UPLAND_QUICK_LINK "Skip the WebAssembly optimiser, and keep names for a profiler" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_C_FLAGS_RELEASE "-O2 -DNDEBUG")
set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")

# No fused multiply-add: every build must round alike.
add_compile_options(-ffp-contract=off -ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
if(EMSCRIPTEN)
  add_compile_options(-msimd128 -mbulk-memory -mnontrapping-fptoint -msign-ext $<$<COMPILE_LANGUAGE:CXX>:-fwasm-exceptions>)
  # Emscripten takes -Os to mean no inlining at all, and a vector's destructor then visits every sample.
  add_compile_options(-finline-functions)
  set(stack_setting STACK_SIZE)
  if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.25)
    set(stack_setting TOTAL_STACK)
  endif()
  add_link_options(-fwasm-exceptions -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB -s${stack_setting}=2MB
                   $<$<BOOL:${UPLAND_QUICK_LINK}>:-O1> $<$<BOOL:${UPLAND_QUICK_LINK}>:--profiling-funcs>)
  # The optimiser would otherwise put back what UPLAND_HOT_LOOP keeps apart.
  add_link_options(-sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=40)
elseif(UPLAND_SANITIZE)
  add_compile_options(-O1 -gline-tables-only -fsanitize=address,undefined -fno-sanitize-recover=all
                      $<$<BOOL:${UPLAND_FUZZ}>:-fsanitize=fuzzer-no-link>)
  if(NOT UPLAND_FUZZ)
    # These check every pointer, which slows the build. AddressSanitizer catches any that is used and is bad.
    add_compile_options(-fno-sanitize=null,alignment,pointer-overflow,object-size,vptr)
  endif()
  add_link_options(-fsanitize=address,undefined)
endif()

include(scripts/cmake/dependencies.cmake)
include(scripts/cmake/codec_dependencies.cmake)

function(upland_own_target target)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/src)
  # A compiler newer than any that we have tried may warn of more, which must not stop a user's build.
  target_compile_options(${target} PRIVATE -Wall -Wextra $<$<VERSION_LESS:$<CXX_COMPILER_VERSION>,22>:-Werror>
                         -Wno-missing-field-initializers -Wno-sign-compare)
  # Compiling a folder's files together reads the heavy headers once.
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 24)
endfunction()

include(scripts/cmake/layout.cmake)

# The layout of src/. A folder may include only the folders named after it, and those that they may.
upland_folder(core LIBRARIES glm pfr xxhash fast_float rapidjson utfcpp)
upland_folder(kernels core)
upland_folder(project core)
upland_folder(formats kernels LIBRARIES json minizip spng tiff tinyexr tinyxml2 stb tinygltf)
upland_folder(water project kernels)
upland_folder(import formats water)
upland_folder(intent import)
upland_folder(land water)
upland_folder(works land)
upland_folder(layers intent works)
upland_folder(cover land)
upland_folder(assets cover)
upland_folder(model layers)
upland_folder(world model)
upland_folder(maps world cover)
upland_folder(export maps assets)
upland_folder(editor export)
upland_folder(cli editor LIBRARIES cli11)
upland_folder(scene world assets)
upland_folder(gpu kernels BROWSER)
upland_folder(render gpu scene BROWSER)
upland_folder(studio render editor BROWSER)
upland_folder(ui studio LIBRARIES imgui BROWSER)
upland_layout_row(app ui cli)

# The large decoders are a module of their own.
file(GLOB codec_sources CONFIGURE_DEPENDS src/formats/codecs/*.cpp)
add_library(codecs STATIC EXCLUDE_FROM_ALL ${codec_sources})
target_link_libraries(codecs PUBLIC core tiff_codecs webp openexr)
upland_own_target(codecs)

# Each file of src/layers/kinds is named after the kind of layer that it makes.
file(GLOB kinds CONFIGURE_DEPENDS src/layers/kinds/*.cpp)
list(TRANSFORM kinds REPLACE ".*/(.*)\\.cpp" "UPLAND_KIND(\\1)\n")
list(JOIN kinds "" kinds)
file(CONFIGURE OUTPUT scripts/layer_kinds.inc CONTENT "@kinds@" @ONLY)
target_include_directories(layers PRIVATE ${CMAKE_BINARY_DIR}/scripts)
# The scripts and shaders that go into engines' ZIPs, as strings.
file(GLOB_RECURSE engine_files CONFIGURE_DEPENDS src/export/engines/* shaders/common/*)
add_custom_command(OUTPUT scripts/engine_files.inc DEPENDS ${engine_files}
                   COMMAND ${CMAKE_COMMAND} -DROOT=${PROJECT_SOURCE_DIR} -DOUTPUT=scripts/engine_files.inc -P
                           ${PROJECT_SOURCE_DIR}/scripts/cmake/embed_engine_files.cmake)
target_sources(export PRIVATE ${CMAKE_BINARY_DIR}/scripts/engine_files.inc)
target_include_directories(export PRIVATE ${CMAKE_BINARY_DIR}/scripts)
# The reference systems that have codes. Emscripten needs Python too.
find_program(PYTHON NAMES python3 python REQUIRED)
add_custom_command(OUTPUT scripts/epsg_tables.inc DEPENDS src/formats/epsg_tables.py
                   COMMAND ${PYTHON} ${PROJECT_SOURCE_DIR}/src/formats/epsg_tables.py ${proj_DIR}/data/sql
                           scripts/epsg_tables.inc)
target_sources(formats PRIVATE ${CMAKE_BINARY_DIR}/scripts/epsg_tables.inc)
target_include_directories(formats PRIVATE ${CMAKE_BINARY_DIR}/scripts)
target_compile_definitions(cli PRIVATE UPLAND_VERSION="${PROJECT_VERSION}")
target_compile_options(cli PRIVATE -Os)

if(UPLAND_SANITIZE AND NOT UPLAND_FUZZ)
  # Under sanitizers, optimising these takes far longer than it saves the tests.
  foreach(plain project formats import intent model export editor)
    target_compile_options(${plain} PRIVATE -O0)
  endforeach()
endif()

if(EMSCRIPTEN)
  include(scripts/cmake/modules.cmake)
endif()
include(scripts/cmake/tests.cmake)
