#pragma once

#include <GLES3/gl3.h>

#include <glm/glm.hpp>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <utility>

#include "core/grid.hpp"

/// Owners of WebGL2 objects. Each frees its object, and can be moved but not copied.
namespace upland::gl {

/// How many objects are alive, so that leaks show.
int& live_objects();

/// Whether one has been made since this was last cleared.
bool& has_new_objects();
/// Whether the GPU has failed to find memory for a new object. Asking waits for the GPU, so it asks only after one.
bool ran_out_of_memory();
bool is_context_lost();

template <void (*kCreate)(GLsizei, GLuint*), void (*kDestroy)(GLsizei, const GLuint*)>
class Object {
 public:
  Object() {
    kCreate(1, &name_);
    has_new_objects() = true;
    ++live_objects();
  }
  Object(Object&& other) noexcept : name_(std::exchange(other.name_, 0)) { ++live_objects(); }
  Object& operator=(Object&& other) noexcept {
    std::swap(name_, other.name_);
    return *this;
  }
  ~Object() {
    if (name_ != 0) kDestroy(1, &name_);
    --live_objects();
  }
  [[nodiscard]] GLuint name() const { return name_; }

 private:
  GLuint name_ = 0;
};

using Buffer = Object<glGenBuffers, glDeleteBuffers>;
using VertexArray = Object<glGenVertexArrays, glDeleteVertexArrays>;
using Renderbuffer = Object<glGenRenderbuffers, glDeleteRenderbuffers>;

struct TextureOptions {
  GLenum format = GL_RGBA8;
  bool smooth = false;  // Never for 32-bit floats, which not every GPU can filter.
  bool tiled = false;   // Repeats, and has mipmaps, which write() does not renew.
  int layers = 0;       // Above zero for an array.
};

class Texture : public Object<glGenTextures, glDeleteTextures> {
 public:
  Texture(Size size, const TextureOptions& options, const void* texels = nullptr);

  void write(const void* texels, Size part, int left = 0, int layer = 0) const;
  /// Keeps it sharp at a slant, where the GPU can.
  void set_anisotropy(float most) const;
  [[nodiscard]] Size size() const { return size_; }
  [[nodiscard]] GLenum target() const { return options_.layers > 0 ? GL_TEXTURE_2D_ARRAY : GL_TEXTURE_2D; }

 private:
  Size size_;
  TextureOptions options_;
};

class Framebuffer : public Object<glGenFramebuffers, glDeleteFramebuffers> {
 public:
  /// Makes `texture` the target of drawing and reading, with the viewport on all of it.
  void draw_into(const Texture& texture) const;
};

/// Marks the commands given so far.
class Fence {
 public:
  Fence() : sync_(glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0), glDeleteSync) { glFlush(); }
  [[nodiscard]] bool is_passed() const {
    GLint status = GL_SIGNALED;
    GLsizei length = 0;
    glGetSynciv(sync_.get(), GL_SYNC_STATUS, 1, &length, &status);
    return status == GL_SIGNALED;
  }

 private:
  std::unique_ptr<std::remove_pointer_t<GLsync>, void (*)(GLsync)> sync_;
};

/// Two shaders from shaders/, by file name. A fault in either is an Error.
class Program {
 public:
  Program(std::string_view vertex, std::string_view fragment, std::string_view defines = "");
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program();

  /// Call before setting uniforms, and set every texture again after it.
  Program& use();
  Program& set(std::string_view name, int value);
  Program& set(std::string_view name, float value);
  Program& set(std::string_view name, glm::ivec2 value);
  Program& set(std::string_view name, glm::vec2 value);
  Program& set(std::string_view name, glm::vec3 value);
  Program& set(std::string_view name, glm::vec4 value);
  Program& set(std::string_view name, std::span<const glm::vec4> values);
  Program& set(std::string_view name, const glm::mat4& value);
  Program& set(std::string_view name, const Texture& texture);

 private:
  GLint location(std::string_view name);

  GLuint name_;
  std::map<GLint, int> units_;  // Of each sampler, by location.
  std::map<std::string, GLint, std::less<>> locations_;
};

enum class Per { kVertex, kInstance };
/// Points attributes `first` on at `count` vec4s for each vertex or instance, in the bound buffer.
void use_attributes(int first, int count, Per per);

template <class T>
void fill_buffer(GLenum target, const Buffer& buffer, const std::vector<T>& items, GLenum usage) {
  glBindBuffer(target, buffer.name());
  glBufferData(target, static_cast<GLsizeiptr>(items.size() * sizeof(T)), items.data(), usage);
}

/// Covers the viewport, with "cover_screen.vert".
inline void draw_screen() { glDrawArrays(GL_TRIANGLES, 0, 3); }

int max_texture_side();

}  // namespace upland::gl
