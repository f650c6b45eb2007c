#include "connectors/tables/workbook/zip_source.hpp"

namespace zerk::tables {
namespace {

struct ZipCursor {
  std::shared_ptr<const Bytes> bytes;
  std::uint64_t offset = 0;
  std::string buffer;
  zip_error_t error{};
};

zip_int64_t serve_zip(void* state, void* data, zip_uint64_t size, zip_source_cmd_t command) {
  auto* cursor = static_cast<ZipCursor*>(state);
  switch (command) {
    case ZIP_SOURCE_SUPPORTS: return ZIP_SOURCE_SUPPORTS_SEEKABLE;
    case ZIP_SOURCE_OPEN: cursor->offset = 0; return 0;
    case ZIP_SOURCE_CLOSE: return 0;
    case ZIP_SOURCE_TELL: return static_cast<zip_int64_t>(cursor->offset);
    case ZIP_SOURCE_ERROR: return zip_error_to_data(&cursor->error, data, size);
    case ZIP_SOURCE_FREE: delete cursor; return 0;
    case ZIP_SOURCE_READ: {
      const auto piece = cursor->bytes->read(cursor->offset, size, cursor->buffer);
      if (!piece) break;
      cursor->offset += piece->copy(static_cast<char*>(data), size);
      return static_cast<zip_int64_t>(piece->size());
    }
    case ZIP_SOURCE_SEEK: {
      const auto to = zip_source_seek_compute_offset(cursor->offset, cursor->bytes->size(), data, size, &cursor->error);
      if (to >= 0) cursor->offset = static_cast<std::uint64_t>(to);
      return to < 0 ? -1 : 0;
    }
    case ZIP_SOURCE_STAT: {
      auto* status = static_cast<zip_stat_t*>(data);
      zip_stat_init(status);
      status->size = cursor->bytes->size();
      status->valid |= ZIP_STAT_SIZE;
      return sizeof(zip_stat_t);
    }
    default: break;
  }
  zip_error_set(&cursor->error, ZIP_ER_READ, 0);
  return -1;
}

}  // namespace

zip_source_t* zip_source_of(const std::shared_ptr<const Bytes>& bytes, zip_error_t& error) {
  auto* cursor = new ZipCursor{bytes};
  zip_source_t* source = zip_source_function_create(serve_zip, cursor, &error);
  if (source == nullptr) delete cursor;
  return source;
}

}  // namespace zerk::tables
