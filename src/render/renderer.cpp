#include "render/renderer.hpp"

#include "project/palettes.hpp"
#include "render/frame.hpp"

namespace upland {
namespace {

std::string quality_defines(Quality quality) {
  return quality == Quality::kLow ? "#define QUALITY 0" : "#define QUALITY 1";
}

/// A round interval that gives some twenty-five contour lines.
float contour_interval(float span) {
  const float power = std::pow(10.0F, std::floor(std::log10(span / 25.0F)));
  return power * (span / 25.0F > 4.0F * power ? 5.0F : span / 25.0F > 1.5F * power ? 2.0F : 1.0F);
}

/// How far a sample is moved, in pixels. Successive ones fill the pixel evenly.
glm::vec2 sample_shift(int sample) {
  return glm::vec2(glm::fract(0.5 + glm::dvec2(0.7548777, 0.5698403) * std::max(sample - 1.0, 0.0)) - 0.5);
}

gl::Texture pattern_texture(const Picture& pattern) {
  return {pattern.size(), {.smooth = true, .tiled = true}, pattern.data()};
}

gl::Texture material_texture(const std::vector<Picture>& layers) {
  gl::Texture texture(layers[0].size(), {.smooth = true, .tiled = true, .layers = static_cast<int>(layers.size())});
  for (std::size_t i = 0; i < layers.size(); ++i)
    texture.write(layers[i].data(), texture.size(), 0, static_cast<int>(i));
  glGenerateMipmap(texture.target());
  return texture;
}

/// The attributes of terrain.vert, which says what they hold.
struct PatchInstance {
  glm::vec4 place, cells, slots, fade;
};

std::vector<PatchInstance> patch_instances(const Selection& selection, const Tiling& tiling, glm::dvec3 eye) {
  std::vector<PatchInstance> instances(selection.patches.size());
  PatchInstance* next = instances.data();
  PatchInstance instance{};
  int index = -1;
  for (const DrawnPatch& patch : selection.patches) {
    if (patch.tile != index) {  // A tile's patches mostly come together.
      index = patch.tile;
      const DrawnTile& tile = selection.tiles[index];
      const Window window = tile.key.window(tiling.extent);
      instance = {{window.x(0) - eye.x, window.y(0) - eye.z, window.spacing, 0.0F},
                  {},
                  {tile.slot, tile.parent_slot, (tile.key.x & 1) * kTileCells / 2, (tile.key.y & 1) * kTileCells / 2},
                  {tile.parent_reach, tile.parent_share, tile.key.level, 0.0F}};
    }
    instance.place.w = patch.skirt;
    instance.cells = {patch.key.x, patch.key.y, 1 << (kDeepestPatch - patch.key.depth), patch.morph};
    *next++ = instance;
  }
  return instances;
}

}  // namespace

Renderer::Kit::Kit(Quality quality)
    : terrain("terrain.vert", "terrain.frag", quality_defines(quality)),
      sky("cover_screen.vert", "sky.frag", quality_defines(quality)),

      light_maps(quality) {
  if (quality != Quality::kLow) shadows.emplace(quality);
}

Renderer::Target::Target(Size size, int sample_count) : samples(sample_count), colours(size, {.smooth = true}) {
  plain.draw_into(colours);
  const auto attach = [&](const gl::Renderbuffer& buffer, GLenum format, GLenum attachment) {
    glBindRenderbuffer(GL_RENDERBUFFER, buffer.name());
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, size.width, size.height);
    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, buffer.name());
  };
  if (samples > 0) {
    glBindFramebuffer(GL_FRAMEBUFFER, multisampled.name());
    attach(sampled_colours, GL_RGBA8, GL_COLOR_ATTACHMENT0);
  }
  attach(depths, GL_DEPTH_COMPONENT24, GL_DEPTH_ATTACHMENT);
}

