#include <filesystem>
#include <fstream>

#include "../fuzz/targets.hpp"
#include "../support/fields.hpp"
#include "core/text.hpp"

namespace upland::test {

TEST_CASE("every kept fuzzing case is read or refused cleanly") {
  for (const auto& [name, target] : fuzz_targets()) {
    int taken = 0;
    for (const auto& entry : std::filesystem::directory_iterator(std::string(UPLAND_FUZZ_CASES) + "/" + name)) {
      std::ifstream file(entry.path(), std::ios::binary);
      const Bytes content{std::istreambuf_iterator<char>(file), {}};
      CAPTURE(entry.path().string());
      taken += run_fuzz_target(name, content) ? 1 : 0;
    }
    CAPTURE(name);
    CHECK(taken > 0);
  }
}

TEST_CASE("a file cut off anywhere is refused") {
  const Project project = small_preset("hills", 9);
  for (const Bytes& file : {write_png(doodle()), write_project(project, nullptr)}) {
    for (std::size_t length = 0; length + 12 < file.size(); length += 7)
      REQUIRE_THROWS_AS(open_file({"cut", to_bytes(ByteView(file).first(length))}), Error);
  }
}

TEST_CASE("names are safe as file names, in any script") {
  CHECK(safe_file_name("山 Ölberg") == "山 Ölberg");
  CHECK(safe_file_name("../a/b:c\n").find_first_of("/:\n") == std::string::npos);
  CHECK_FALSE(safe_file_name("").empty());
  CHECK(one_line("aé", 2) == "a");
}

}  // namespace upland::test
