#include "render/light_maps.hpp"

#include "assets/daylight.hpp"

namespace upland {

LightMaps::LightMaps(Quality quality)
    : height_program_("height_map.vert", "height_map.frag"),
      light_program_("cover_screen.vert", "light_map.frag",
                     quality == Quality::kLow ? "#define SUN_STEPS 18\n#define SUN_GROWTH 1.2"
                                              : "#define SUN_STEPS 44\n#define SUN_GROWTH 1.09") {
  const int side = quality == Quality::kLow ? 320 : quality == Quality::kMedium ? 640 : 1024;
  for (int i = 0; i < 3; ++i) cascades_.push_back({{{side, side}, {}}, {{side, side}, {.smooth = true}}, {}});
  glBindVertexArray(vertex_array_.name());
  glBindBuffer(GL_ARRAY_BUFFER, instances_.name());
  gl::use_attributes(0, 1, gl::Per::kInstance);
}

bool LightMaps::update(const Frame& frame, const Tiling& tiling, const TileCache& cache, const Selection& selection,
                       const TileTextures& textures, bool all, DrawCounts& counts) {
  const Recipe& recipe = frame.recipe;
  const glm::vec3 sun = Daylight(recipe).sun;
  const int first = all ? 2 : next_;
  bool has_drawn = false;
  for (int turn = 0; turn < 3; ++turn) {
    const int index = (first + 3 - turn) % 3;  // Widest first, as each reads the next wider one.
    Subject subject;
    subject.width = tiling.block
                        ? tiling.extent * std::array{0.0, frame.focus < 0.3 * tiling.extent ? 0.4 : 0.0, 1.05}[index]
                        : tiling.view_distance * std::array{0.05, 0.27, 1.6}[index];
    // Maps move in whole steps, so that their texels stay on the same ground.
    const glm::dvec3 middle =
        frame.camera.eye + frame.camera.forward() * (tiling.block ? frame.focus : 0.2 * subject.width);
    const double step = subject.width / 16.0;
    if (subject.width > 0.0)
      subject.corner =
          (tiling.block && index == 2 ? glm::dvec2(0.0) : glm::round(glm::dvec2(middle.x, middle.z) / step) * step) -
          0.5 * subject.width;
    std::vector<glm::vec4> tiles;
    Digest digest;
    for (const int slot : selection.slots) {
      const Window window = cache[slot].tile.key.window(tiling.extent);
      const glm::dvec3 square =
          glm::dvec3(window.x(0) - subject.corner.x, window.y(0) - subject.corner.y, kTileCells * window.spacing) /
          std::max(subject.width, 1e-9);
      const bool too_fine = square.z * cascades_[index].heights.size().width < 0.55 * kTileCells;
      if (subject.width == 0.0 || too_fine || std::max(square.x, square.y) > 1.0 ||
          std::min(square.x, square.y) + square.z < 0.0)
        continue;
      tiles.emplace_back(square, slot);
      digest.add(slot).add(cache[slot].revision);
    }
    subject.tiles = digest.add(index < 2 ? cascades_[index + 1].subject.tiles : 0).value();
    subject.to_sun = glm::normalize(glm::vec2(sun.x, sun.z));
    subject.heights = world_bounds(recipe);
    subject.lowest = recipe->view.water ? recipe.sea_level() : subject.heights.low;
    if (subject == cascades_[index].subject) continue;
    if (has_drawn && !all) return true;
    cascades_[index].subject = subject;
    if (subject.width == 0.0) continue;
    draw(index, tiles, textures);
    counts.draw_calls += 2;
    counts.triangles += 2 * static_cast<int>(tiles.size()) + 1;
    has_drawn = true;
    next_ = (index + 2) % 3;
  }
  return has_drawn && !all;
}

void LightMaps::draw(int index, const std::vector<glm::vec4>& tiles, const TileTextures& textures) {
  const Cascade& cascade = cascades_[index];
  const Cascade& wider = cascades_[index == 2 || cascades_[index + 1].subject.width == 0.0 ? index : index + 1];
  const Subject& subject = cascade.subject;
  const glm::vec2 range(subject.heights.low, subject.heights.span());
  framebuffer_.draw_into(cascade.heights);
  glClearColor(0.0F, 0.0F, 0.0F, 1.0F);
  glClear(GL_COLOR_BUFFER_BIT);
  height_program_.use().set("u_heights", textures.heights).set("u_height_range", range).set("u_lowest", subject.lowest);
  glBindVertexArray(vertex_array_.name());
  gl::fill_buffer(GL_ARRAY_BUFFER, instances_, tiles, GL_STREAM_DRAW);
  if (!tiles.empty()) glDrawArraysInstanced(GL_TRIANGLE_STRIP, 0, 4, static_cast<GLsizei>(tiles.size()));
  glBindVertexArray(0);
  framebuffer_.draw_into(cascade.light);
  light_program_.use()
      .set("u_own", cascade.heights)
      .set("u_wider", wider.heights)
      .set("u_height_range", range)
      .set("u_width", static_cast<float>(subject.width))
      .set("u_to_sun", subject.to_sun);
  light_program_.set("u_in_wider",
                     glm::vec3(glm::dvec3(subject.corner - wider.subject.corner, subject.width) / wider.subject.width));
  gl::draw_screen();
}

void LightMaps::bind(gl::Program& program, glm::dvec3 eye) const {
  std::array<glm::vec4, 3> places{};
  for (int i = 0; i < 3; ++i) {
    const Subject& subject = cascades_[i].subject;
    places[i] = subject.width > 0.0
                    ? glm::vec4(subject.corner.x - eye.x, subject.corner.y - eye.z, 1.0 / subject.width, 0.0)
                    : glm::vec4(0.0F);
  }
  program.set("u_cascades", places)
      .set("u_height_range", glm::vec2(cascades_[2].subject.heights.low, cascades_[2].subject.heights.span()))
      .set("u_near_light", cascades_[0].light)
      .set("u_middle_light", cascades_[1].light)
      .set("u_far_light", cascades_[2].light);
}

}  // namespace upland