Renderer::Renderer(const TileCache& cache)
    : textures_(cache),
      noise_(pattern_texture(draw_noise_pattern())),
      cells_(pattern_texture(draw_cell_pattern())),
      materials_(material_texture(std::vector(2 * kMaterialNames.size(), Picture({1, 1}, {128, 128, 255})))),
      present_("cover_screen.vert", "present.frag") {
  std::vector<glm::vec4> vertices;
  std::vector<std::uint16_t> indices;
  // A row or column of quads outside the patch folds down to become a skirt.
  const auto add_quads = [&](glm::ivec2 first, int columns, int rows, int skirt) {
    for (int i = 0; i < (columns + 1) * (rows + 1); ++i) {
      const glm::ivec2 at(i % (columns + 1), i / (columns + 1));
      for (const int corner : {0, columns + 1, columns + 2, 0, columns + 2, 1}) {
        if (at.x < columns && at.y < rows) indices.push_back(static_cast<std::uint16_t>(vertices.size() + corner));
      }
      const glm::ivec2 inside = glm::max(first + at, 0);
      vertices.emplace_back(inside, first + at == inside ? 0.0F : 1.0F, skirt);
    }
  };
  add_quads({0, 0}, kPatchQuads, kPatchQuads, 0);
  // The skirts come last, when the ground already hides most of them.
  add_quads({-1, 0}, 1, kPatchQuads, 1);
  add_quads({0, -1}, kPatchQuads, 1, 2);
  glBindVertexArray(patch_array_.name());
  gl::fill_buffer(GL_ELEMENT_ARRAY_BUFFER, patch_indices_, indices, GL_STATIC_DRAW);
  gl::fill_buffer(GL_ARRAY_BUFFER, patch_vertices_, vertices, GL_STATIC_DRAW);
  gl::use_attributes(0, 1, gl::Per::kVertex);
  glBindBuffer(GL_ARRAY_BUFFER, patch_instances_.name());
  gl::use_attributes(1, 4, gl::Per::kInstance);
  glBindVertexArray(0);
}

void Renderer::draw_ground(const Frame& frame, const Tiling& tiling, const Selection& selection) {
  const Recipe& recipe = frame.recipe;
  const glm::dvec3 eye = frame.camera.eye;
  const std::vector<PatchInstance> instances = patch_instances(selection, tiling, eye);
  gl::Program& program = kit_->terrain;
  set_ground_look(textures_.bind(program), recipe);
  program.set("u_contours", recipe->view.contours ? contour_interval(recipe.dry_range().span()) : 0.0F)
      .set("u_inspect", (frame.wireframe ? 1 : 0) + (frame.colour_by_level ? 2 : 0));
  program.set("u_brush", glm::vec4(frame.brush - glm::dvec4(eye.x, eye.z, 0.0, 0.0)));
  const double period = std::max(10.0 * frame.grid, 1.0);
  program.set("u_grid", glm::vec3(std::fmod(eye.x, period), std::fmod(eye.z, period), frame.grid));
  const Overlay& overlay = frame.overlay;
  program.set("u_overlay", overlay.picture != nullptr ? *overlay.picture : noise_)
      .set("u_overlay_bounds", overlay.picture != nullptr
                                   ? glm::vec4(overlay.bounds - glm::dvec4(eye.x, eye.z, eye.x, eye.z))
                                   : glm::vec4(0.0F));
  glBindVertexArray(patch_array_.name());
  gl::fill_buffer(GL_ARRAY_BUFFER, patch_instances_, instances, GL_STREAM_DRAW);
  if (instances.empty()) return;
  glDrawElementsInstanced(GL_TRIANGLES, 3 * kPatchTriangles, GL_UNSIGNED_SHORT, nullptr,
                          static_cast<GLsizei>(selection.patches.size()));
  counts_.triangles += kPatchTriangles * static_cast<int>(selection.patches.size());
  ++counts_.draw_calls;
}

