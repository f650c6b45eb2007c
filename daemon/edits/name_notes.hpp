#pragma once

#include <map>
#include <unordered_map>

#include "scheduler/programme/edit.hpp"
#include "storage/records/names.hpp"

namespace zerk {

/// Finds names that are allowed but may well be mistakes, over all the rows of one file or form.
class NameNotes {
 public:
  /// Before the edit is stored. It adds warnings to the edit's first row.
  void look_at(const Database& db, const StoredSubject& before, Edit& edit);
  /// At the end: the sumps whose points name different oils.
  Faults mixed_sumps() const;

 private:
  struct FirstUse {
    std::string name;
    std::size_t row = 0;
  };
  struct SumpOils {
    std::size_t row = 0;
    /// By point. A new one stands under the negative of its row.
    std::map<SubjectId, std::string> oils;
  };

  void check_name(Named kind, std::string_view within, std::string_view name, std::optional<std::string> stored_alike,
                  RowChange& change);

  /// New names, by their kind and key.
  std::unordered_map<std::string, FirstUse> new_names_;
  std::map<std::string, SumpOils, std::less<>> sumps_;
  /// The asset of the last new point, with the names of its stored points by their keys.
  std::pair<std::string, std::map<std::string, std::string>> last_asset_;
};

/// Where rows under a former name change something, they may be meant for a new machine.
void note_former_name(std::string_view asset, std::string_view point, const StoredSubject& before, Edit& edit);

}  // namespace zerk
