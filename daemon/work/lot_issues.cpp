#include "daemon/work/lot_issues.hpp"

#include <cmath>

#include "daemon/review/briefings.hpp"
#include "daemon/work/order_actions.hpp"
#include "storage/records/events.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

void take_from_lot(WriteTx& tx, const StoredSubject& lot, double quantity, const std::string& note, const Act& act) {
  set_issued(tx.db(), lot.id, lot.issued + quantity);
  tx.changed(lot.id, Change::routine);
  add_event(tx.db(),
            {0, act.now, lot.id, {}, "issued", act.by, std::string(trim(fmt::format("{} {}", quantity, note)))});
}

}  // namespace

Result<void> issue_from_lot(WriteTx& tx, SubjectId id, double quantity, const std::string& note, const Act& act) {
  if (auto fit = check_texts({note, act.by}); !fit) return fit;
  const auto found = subject_by_id(tx, id);
  if (!found) return pass_on(found);
  const Subject& lot = **found;
  if (!lot.lot) return refuse("{} is not a lot", quote(lot.name()));
  if (!(quantity >= 1) || quantity != std::floor(quantity))
    return refuse("the quantity must be a whole number, at least 1");
  if (quantity > lot.in_stock())
    return refuse(Error::Kind::conflict, "lot {} has only {} left", quote(lot.name()), lot.in_stock());
  take_from_lot(tx, lot.stored, quantity, note, act);
  review_after_act(tx, lot.stored.id, Change::routine, act.now);
  return {};
}

std::optional<SubjectId> draw_spare(WriteTx& tx, const Subject& subject, const Act& act) {
  const auto spare = spare_for(tx, subject, act.now);
  if (!spare) return std::nullopt;
  take_from_lot(tx, load_subject(tx.db(), spare->id).value(), 1, "for " + subject.name(), act);
  return spare->id;
}

void return_spare(WriteTx& tx, SubjectId lot, const Act& act) {
  const auto stored = load_subject(tx.db(), lot);
  // A count taken since then has the bearing in it already.
  if (!stored || stored->issued < 1) return;
  set_issued(tx.db(), lot, stored->issued - 1);
  add_event(tx.db(), {0, act.now, lot, {}, "returned", act.by, "1"});
  review_after_act(tx, lot, Change::routine, act.now);
}

}  // namespace zerk
