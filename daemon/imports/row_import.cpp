#include "daemon/edits/given_rows.hpp"
#include "daemon/edits/name_notes.hpp"
#include "daemon/imports/import.hpp"
#include "daemon/imports/row_file.hpp"
#include "daemon/imports/staged_rows.hpp"
#include "daemon/review/review.hpp"
#include "scheduler/core/folding.hpp"
#include "storage/records/orders.hpp"
#include "storage/records/packed_rows.hpp"

namespace zerk {
namespace {

/// A batch is applied in one go, which takes a few milliseconds.
constexpr std::size_t batch_bytes = 16 << 10;
constexpr std::size_t most_rows = 500'000;
constexpr std::size_t most_cells = 50'000'000;

/// A register or a stock list. Every row is checked before any is stored, so a refused file changes nothing.
class RowImport final : public Import {
 public:
  RowImport(SubjectKind kind, ImportOptions options) : file(kind), options_(std::move(options)) {
    const Time now = options_.act.now;
    staged_ = {0,
               kind,
               options_.act.by,
               {now, std::max(now, options_.horizon) + clock_tolerance, options_.from, options_.table.zone}};
  }

  bool step(WriteTx& tx, const Deadline& deadline) override {
    if (stores_while_checking()) {
      tx.try_out([&] {
        while (stage_ == Stage::checking) check_next(tx);
        return !report.refused;
      });
    }
    while (stage_ != Stage::done) {
      switch (stage_) {
        case Stage::checking: check_next(tx); break;
        case Stage::trying: try_next(tx); break;
        case Stage::staging: stage_next(tx); break;
        case Stage::applying: apply_next(tx); break;
        default: review_next(tx);
      }
      if (deadline.passed()) break;
    }
    staged_.last_step = options_.act.now + std::chrono::floor<Duration>(since_start_.elapsed());
    if (staged_.id != 0 && is_staged(tx.db(), staged_.id)) save_import(tx.db(), staged_);
    return stage_ != Stage::done;
  }

  RowFile file;

 private:
  enum class Stage { checking, trying, staging, applying, reviewing, done };

  /// One transaction can be taken back whole, so it need not go through the rows twice.
  bool stores_while_checking() const { return options_.at_once && !options_.dry_run; }

  void check_next(WriteTx& tx) {
    if (!file.bad_rows.empty()) {
      report_unread_row(file.bad_rows.front(), tx.rules().knowledge);
      return file.bad_rows.pop_front();
    }
    if (next_ < file.groups.size()) return check_group(tx, file.groups[next_++]);

    report.bad_rows += file.bad_count;
    for (const Fault& note : names_.mixed_sumps()) report.add_note(note);
    names_ = {};
    file.drop_index();
    report.conclude(options_);
    if (options_.table.keeps_typed_rows) report.left_out = std::exchange(file.typed, {}).left_out(report.errors);
    spread(newcomers_, options_.act.now, tx.rules().orders);
    // The jobs of one row are all visited when the first of them is.
    std::ranges::sort(newcomers_, {}, [](const Newcomer& each) { return std::pair(each.row, each.first_due); });
    if (options_.dry_run) std::ranges::stable_sort(to_store_, {}, &Checked::sump);
    stage_ = report.refused      ? Stage::done
             : to_store_.empty() ? Stage::reviewing
             : options_.dry_run  ? Stage::trying
                                 : Stage::staging;
  }

  /// The row is lost anyway, but its other cells' faults should be named in the same run.
  void report_unread_row(TableRow& row, const Knowledge& knowledge) {
    for (Fault& other : interpret({0, staged_.kind, {0, row.cells}}, knowledge).faults) {
      const bool named = std::ranges::count(row.faults, other.column, &Fault::column) > 0;
      if (!named && !other.value.empty()) row.faults.push_back(std::move(other));
    }
    for (Fault& fault : row.faults) {
      fault.row = row.number;
      if (const auto typed = row.typed(fault.column); !typed.empty()) fault.value = typed;
      report.add_error(std::move(fault));
    }
  }

