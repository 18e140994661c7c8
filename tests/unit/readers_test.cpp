#include <filesystem>
#include <fstream>

#include "../fuzz/targets.hpp"
#include "../support/fields.hpp"
#include "core/hash.hpp"
#include "core/text.hpp"
#include "kernels/areas.hpp"
#include "kernels/filters.hpp"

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
  for (const Bytes& file : {write_png(doodle()), zip_of({project})}) {
    for (std::size_t length = 0; length + 12 < file.size(); length += 7)
      REQUIRE_THROWS_AS(open_file({"cut", to_bytes(ByteView(file).first(length))}), Error);
  }
}

TEST_CASE("numbers are read to the bit as the C library reads them") {
  for (std::uint32_t i = 0; i < 5000; ++i) {
    const std::string text = to_text(to_signed(derive_seed(i, 0)) * std::pow(10.0, i % 9), static_cast<int>(i % 13));
    REQUIRE(parse_number(text) == std::strtod(text.c_str(), nullptr));
  }
  for (const char* text : {"-", ".", "1.2.3", "1,2,3", "--1", "1-"}) CHECK_FALSE(parse_number(text));
}

TEST_CASE("areas are what flooding from each sample reaches") {
  const ByteGrid values = generate({23, 17}, [](int x, int y) -> std::uint8_t { return derive_seed(x, y) % 5 / 3; });
  // The least index among equal neighbours spreads, until nothing changes.
  Grid<int> least = generate(values.size(), [](int x, int y) { return 23 * y + x; });
  for (Grid<int> before; before != least;) {
    before = least;
    for_each_border(before, [&](int here, int there) {
      if (values[here] == values[there]) least[here] = std::min(least[here], least[there]);
    });
  }
  const Areas areas = find_areas(values);
  for (int i = 0; i < values.count(); ++i) {
    REQUIRE(areas.ids[i] == areas.ids[least[i]]);
    REQUIRE(areas.list[areas.ids[i]].count == std::count(least.begin(), least.end(), least[i]));
  }
}

TEST_CASE("a mask grows to all that is within the radius") {
  const ByteGrid mask =
      generate({31, 19}, [](int x, int y) -> std::uint8_t { return derive_seed(x / 2, y) % 40 == 0; });
  for (const float radius : {1.0F, 1.5F, 4.2F})
    CHECK(grown(mask, radius) == mask_where(distance_to(mask), [&](float distance) { return distance <= radius; }));
}

TEST_CASE("names are safe as file names, in any script") {
  CHECK(safe_file_name("山 Ölberg") == "山 Ölberg");
  CHECK(safe_file_name("../a/b:c\n").find_first_of("/:\n") == std::string::npos);
  CHECK_FALSE(safe_file_name("").empty());
  CHECK(one_line("aé", 2) == "a");
}

TEST_CASE("UTF-16 text goes on after a broken character or a zero") {
  const Bytes file = {0xFF, 0xFE, 'a', 0, 0x00, 0xDC, 0xE9, 0};
  CHECK(decode_text(file) == "a\uFFFDé");
  CHECK(decode_text(Bytes{0xFF, 0xFE, 'a', 0, 0, 0, 'b', 0}) == std::string{'a', 0, 'b'});
}

}  // namespace upland::test
