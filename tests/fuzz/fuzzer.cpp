// libFuzzer's entry. UPLAND_FUZZ_TARGET names one of targets.hpp.
#include <cstdlib>

#include "targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer fixes this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("UPLAND_FUZZ_TARGET");
  upland::test::run_fuzz_target(name != nullptr ? name : "recipe", {data, size});
  return 0;
}
