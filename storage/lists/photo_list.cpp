#include "storage/lists/photo_list.hpp"

#include "storage/lists/selection.hpp"

namespace zerk {
namespace {

constexpr std::array photo_fields{
    ListField{"id", FieldType::whole},
    ListField{"at", FieldType::time},
    ListField{"by", FieldType::text, "done_by"},
    ListField{"bytes", FieldType::whole, "length(jpeg)"},
    ListField{"point_id", FieldType::whole, "subject"},
    ListField{"order_id", FieldType::whole},
    ListField{"service_id", FieldType::whole},
};

std::int64_t select_photos(const Database& db, ListQuery& query, const RowVisitor& visit) {
  return Selection("photos", "id DESC").page(db, photo_fields, query, visit);
}

}  // namespace

const StoredList photo_list{photo_fields, select_photos};

}  // namespace zerk
