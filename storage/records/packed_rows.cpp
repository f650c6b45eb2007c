#include "storage/records/packed_rows.hpp"

#include "storage/db/bytes.hpp"

namespace zerk {
namespace {

constexpr std::uint64_t batch_version = 1;

}  // namespace

void pack_row(std::string& out, const GivenRow& row) {
  put_unsigned(out, row.number);
  put_signed(out, row.first_due ? unix_ms(*row.first_due) : 0);
  put_unsigned(out, row.inferred_lubrication ? 1 : 0);
  if (row.inferred_lubrication) put_text(out, *row.inferred_lubrication);
  put_unsigned(out, row.cells.size());
  for (const auto& [column, text] : row.cells) {
    put_text(out, column);
    put_text(out, text);
  }
}

std::vector<GivenRow> unpack_rows(std::string_view packed) {
  std::vector<GivenRow> rows;
  for (ByteReader in(packed); !in.done();) {
    GivenRow& row = rows.emplace_back();
    row.number = in.take_unsigned();
    if (const std::int64_t first_due = in.take_signed(); first_due != 0) row.first_due = from_unix_ms(first_due);
    if (in.take_unsigned() != 0) row.inferred_lubrication = in.take_text();
    for (std::uint64_t left = in.take_unsigned(); left > 0; --left) {
      const std::string_view column = in.take_text();
      row.cells.emplace_hint(row.cells.end(), column, in.take_text());
    }
  }
  return rows;
}

void add_to_batch(std::string& batch, std::string_view packed_rows) {
  if (batch.empty()) put_unsigned(batch, batch_version);
  put_text(batch, packed_rows);
}

std::vector<std::vector<GivenRow>> unpack_batch(std::string_view batch) {
  ByteReader in(batch);
  if (in.take_unsigned() != batch_version)
    throw StorageError(StorageError::Kind::damaged, "a staged import cannot be read");
  std::vector<std::vector<GivenRow>> subjects;
  while (!in.done()) subjects.push_back(unpack_rows(in.take_text()));
  return subjects;
}

}  // namespace zerk
