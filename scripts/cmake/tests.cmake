# The unit tests, natively or under Node; the fitter of styles; the fuzzers; and the benchmark's module.
file(GLOB unit_sources CONFIGURE_DEPENDS tests/unit/*.cpp)
add_executable(unit_tests EXCLUDE_FROM_ALL ${unit_sources})
target_link_libraries(unit_tests PRIVATE editor scene catch2)
target_compile_definitions(unit_tests PRIVATE UPLAND_FUZZ_CASES="${PROJECT_SOURCE_DIR}/tests/fuzz/cases")
target_compile_options(unit_tests PRIVATE -O0)
upland_own_target(unit_tests)

# What scripts/fit runs.
add_executable(fit_surveys EXCLUDE_FROM_ALL scripts/lib/fit_surveys.cpp)
target_link_libraries(fit_surveys PRIVATE land)
upland_own_target(fit_surveys)

if(EMSCRIPTEN)
  # Linking at -O1 skips the slow optimiser; the libraries are the very objects that ship.
  foreach(program unit_tests fit_surveys)
    target_link_options(${program} PRIVATE -O1 -sSINGLE_FILE -sNODERAWFS -sEXIT_RUNTIME -sENVIRONMENT=node)
    set_target_properties(${program} PROPERTIES SUFFIX .js)
  endforeach()
  file(WRITE ${CMAKE_BINARY_DIR}/package.json "{}\n") # Under the project's own, Node would take it for an ES module.
  upland_module(bench "export;scene" tests/bench/bench.cpp)
  set_target_properties(bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY bench_module)
  file(WRITE ${CMAKE_BINARY_DIR}/bench_module/package.json "{\"type\": \"module\"}\n")
elseif(UPLAND_FUZZ)
  add_executable(fuzzer EXCLUDE_FROM_ALL tests/fuzz/fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE editor)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  upland_own_target(fuzzer)
endif()
