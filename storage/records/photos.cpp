#include "storage/records/photos.hpp"

#include "storage/db/sql.hpp"

namespace zerk {

std::int64_t store_photo(Database& db, const Photo& photo, std::string_view jpeg) {
  return insert_row(db, "INSERT INTO photos VALUES (NULL, ?, ?, ?, ?, ?, ?)", photo.subject, photo.order, photo.service,
                    photo.at, photo.by, Blob{jpeg});
}

std::optional<SubjectId> delete_photo(Database& db, std::int64_t id) {
  const auto subjects = select_all<SubjectId>(db, "DELETE FROM photos WHERE id = ? RETURNING subject", id);
  return subjects.empty() ? std::nullopt : std::optional(subjects.front());
}

std::optional<std::string> photo_bytes(const Database& db, std::int64_t id) {
  return select_one<std::string>(db, "SELECT jpeg FROM photos WHERE id = ?", id);
}

std::optional<std::int64_t> same_photo(const Database& db, const Photo& photo, std::string_view jpeg) {
  return select_one<std::int64_t>(
      db, "SELECT id FROM photos WHERE subject = ? AND (order_id = ? OR service_id = ?) AND jpeg = ?", photo.subject,
      photo.order, photo.service, Blob{jpeg});
}

std::int64_t count_photos_beside(const Database& db, const Photo& photo) {
  return *select_one<std::int64_t>(
      db, "SELECT count(*) FROM photos WHERE subject = ? AND order_id IS ? AND service_id IS ?", photo.subject,
      photo.order, photo.service);
}

}  // namespace zerk
