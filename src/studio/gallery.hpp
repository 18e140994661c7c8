#pragma once

#include "gpu/gl.hpp"
#include "studio/context.hpp"

namespace upland {

/// Pictures for the panels and the 2D view, drawn by a worker and kept as textures while they are in use.
class Gallery {
 public:
  explicit Gallery(Context& context) : context_(context) {}

  /// The newest picture for `place`, which may be null or out of date while the one for `key` is drawn.
  const gl::Texture* request(const std::string& place, std::uint64_t key, const std::function<PictureJob()>& job);
  /// As request(), but it never starts one.
  const gl::Texture* find(const std::string& place);
  /// For a picture that is quick to come by.
  const gl::Texture* hold(const std::string& place, std::uint64_t key, const std::function<Picture()>& picture);

  /// Drops what was not asked for since the last call, once there are many.
  void tidy();
  /// Grows whenever a picture arrives.
  [[nodiscard]] std::uint64_t revision() const { return revision_; }
  void clear() { pictures_.clear(); }
  [[nodiscard]] bool is_busy() const { return context_.worker("pictures").is_busy(); }

 private:
  struct Held {
    std::uint64_t key = 0;
    std::optional<gl::Texture> texture;
    bool is_in_use = true;
  };

  Context& context_;
  std::map<std::string, Held> pictures_;
  std::uint64_t revision_ = 0;
};

}  // namespace upland