  /// An old file can still list a duplicate that has been merged. The row under the present name then counts, or else
  /// the first.
  void drop_merged_duplicates(const StoredSubject& stored, const RowFile::Group& group, std::vector<GivenRow>& rows) {
    const RowFile::Group* present = stored.id == 0 ? nullptr : file.find(stored.asset_name(), stored.point_name());
    if (stored.id == 0 || present == &group) return;
    std::set<std::string>& titles = titles_given_[stored.id];
    for (const GivenRow& row : unpack_rows(present != nullptr ? present->rows : ""))
      titles.insert(name_key(cell(row.cells, "task")));
    std::erase_if(rows, [&](const GivenRow& row) {
      if (!titles.contains(name_key(cell(row.cells, "task")))) return false;
      ++report.unchanged;
      report.add_note({.row = row.number,
                       .message = fmt::format("it has a former name of {}, which has another row, so it is passed over",
                                              quote(stored.name()))});
      return true;
    });
    for (const GivenRow& row : rows) titles.insert(name_key(cell(row.cells, "task")));
  }

  void check_group(WriteTx& tx, RowFile::Group& group) {
    auto rows = unpack_rows(group.rows);
    const auto given_name = row_key(staged_.kind, rows.front().cells);
    const StoredSubject before = subject_of_rows(tx.db(), staged_.kind, rows);
    drop_merged_duplicates(before, group, rows);
    for (const GivenRow& row : rows) {
      for (const std::string& note : row.notes) report.add_note({row.number, "", "", note});
    }
    const std::size_t given = rows.size();
    Edit edit = apply_rows(before, std::move(rows), staged_.terms, tx.rules().knowledge);
    report.bad_rows += given - edit.changes.size();
    for (Fault& fault : edit.faults) {
      for (const GivenRow& typed : unpack_rows(group.retyped)) {
        if (typed.number == fault.row && typed.cells.contains(fault.column))
          fault.value = cell(typed.cells, fault.column);
      }
      report.add_error(std::move(fault));
    }
    names_.look_at(tx.db(), before, edit);
    note_former_name(given_name.first, given_name.second, before, edit);
    for (const RowChange& change : edit.changes) count(change);
    if (!edit.changes_something()) return;
    // A dry run only has to learn which orders would go.
    if (options_.dry_run && (before.id == 0 || open_orders_of(tx.db(), before.id, before.sump).empty())) return;
    // A place in the first round is known only once all the rows have been seen.
    if (stores_while_checking() &&
        std::ranges::none_of(edit.changes, [](const RowChange& each) { return each.newcomer.has_value(); })) {
      withdrawals_.watch(tx.db(), before);
      return apply_edit(tx, staged_, before, std::move(edit), options_.act.now, to_review_);
    }
    to_store_.push_back({&group, before.sump});
    for (const RowChange& change : edit.changes) to_store_.back().good_rows.push_back(change.row);
  }

  void count(const RowChange& change) {
    if (change.undated) ++report.undated;
    if (change.newcomer) newcomers_.push_back({change.row, change.newcomer->first, change.newcomer->second});
    if (change.kind == RowChange::Kind::unchanged) {
      ++report.unchanged;
      return;
    }
    ++(change.kind == RowChange::Kind::added ? report.added : report.changed);
    for (const std::string& warning : change.warnings) report.add_note({change.row, "", "", warning});
    if (report.changes.size() < ImportReport::most_changes) report.changes.push_back(change);
  }

