#include "daemon/state/unit_of_work.hpp"

#include "storage/records/pending.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {

void WriteTx::changed(SubjectId id, Change change) {
  forget(id);
  queue_review(db(), id, change == Change::correction);
}

void WriteTx::forget(SubjectId id) {
  points().forget(id);
  tell_others(id);
}

void WriteTx::try_out(const std::function<bool()>& body) {
  auto before = std::exchange(to_tell_, {});
  if (Transaction trial(db(), Transaction::Kind::nested); body()) {
    trial.commit();
    return to_tell_.merge(before);
  }
  for (const SubjectId id : std::exchange(to_tell_, std::move(before))) {
    points().forget(id);
    agenda().due.add(id);
  }
}

Result<std::shared_ptr<const Subject>> subject_by_id(const ReadTx& tx, SubjectId id) {
  auto subject = tx.points().subject(present_id(tx.db(), id));
  if (!subject) return refuse(Error::Kind::not_found, "there is no point or lot with the id {}", id);
  return subject;
}

}  // namespace zerk
