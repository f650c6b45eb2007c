#include "daemon/work/photos.hpp"

#include "daemon/work/order_actions.hpp"
#include "storage/records/events.hpp"
#include "storage/records/services.hpp"

namespace zerk {
namespace {

constexpr std::size_t largest_photo_bytes = 1'000'000;
constexpr std::int64_t most_photos_of_one_thing = 10;

/// An order and its work have the same photos, and they lie with the point that it was for.
Result<void> find_owners(const ReadTx& tx, Photo& photo) {
  if (photo.service) {
    const auto service = load_service(tx.db(), *photo.service);
    if (!service) return refuse(Error::Kind::not_found, "there is no recorded work with the id {}", *photo.service);
    photo.order = service->order;
    photo.subject = service->subject;
    return {};
  }
  if (!photo.order) return refuse("name the order_id or the service_id that the photo belongs to");
  const auto order = find_order(tx, *photo.order);
  if (!order) return pass_on(order);
  if (const auto service = service_of_order(tx.db(), order->id)) photo.service = service->id;
  if (order->subject != photo.subject && order->scope == 0)
    return refuse(Error::Kind::conflict, "order {} is for another point", order->id);
  return {};
}

}  // namespace

Result<std::int64_t> add_photo(WriteTx& tx, Photo photo, std::string_view jpeg) {
  if (const auto fit = check_texts({photo.by}); !fit) return pass_on(fit);
  if (!jpeg.starts_with("\xFF\xD8\xFF")) return refuse("the photo is not a JPEG file");
  if (jpeg.size() > largest_photo_bytes)
    return refuse("the photo has {} bytes, but may have {} at most", jpeg.size(), largest_photo_bytes);
  const auto subject = subject_by_id(tx, photo.subject);
  if (!subject) return pass_on(subject);
  photo.subject = (*subject)->stored.id;
  if (const auto found = find_owners(tx, photo); !found) return pass_on(found);
  if (const auto earlier = same_photo(tx.db(), photo, jpeg)) return *earlier;
  if (count_photos_beside(tx.db(), photo) >= most_photos_of_one_thing)
    return refuse(Error::Kind::conflict, "it has {} photos already, which is the most", most_photos_of_one_thing);
  return store_photo(tx.db(), photo, jpeg);
}

Result<void> remove_photo(WriteTx& tx, std::int64_t id, const Act& act) {
  if (auto fit = check_texts({act.by}); !fit) return fit;
  const auto subject = delete_photo(tx.db(), id);
  if (!subject) return refuse(Error::Kind::not_found, "there is no photo {}", id);
  add_event(tx.db(), {0, act.now, *subject, {}, "photo_removed", act.by, fmt::format("Photo {}.", id)});
  return {};
}

}  // namespace zerk
