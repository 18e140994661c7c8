#pragma once

#include "studio/modeller.hpp"

namespace upland {

struct HistoryEntry {
  std::string id, name, time;
  std::string digest;  // Its work_digest(). Empty for another tab's work in hand, which may yet change.
  Picture thumbnail;
  std::optional<Recipe> recipe;  // Nothing if the entry is damaged.
};

/// The browser's storage: the work in hand, saved as it changes, and the list of earlier terrains.
class History {
 public:
  History(Context& context, const Modeller& modeller);

  void update();
  [[nodiscard]] bool is_saving() const {
    return is_saving_ || !being_kept_.empty() || saved_revision_ != context_.document.revision();
  }
  /// The document as it is now needs no saving.
  void mark_saved() { saved_revision_ = context_.document.revision(); }
  /// The browser has finished a write, or failed with `error`.
  void on_stored(bool is_autosave, const std::string& error);

  /// Adds an entry to the list. Without a result, it is pictured by the terrain on show, if `is_shown`.
  void keep(const SavedProject& saved, bool is_shown = true);
  /// The document, with its full-size result if that is ready.
  [[nodiscard]] SavedProject current() const;
  void set_entries(const Js& list);
  [[nodiscard]] const std::vector<HistoryEntry>& entries() const { return entries_; }

  /// Whether the browser has declined to keep the storage when it runs short of room.
  bool may_be_evicted = false;

 private:
  void keep_outgoing_work();
  void store(const SavedProject& saved, bool is_autosave, bool is_shown = true);

  Context& context_;
  const Modeller& modeller_;
  std::uint64_t saved_revision_ = 0;
  bool is_saving_ = false;
  std::deque<std::string> being_kept_;  // The digests of the entries that are on their way to the list.
  bool lacks_result_ = false;
  bool has_warned_ = false;
  std::vector<HistoryEntry> entries_;
};

}  // namespace upland
