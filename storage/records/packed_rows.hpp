#pragma once
// Given rows as bytes, for holding a long file in memory and for staging it. Packed rows can be appended to each other.

#include "scheduler/programme/edit.hpp"

namespace zerk {

void pack_row(std::string& out, const GivenRow& row);
std::vector<GivenRow> unpack_rows(std::string_view packed);

/// A batch holds the packed rows of several subjects, after a version number.
void add_to_batch(std::string& batch, std::string_view packed_rows);
std::vector<std::vector<GivenRow>> unpack_batch(std::string_view batch);

}  // namespace zerk