void Renderer::draw_props(const Frame& frame, const Tiling& tiling, const TileCache& cache, const Prepare& prepare) {
  const auto use = [&](std::optional<gl::Program>& program, const char* vertex, const char* fragment) -> gl::Program& {
    return prepare(program ? *program : program.emplace(vertex, fragment, quality_defines(frame.quality)));
  };
  const glm::dvec3 eye = frame.camera.eye;
  const Frustum frustum(frame.camera, frame.size);
  if (const auto plots = Turf::plots_in_view(frame, tiling, cache); plots && has_materials(frame.recipe))
    turf_.draw(*plots, frame, tiling, textures_.bind(use(kit_->turf, "turf.vert", "turf.frag")), counts_);
  if (!models_) return;
  const PropModels& models = *models_;
  const auto use_meshes = [&](float reach) {
    set_kinds(use(kit_->meshes, "prop.vert", "prop.frag")).set("u_mesh_reach", reach);
  };
  if (bridges_.id() != 0) {
    constexpr float kEndless = 1e12F;
    use_meshes(kEndless);
    bridges_.draw({eye.x, eye.z}, tiling.block ? kEndless : 0.5 * tiling.view_distance, counts_);
  }
  const auto detail = [&](const PackedProp& prop) {
    constexpr float kFinestWithin = 75.0F;
    return glm::distance(prop.foot, {0.0F, eye.y, 0.0F}) < kFinestWithin ? 0 : 1;
  };
  for (const Forest& forest : forests_) {
    const float mesh_reach = forest.mesh_reach(frame);
    if (const std::vector<PackedProp> near = forest.nearest_props(frame, tiling, cache); !near.empty()) {
      use_meshes(mesh_reach);
      models.draw(near, detail, counts_);
    }
    const Forest::Blocks blocks =
        forest.nearest_first(eye, [&](const Box& box) { return frustum.test(box) != Frustum::Overlap::kOutside; });
    if (blocks.empty()) continue;
    gl::Program& program = set_kinds(use(kit_->cards, "card.vert", "card.frag"));
    program.set("u_cards", models.cards()).set("u_reach", forest.reach(frame)).set("u_mesh_reach", mesh_reach);
    Forest::draw(blocks, program, {eye.x, eye.z}, counts_);
  }
}

bool Renderer::draw(const Frame& frame, const Tiling& tiling, TileCache& cache, const Selection& selection,
                    bool finish) {
  const Recipe& recipe = frame.recipe;
  counts_ = {};
  std::optional<Kit>& kit = kits_[static_cast<int>(frame.quality)];
  if (!kit) kit.emplace(frame.quality);
  if (frame.assets && !models_) {
    materials_ = material_texture(frame.assets->layers);
    models_.emplace(*frame.assets);
    kit_ = nullptr;
  }
  if (std::exchange(kit_, &*kit) != &*kit) {
    for (const gl::Texture* pattern : {&noise_, &cells_, &materials_})
      pattern->set_anisotropy(frame.quality == Quality::kHigh ? 4.0F : 1.0F);
  }
  const int samples = recipe->view.antialiasing && frame.quality == Quality::kHigh ? 4 : 0;
  smooth_edges_ = recipe->view.antialiasing && samples == 0;
  if (!target_ || target_->colours.size() != frame.size || target_->samples != samples)
    target_.emplace(frame.size, samples);
  bool unfinished = textures_.update(cache, selection, recipe, finish);
  for (Forest& forest : forests_) unfinished |= forest.update(frame, tiling, cache, selection, finish);
  bridges_.update(frame.works.get());
  // Above low quality, water finds its reflections in the light maps.
  if (recipe->view.shadows || recipe->view.occlusion || frame.quality != Quality::kLow)
    unfinished |= kit_->light_maps.update(frame, tiling, cache, selection, textures_, finish, counts_);
  if (kit_->shadows && models_) kit_->shadows->update(frame, {forests_, *models_, bridges_, materials_}, counts_);

  glBindFramebuffer(GL_FRAMEBUFFER, (samples > 0 ? target_->multisampled : target_->plain).name());
  glViewport(0, 0, frame.size.width, frame.size.height);
  glClear(GL_DEPTH_BUFFER_BIT);
  glEnable(GL_DEPTH_TEST);
  glDepthFunc(GL_LEQUAL);
  const glm::dvec3 eye = frame.camera.eye;
  const auto far = static_cast<float>(tiling.block ? glm::length(eye) + 2.0 * tiling.extent + 5e4
                                                   : 1.6 * tiling.view_distance + std::abs(eye.y) + 5e4);
  const float near = std::max(selection.patches.empty() ? 1.0F : 0.3F * (selection.nearest - 40.0F),
                              std::min(0.4F, static_cast<float>(1e-3 * tiling.extent)));
  glm::mat4 shift(1.0F);
  shift[3] = glm::vec4(2.0F * sample_shift(frame.sample) / glm::vec2(frame.size.width, frame.size.height), 0.0F, 1.0F);
  const glm::mat4 view_projection = shift * frame.camera.view_projection(frame.size, near, far);
  const MaterialColours colours(recipe);
  const auto prepare = [&](gl::Program& program) -> gl::Program& {
    set_atmosphere(program.use(), frame, tiling);
    kit_->light_maps.bind(program, eye);
    if (kit_->shadows) kit_->shadows->bind(program, frame);
    if (const auto& block = tiling.block) {
      program.set("u_outline", glm::vec4(block->origin_x - eye.x, block->origin_y - eye.z, -block->origin_x - eye.x,
                                         -block->origin_y - eye.z));
      program.set("u_floor", recipe.limits().low - static_cast<float>(0.022 * tiling.extent));
    }
    return program.set("u_view_projection", view_projection)
        .set("u_noise", noise_)
        .set("u_cells", cells_)
        .set("u_materials", materials_)
        .set("u_colours", colours.all)
        .set("u_tree_reach", std::max(forests_[0].reach(frame), 1e-3F));
  };

  // Nearest things first, so that the depth test spares the shading of what they hide.
  if (!is_underwater(frame, tiling)) draw_props(frame, tiling, cache, prepare);
  prepare(kit_->terrain);
  glEnable(GL_CULL_FACE);
  draw_ground(frame, tiling, selection);
  glDisable(GL_CULL_FACE);
  glBindVertexArray(0);
  prepare(kit_->sky).set("u_unproject", glm::inverse(frame.camera.view_projection(frame.size, 1.0F, 2.0F)));
  gl::draw_screen();
  counts_.triangles += 2;
  counts_.draw_calls += 2;  // With present().
  glDisable(GL_DEPTH_TEST);
  if (samples > 0) {
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, target_->plain.name());
    glBlitFramebuffer(0, 0, frame.size.width, frame.size.height, 0, 0, frame.size.width, frame.size.height,
                      GL_COLOR_BUFFER_BIT, GL_NEAREST);
  }
  is_refined_ = frame.sample > 0;
  if (is_refined_) blend_into_mean(frame);
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  return unfinished;
}