  std::string take_batch() {
    std::string batch;
    // A sump's order depends on all its points, so they are tried together.
    EntityId trying = 0;
    const auto goes_on = [&] {
      return batch.size() < batch_bytes || (trying != 0 && to_store_.front().sump == trying);
    };
    for (; !to_store_.empty() && goes_on(); to_store_.pop_front()) {
      auto& [group, sump, good_rows] = to_store_.front();
      if (options_.dry_run) trying = sump;
      std::string packed;
      for (GivenRow& row : unpack_rows(std::exchange(*group, {}).rows)) {
        const auto newcomer = std::ranges::lower_bound(newcomers_, row.number, {}, &Newcomer::row);
        if (newcomer != newcomers_.end() && newcomer->row == row.number) row.first_due = newcomer->first_due;
        if (std::ranges::count(good_rows, row.number) > 0) pack_row(packed, row);
      }
      add_to_batch(batch, packed);
    }
    return batch;
  }

  /// A dry run learns which orders would go by making the changes and taking them back.
  void try_next(WriteTx& tx) {
    tx.try_out([&] {
      apply_batch(tx, staged_, take_batch(), options_.act.now, to_review_, withdrawals_);
      for (const SubjectId id : std::exchange(to_review_, {})) review_if_queued(tx, id, options_.act.now);
      for (const OrderId id : withdrawals_.take(tx.db())) would_go_.insert(id);
      return false;
    });
    report.withdrawn = would_go_.size();
    if (to_store_.empty()) stage_ = Stage::done;
  }

  void stage_next(WriteTx& tx) {
    if (staged_.id == 0) save_import(tx.db(), staged_);
    if (!is_staged(tx.db(), staged_.id))
      throw StorageError(StorageError::Kind::other, "the import stood still for too long, and was dropped");
    stage_rows(tx.db(), staged_.id, take_batch());
    staged_.ready = to_store_.empty();
    if (!staged_.ready) return;
    file.groups = {};
    stage_ = Stage::applying;
  }

  void apply_next(WriteTx& tx) {
    if (const auto batch = take_staged_rows(tx.db(), staged_.id)) {
      return apply_batch(tx, staged_, *batch, options_.act.now, to_review_, withdrawals_);
    }
    remove_import(tx.db(), staged_.id);
    stage_ = Stage::reviewing;
  }

  void review_next(WriteTx& tx) {
    if (to_review_.empty()) {
      report.withdrawn = withdrawals_.take(tx.db()).size();
      stage_ = Stage::done;
      return;
    }
    review_if_queued(tx, to_review_.front(), options_.act.now);
    to_review_.pop_front();
  }

  struct Checked {
    RowFile::Group* group;
    EntityId sump;
    std::vector<std::size_t> good_rows;
  };

  ImportOptions options_;
  StagedImport staged_;
  Stopwatch since_start_;
  Stage stage_ = Stage::checking;
  std::size_t next_ = 0;
  NameNotes names_;
  /// For the subjects that the file calls by a former name.
  std::map<SubjectId, std::set<std::string>> titles_given_;
  std::vector<Newcomer> newcomers_;
  std::deque<Checked> to_store_;
  std::deque<SubjectId> to_review_;
  Withdrawals withdrawals_;
  std::set<OrderId> would_go_;
};

}  // namespace

Result<std::unique_ptr<Import>> read_rows_file(ImportKind kind, const TableSource& source,
                                               const ImportOptions& options) {
  auto import = std::make_unique<RowImport>(kind == ImportKind::stock ? SubjectKind::lot : SubjectKind::point, options);
  TableOptions table = options.table;
  table.limits.rows = most_rows;
  table.limits.cells = most_cells;
  table.limits.shared_text_bytes = RowFile::most_bytes;
  auto layout = read_table(source, columns_of(kind), table, [&](const TableRow& row) {
    import->file.add(row);
    for (const Fault& note : row.faults.empty() ? row.notes : Faults()) import->report.add_note(note);
  });
  if (!layout) return pass_on(layout);
  if (import->file.is_too_large())
    return refuse("the table holds over {} MiB of text; split it into several files", RowFile::most_bytes >> 20);
  import->report.layout = std::move(*layout);
  return import;
}

}  // namespace zerk
