#include "studio/gallery.hpp"

namespace upland {

const gl::Texture* Gallery::request(const std::string& place, std::uint64_t key,
                                    const std::function<PictureJob()>& job) {
  Held& held = pictures_[place];
  if (held.key != key && !is_busy()) {
    held.key = key;
    context_.worker("pictures")
        .run<PictureJob>(
            job(),
            [this, place, key](const Picture& picture) {
              ++revision_;
              const auto found = pictures_.find(place);
              if (found != pictures_.end() && found->second.key == key)
                found->second.texture.emplace(picture.size(), gl::TextureOptions{.smooth = true}, picture.data());
            },
            context_.complain());
  }
  return find(place);
}

const gl::Texture* Gallery::find(const std::string& place) {
  Held& held = pictures_[place];
  held.is_in_use = true;
  return held.texture ? &*held.texture : nullptr;
}

const gl::Texture* Gallery::hold(const std::string& place, std::uint64_t key, const std::function<Picture()>& picture) {
  Held& held = pictures_[place];
  if (std::exchange(held.key, key) != key) {
    if (const Picture made = picture(); !made.empty())
      held.texture.emplace(made.size(), gl::TextureOptions{.smooth = true}, made.data());
  }
  return find(place);
}

void Gallery::tidy() {
  constexpr std::size_t kMany = 40;
  if (pictures_.size() > kMany) std::erase_if(pictures_, [](const auto& entry) { return !entry.second.is_in_use; });
  for (auto& [place, held] : pictures_) held.is_in_use = false;
}

}  // namespace upland
