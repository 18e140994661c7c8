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

# Each folder of src/ is a library that may use only the libraries named after it.
function(upland_folder name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/${name}/*.cpp)
  add_library(${name} STATIC EXCLUDE_FROM_ALL ${sources})
  target_link_libraries(${name} PUBLIC ${ARGN})
  upland_own_target(${name})
endfunction()

upland_folder(core glm)
upland_folder(kernels core)
upland_folder(project core)
upland_folder(base project kernels)
upland_folder(water project kernels)
upland_folder(land water)
upland_folder(edits base land)
upland_folder(model edits)
upland_folder(works edits)
upland_folder(cover land)
upland_folder(world model works cover)
upland_folder(scene world)
upland_folder(codecs core tiff_codecs webp openexr)
upland_folder(pictures base)
upland_folder(io pictures world json minizip spng tiff tinyexr stb tinygltf)
# Each file of src/edits/shapes is named after the kind of layer that it shapes the land for.
file(GLOB shapes CONFIGURE_DEPENDS src/edits/shapes/*.cpp)
list(TRANSFORM shapes REPLACE ".*/(.*)\\.cpp" "UPLAND_SHAPE(\\1)\n")
list(JOIN shapes "" shapes)
file(CONFIGURE OUTPUT scripts/layer_shapes.inc CONTENT "@shapes@" @ONLY)
target_include_directories(edits PRIVATE ${CMAKE_BINARY_DIR}/scripts)
# The script that goes into Blender's ZIP, as a string.
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS src/io/engines/blender_script.py)
file(READ src/io/engines/blender_script.py script)
file(CONFIGURE OUTPUT scripts/blender_script.inc CONTENT "R\"python(@script@)python\"\n" @ONLY)
target_include_directories(io PRIVATE ${CMAKE_BINARY_DIR}/scripts)
# The page needs this one file of io/, and must not be made to link the readers and writers with it.
set_source_files_properties(src/io/formats.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(UPLAND_SANITIZE AND NOT UPLAND_FUZZ)
  # Under sanitizers, optimising these takes far longer than it saves the tests.
  foreach(plain project base model pictures io)
    target_compile_options(${plain} PRIVATE -O0)
  endforeach()
endif()

add_library(commands STATIC EXCLUDE_FROM_ALL src/app/cli.cpp src/app/commands.cpp src/app/inputs.cpp src/app/sizing.cpp
            src/app/tile_folder.cpp)
target_link_libraries(commands PUBLIC io cli11)
target_compile_definitions(commands PRIVATE UPLAND_VERSION="${PROJECT_VERSION}")
target_compile_options(commands PRIVATE -Os)
upland_own_target(commands)

if(EMSCRIPTEN)
  include(scripts/cmake/modules.cmake)
endif()
include(scripts/cmake/tests.cmake)
