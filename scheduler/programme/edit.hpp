#pragma once
// Lays the rows of a file or a form over a point or a lot. It stores nothing.

#include <span>

#include "scheduler/core/zone.hpp"
#include "scheduler/programme/subject.hpp"

namespace zerk {

/// When an edit takes effect.
struct EditFrom {
  /// With neither of these, an edit corrects the present value for as long as that has held. Only a changed tag, a
  /// lot's move and a lubricator's feed rate then hold from now.
  std::optional<Time> time;
  /// It corrects the whole past, and earlier dated edits of the same cells are forgotten.
  bool always = false;
};

/// "now", "always" or a time that is not in the future. An empty text leaves it unsaid.
Result<EditFrom> parse_edit_from(std::string_view text, Time now, const Zone& zone);

struct EditTerms {
  Time now;
  /// A last service, installation or packing date after this is a fault.
  Time horizon;
  EditFrom from;
  /// For the dates in warnings.
  Zone zone;
};

/// What bears on a row's dates but is in none of its cells. An export carries it to a new database.
struct RowPast {
  std::vector<EarlierValue> earlier;
  std::optional<Time> added, first_due;
  std::vector<Span> laid_up;
  /// That of the last service.
  Allowance allowance;
  std::optional<CatchUp> catch_up;
};

struct GivenRow {
  /// As the spreadsheet numbers it; 0 for a form.
  std::size_t number = 0;
  /// An empty cell erases, except that it never erases a date of service. Names are the present ones.
  Cells cells;
  /// The row that it is for, where that is known otherwise than by its title.
  std::optional<TaskId> task;
  /// Its place in the first round, if it turns out to need one.
  std::optional<Time> first_due;
  /// What a file suggests for `lubrication`, and does not state. subject_of_rows() decides whether it is taken.
  std::optional<std::string> inferred_lubrication;
  /// What subject_of_rows() did that the user should know.
  std::vector<std::string> notes;
  /// It counts only where the row is new.
  std::optional<RowPast> past;
};

struct CellChange {
  std::string column, before, after;
};

/// What became of one given row.
struct RowChange {
  enum class Kind { unchanged, added, changed };
  Kind kind = Kind::unchanged;
  std::size_t row = 0;
  std::string asset, point, title;
  /// Negative for a new task, until it is stored.
  TaskId task = 0;
  std::vector<CellChange> cells;  ///< Empty for an added row.
  /// Set where some of those changes hold from a date.
  std::optional<Time> from;
  /// Whatever is allowed but may well not be meant.
  std::vector<std::string> warnings;
  bool undated = false;
  /// Set where it was given a place in the first round: how critical it is and how often it is needed.
  std::optional<std::pair<Criticality, double>> newcomer;
  /// Set where a new row came with its past.
  std::optional<RowPast> past;

  /// Null where that cell did not change.
  const CellChange* of(std::string_view column) const;
};

struct Edit {
  Subject after;
  /// One for each good row.
  std::vector<RowChange> changes;
  /// Of the rows that were left out, each with its row's number.
  Faults faults;

  bool changes_something() const;
};

/// The rows must all be for one point or lot, which is `before` or else a new one.
Edit apply_rows(const StoredSubject& before, std::vector<GivenRow> rows, const EditTerms& terms,
                const Knowledge& knowledge);

/// `speed_rpm: "1000" → "1480"`
std::string describe(const CellChange& change, Units units);
/// All its cells, for the audit trail.
std::string describe(const RowChange& change, const Zone& zone, Units units);

}  // namespace zerk
