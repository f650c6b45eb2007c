#pragma once

#include "daemon/work/order_actions.hpp"

namespace zerk {

struct CellChange {
  std::string column, before, after;
};

struct RowChange {
  enum class Kind { unchanged, added, changed };

  Kind kind = Kind::unchanged;
  SubjectId id = 0;
  std::size_t row = 0;
  std::string asset, point;
  std::vector<CellChange> cells;  ///< Empty for an added row.
  std::vector<std::string> warnings;
};

/// The key that some cells name: an asset and a point, or a lot and the default point.
std::pair<std::string, std::string> row_key(SubjectKind kind, const Cells& cells);

/// Adds and changes rows, for imports and for the edit form alike. Until finish() it touches only the database, so a
/// nested transaction can take everything back.
class RowEditor {
 public:
  /// A last service, installation or packing date after `horizon` is a fault.
  RowEditor(Plant& plant, Act act, Time horizon) : plant_(plant), act_(std::move(act)), horizon_(horizon) {}

  /// Lays the cells over the row with their key, or adds it. An empty cell erases, except that it never erases a date
  /// of service. The faults have no row number. `as_new` saves work where it is given, and is used up.
  tl::expected<RowChange, Faults> put(SubjectKind kind, const Cells& cells, Subject* as_new = nullptr);
  /// What the cells come to if their row turns out to be new. Any thread may ask, beside put().
  Subject as_new_row(SubjectKind kind, const Cells& cells) const;

  /// Spreads the points whose last service is not known, and reviews all that changed.
  void finish();

 private:
  tl::expected<RowChange, Faults> store(RowChange change, Subject& subject, std::optional<StoredSubject> before);
  Faults check(const Subject& subject) const;
  void remember_the_past(const Subject& before, Subject& after);
  void plan_first_visit(Subject& subject);

  Plant& plant_;
  Act act_;
  Time horizon_;
  std::vector<SubjectId> changed_;
  /// Those whose points must be reviewed too.
  std::set<std::string> sumps_, bearings_;
  std::vector<Newcomer> newcomers_;
  /// A command reviews each new row before it ends, and need not assess again those that no other row can affect.
  std::map<SubjectId, std::unique_ptr<Tracked>> prepared_;
  bool names_changed_ = false;
};

}  // namespace zerk
