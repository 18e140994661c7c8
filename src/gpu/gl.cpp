#include "gpu/gl.hpp"

#include <emscripten/html5.h>

#include <array>

#include "core/error.hpp"

namespace upland::gl {
namespace {

/// The text of a file in shaders/, with the files that it includes.
std::string shader_source(std::string_view name) {
  static const std::map<std::string_view, std::string_view> files = {
#include "embedded_shaders.inc"
  };
  constexpr std::string_view kInclude = "#include \"";
  std::string text(files.at(name));
  for (std::size_t at = text.find(kInclude); at != std::string::npos; at = text.find(kInclude)) {
    const std::size_t start = at + kInclude.size();
    const std::size_t end = text.find('"', start);
    text.replace(at, end + 1 - at, shader_source(text.substr(start, end - start)));
  }
  return text;
}

/// The layout and type of the data that a texture of this format is written from.
std::pair<GLenum, GLenum> transfer_format(GLenum format) {
  switch (format) {
    case GL_R32F: return {GL_RED, GL_FLOAT};
    case GL_RG32F: return {GL_RG, GL_FLOAT};
    case GL_RGBA32F: return {GL_RGBA, GL_FLOAT};
    case GL_RGBA16F: return {GL_RGBA, GL_HALF_FLOAT};
    case GL_RG8: return {GL_RG, GL_UNSIGNED_BYTE};
    default: return {GL_RGBA, GL_UNSIGNED_BYTE};
  }
}

}  // namespace

int& live_objects() {
  static int count = 0;
  return count;
}

bool& has_new_objects() {
  static bool is_set = false;
  return is_set;
}

bool ran_out_of_memory() {
  if (!std::exchange(has_new_objects(), false)) return false;
  constexpr int kKindsOfError = 6;  // Each is reported once.
  for (int i = 0; i < kKindsOfError; ++i) {
    if (const GLenum error = glGetError(); error == GL_OUT_OF_MEMORY || error == GL_NO_ERROR)
      return error != GL_NO_ERROR;
  }
  return false;
}

bool is_context_lost() { return emscripten_is_webgl_context_lost(emscripten_webgl_get_current_context()) != 0; }

Texture::Texture(Size size, const TextureOptions& options, const void* texels) : size_(size), options_(options) {
  glBindTexture(target(), name());
  const int levels = options.tiled ? 1 + static_cast<int>(std::log2(size.longer())) : 1;
  if (options.layers > 0)
    glTexStorage3D(target(), levels, options.format, size.width, size.height, options.layers);
  else
    glTexStorage2D(target(), levels, options.format, size.width, size.height);
  const GLint filter = options.smooth ? GL_LINEAR : GL_NEAREST;
  glTexParameteri(target(), GL_TEXTURE_MAG_FILTER, filter);
  glTexParameteri(target(), GL_TEXTURE_MIN_FILTER, options.tiled ? GL_LINEAR_MIPMAP_LINEAR : filter);
  for (const GLenum axis : {GL_TEXTURE_WRAP_S, GL_TEXTURE_WRAP_T})
    glTexParameteri(target(), axis, options.tiled ? GL_REPEAT : GL_CLAMP_TO_EDGE);
  if (texels == nullptr) return;
  write(texels, size);
  if (options.tiled) glGenerateMipmap(target());
}

void Texture::write(const void* texels, Size part, int left, int layer) const {
  const auto [layout, type] = transfer_format(options_.format);
  glBindTexture(target(), name());
  glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
  if (options_.layers > 0)
    glTexSubImage3D(target(), 0, left, 0, layer, part.width, part.height, 1, layout, type, texels);
  else
    glTexSubImage2D(target(), 0, left, 0, part.width, part.height, layout, type, texels);
}

void Texture::set_anisotropy(float most) const {
  constexpr GLenum kMaxAnisotropy = 0x84FE;
  if (emscripten_webgl_enable_extension(emscripten_webgl_get_current_context(), "EXT_texture_filter_anisotropic") == 0)
    return;
  glBindTexture(target(), name());
  glTexParameterf(target(), kMaxAnisotropy, most);
}

void Framebuffer::draw_into(const Texture& texture) const {
  glBindFramebuffer(GL_FRAMEBUFFER, name());
  glFramebufferTexture2D(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture.name(), 0);
  glViewport(0, 0, texture.size().width, texture.size().height);
}

Program::Program(std::string_view vertex, std::string_view fragment, std::string_view defines)
    : name_(glCreateProgram()) {
  std::array<char, 2048> log{};
  std::array<GLuint, 2> shaders = {glCreateShader(GL_VERTEX_SHADER), glCreateShader(GL_FRAGMENT_SHADER)};
  for (const GLuint shader : shaders) {
    const std::string source = shader_source("preamble.glsl") + std::string(defines) + "\n" +
                               shader_source(shader == shaders[0] ? vertex : fragment);
    const char* text = source.c_str();
    glShaderSource(shader, 1, &text, nullptr);
    glCompileShader(shader);
    glAttachShader(name_, shader);
  }
  glLinkProgram(name_);
  GLint linked = 0;
  glGetProgramiv(name_, GL_LINK_STATUS, &linked);
  for (const GLuint shader : shaders) {
    if (linked == 0 && log[0] == 0) glGetShaderInfoLog(shader, log.size(), nullptr, log.data());
    glDeleteShader(shader);
  }
  if (linked == 0) {
    if (log[0] == 0) glGetProgramInfoLog(name_, log.size(), nullptr, log.data());
    glDeleteProgram(name_);
    throw Error("The graphics driver refused " + std::string(fragment) + ": " + log.data());
  }
  ++live_objects();
}

Program::~Program() {
  glDeleteProgram(name_);
  --live_objects();
}

Program& Program::use() {
  glUseProgram(name_);
  return *this;
}

GLint Program::location(std::string_view name) {
  const auto found = locations_.find(name);
  if (found != locations_.end()) return found->second;
  return locations_[std::string(name)] = glGetUniformLocation(name_, std::string(name).c_str());
}

Program& Program::set(std::string_view name, int value) {
  glUniform1i(location(name), value);
  return *this;
}
Program& Program::set(std::string_view name, float value) {
  glUniform1f(location(name), value);
  return *this;
}
Program& Program::set(std::string_view name, glm::ivec2 value) {
  glUniform2i(location(name), value.x, value.y);
  return *this;
}
Program& Program::set(std::string_view name, glm::vec2 value) {
  glUniform2f(location(name), value.x, value.y);
  return *this;
}
Program& Program::set(std::string_view name, glm::vec3 value) {
  glUniform3f(location(name), value.x, value.y, value.z);
  return *this;
}
Program& Program::set(std::string_view name, glm::vec4 value) { return set(name, std::span(&value, 1)); }
Program& Program::set(std::string_view name, const glm::mat4& value) {
  glUniformMatrix4fv(location(name), 1, GL_FALSE, &value[0].x);
  return *this;
}

Program& Program::set(std::string_view name, std::span<const glm::vec4> values) {
  if (!values.empty()) glUniform4fv(location(name), static_cast<GLsizei>(values.size()), &values[0].x);
  return *this;
}

Program& Program::set(std::string_view name, const Texture& texture) {
  if (location(name) < 0) return *this;
  const int unit = units_.try_emplace(location(name), units_.size()).first->second;
  glActiveTexture(GL_TEXTURE0 + unit);
  glBindTexture(texture.target(), texture.name());
  return set(name, unit);
}

void use_attributes(int first, int count, Per per) {
  for (int i = 0; i < count; ++i) {
    glEnableVertexAttribArray(first + i);
    // NOLINTNEXTLINE(performance-no-int-to-ptr): GL takes offsets so.
    const auto* offset = reinterpret_cast<const void*>(i * sizeof(glm::vec4));
    glVertexAttribPointer(first + i, 4, GL_FLOAT, GL_FALSE, count * static_cast<int>(sizeof(glm::vec4)), offset);
    glVertexAttribDivisor(first + i, per == Per::kInstance ? 1 : 0);
  }
}

int max_texture_side() {
  GLint side = 0;
  glGetIntegerv(GL_MAX_TEXTURE_SIZE, &side);
  return side;
}

}  // namespace upland::gl
