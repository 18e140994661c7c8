#include "core/archive.hpp"

#include "../support/fields.hpp"
#include "project/project.hpp"

namespace upland::test {
namespace {

struct Delivery {
  SharedTerrain terrain;
  std::string last;
};

}  // namespace

TEST_CASE("a large message is read in slices") {
  Terrain terrain{.id = 7, .note = "A note"};
  terrain.heights = generate({700, 500}, [](int x, int y) { return static_cast<float>(x + 1000 * y); });
  terrain.flow = generate({300, 100}, [](int x, int y) { return static_cast<std::uint8_t>(x * y); });
  const Delivery sent{std::make_shared<const Terrain>(terrain), "The end"};
  ArchiveWriter writer;
  writer(sent);
  Bytes message;
  for (const auto& piece : writer.pieces()) appending_to(message)(piece.held);

  std::size_t copied = 0;
  ArchiveReader reader([&](std::size_t offset, std::span<std::uint8_t> into) {
    copied += into.size();
    std::memcpy(into.data(), &message[offset], std::min(into.size(), message.size() - offset));
  });
  Delivery got;
  reader.begin(got);
  CHECK(copied < message.size() / 10);
  CHECK(got.last == "The end");
  constexpr std::size_t kSlice = 1 << 19;
  for (bool is_whole = false; !is_whole;) {
    copied = 0;
    is_whole = reader.fill(kSlice);
    CHECK(copied <= kSlice);
  }
  CHECK(got.terrain->heights == terrain.heights);
  CHECK(got.terrain->flow == terrain.flow);
  CHECK(got.terrain->note == "A note");
}

}  // namespace upland::test