void Renderer::copy(const gl::Texture& picture, bool smooths_edges, glm::vec2 shown) {
  glBindVertexArray(0);
  present_.use().set("u_scene", picture).set("u_smooth_edges", smooths_edges ? 1 : 0).set("u_shown", shown);
  gl::draw_screen();
}

void Renderer::blend_into_mean(const Frame& frame) {
  if (!target_) return;
  const bool is_first = frame.sample == 1 || !target_->mean;
  // Ten bits, or a late sample's small share would be rounded away.
  spare_.draw_into(target_->mean ? *target_->mean
                                 : target_->mean.emplace(frame.size, gl::TextureOptions{GL_RGB10_A2, true}));
  glEnable(GL_BLEND);
  glBlendColor(0.0F, 0.0F, 0.0F,
               is_first ? 1.0F : 1.0F / static_cast<float>(std::min(frame.sample, frame.samples_kept)));
  glBlendFunc(GL_CONSTANT_ALPHA, GL_ONE_MINUS_CONSTANT_ALPHA);
  copy(target_->colours, smooth_edges_ && frame.sample < 3);
  glDisable(GL_BLEND);
}

void Renderer::present(Size viewport) {
  if (!target_) return;
  const Size own = target_->colours.size();
  const auto wider = static_cast<float>(1.0 * own.width * viewport.height / (1.0 * own.height * viewport.width));
  // A picture of fewer pixels has the same shape but for rounding.
  const glm::vec2 shown =
      std::abs(wider - 1.0F) < 0.02F ? glm::vec2(1.0F) : glm::min(glm::vec2(1.0F / wider, wider), 1.0F);
  copy(is_refined_ && target_->mean ? *target_->mean : target_->colours, smooth_edges_ && !is_refined_, shown);
}

Picture Renderer::read_shown() {
  if (!target_) return {};
  const gl::Texture shown(target_->colours.size(), {});
  spare_.draw_into(shown);
  present(shown.size());
  const Size size = shown.size();
  Picture rising(size);
  glReadPixels(0, 0, size.width, size.height, GL_RGBA, GL_UNSIGNED_BYTE, rising.data());
  glBindFramebuffer(GL_FRAMEBUFFER, 0);
  return generate(size, [&](int x, int y) { return rising(x, size.height - 1 - y); });
}

}  // namespace upland
