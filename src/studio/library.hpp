#pragma once

#include "studio/modeller.hpp"

namespace upland {

struct LibraryEntry {
  std::string id, name, time;
  Picture thumbnail;
  std::optional<Recipe> recipe;  // Nothing if the entry is damaged.
};

/// The browser's storage: the work in hand, saved as it changes, and the list of earlier terrains.
class Library {
 public:
  Library(Context& context, const Modeller& modeller) : context_(context), modeller_(modeller) {}

  void update();
  [[nodiscard]] bool is_saving() const { return is_saving_ || saved_revision_ != context_.document.revision(); }
  /// The document as it is now needs no saving.
  void mark_saved() { saved_revision_ = context_.document.revision(); }
  /// The browser has finished a write, or failed with `error`.
  void on_stored(bool is_work, const std::string& error);

  /// Adds an entry to the list. Without a result, it is pictured by the terrain on show, if `is_shown`.
  void keep(const SavedProject& saved, bool is_shown = true);
  /// The document, with its full-size result if that is ready.
  [[nodiscard]] SavedProject current() const;
  void set_entries(const Js& list);
  [[nodiscard]] const std::vector<LibraryEntry>& entries() const { return entries_; }

 private:
  void store(const SavedProject& saved, bool is_work, bool is_shown = true);

  Context& context_;
  const Modeller& modeller_;
  std::uint64_t saved_revision_ = 0;
  bool is_saving_ = false;
  bool lacks_result_ = false;
  bool has_warned_ = false;
  std::vector<LibraryEntry> entries_;
};

}  // namespace upland
