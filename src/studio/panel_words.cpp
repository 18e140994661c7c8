#include "studio/panel_words.hpp"

#include "project/layers.hpp"

namespace upland {
namespace {

/// `word` itself if it is no key. One that is also plain English counts only as the subject that a colon follows.
std::string_view label_of(std::string_view word, bool is_subject) {
  if (word.find_first_of("._") == std::string_view::npos && !is_subject) return word;
  const auto is_it = [word](const Parameter& own) { return own.key == word; };
  if (const Parameter* setting = find_where(parameters(), is_it)) return setting->label;
  for (const LayerKind& kind : layer_kinds()) {
    if (const LayerField* field = find_where(kind.fields, is_it)) return field->label;
  }
  return word;
}

}  // namespace

std::string in_panel_words(std::string_view message) {
  constexpr std::string_view kLetters = "abcdefghijklmnopqrstuvwxyz_.";
  std::string words;
  bool is_quoted = false;
  for (std::size_t at = 0; at < message.size();) {
    std::string_view word = message.substr(at, message.find_first_not_of(kLetters, at) - at);
    if (word.ends_with('.')) word.remove_suffix(1);
    if (word.empty()) word = message.substr(at, 1);
    const bool is_subject = (at == 0 || words.ends_with(": ")) && message.substr(at + word.size()).starts_with(':');
    words += is_quoted ? word : label_of(word, is_subject);
    is_quoted = is_quoted != (word == "\"");
    at += word.size();
  }
  return words;
}

}  // namespace upland
