// What a technician brings back from a stop beside the work: readings and photos.
#include "daemon/api/lists.hpp"
#include "daemon/work/hand_readings.hpp"
#include "daemon/work/photos.hpp"
#include "storage/lists/photo_list.hpp"

namespace zerk {
namespace {

Answer take_readings(const ApiCall& call) {
  const HandReadings read{call.time("at").value_or(call.now), call.number("temp_c"), call.number("vibration_mm_s"),
                          call.number("hours"), from_name<OilLevel>(call.text("oil_level"))};
  const auto notes =
      call.host.write([&](WriteTx& tx) { return record_hand_readings(tx, call.id(), read, call.act()); });
  if (!notes) return pass_on(notes);
  json::array recorded;
  for (const char* field : {"temp_c", "vibration_mm_s", "hours", "oil_level"}) {
    if (call.given.contains(field)) recorded.emplace_back(field);
  }
  return json_answer(json::object{{"recorded", std::move(recorded)}, {"notes", json_list(*notes)}});
}

Answer take_photo(const ApiCall& call) {
  const Photo photo{0,
                    call.id(),
                    call.whole("order_id"),
                    call.whole("service_id"),
                    std::min(call.time("at").value_or(call.now), call.now),
                    call.act().by};
  return call.host.write([&](WriteTx& tx) {
    return add_photo(tx, photo, call.http.request.body).map([&](std::int64_t id) {
      return json_answer(stored_items(tx.db(), photo_list, {.filters = {{"id", id}}}).at(0));
    });
  });
}

Answer get_photo(const ApiCall& call) {
  auto jpeg = call.host.query([&](const Database& db) { return photo_bytes(db, call.id()); });
  if (!jpeg) return refuse(Error::Kind::not_found, "there is no photo {}", call.id());
  return HttpResponse{200, "image/jpeg", std::move(*jpeg), {{"Cache-Control", "private, max-age=3600"}}};
}

Answer drop_photo(const ApiCall& call) {
  const auto removed = call.host.write([&](WriteTx& tx) { return remove_photo(tx, call.id(), call.act()); });
  return removed.map([&] { return json_answer(json::object{{"id", call.id()}}); });
}

}  // namespace

void add_field_routes(ApiRoutes& routes) {
  routes.add("record_readings", take_readings);
  routes.add("add_photo", take_photo);
  routes.add("list_photos", [](const ApiCall& call) { return list_answer(call, photo_list); });
  routes.add("get_photo", get_photo);
  routes.add("remove_photo", drop_photo);
}

}  // namespace zerk
