#include "storage/db/search.hpp"

#include <fmt/format.h>
#include <sqlite3.h>

#include <clocale>
#include <cmath>
#include <cstring>
#include <cwctype>

#include "scheduler/core/text.hpp"
#include "storage/db/connection.hpp"

namespace zerk {
namespace {

std::string_view text_argument(sqlite3_value* value) {
  const auto* start = static_cast<const char*>(sqlite3_value_blob(value));
  return {start, static_cast<std::size_t>(sqlite3_value_bytes(value))};
}

void sql_has_words(sqlite3_context* call, int count, sqlite3_value** arguments) {
  std::string texts;
  for (int i = 1; i < count; ++i) texts.append(text_argument(arguments[i])).append(" ");
  texts = case_folded(texts);
  const auto occurs = [&](std::string_view word) { return texts.find(word) != std::string::npos; };
  sqlite3_result_int(call, std::ranges::all_of(split(text_argument(arguments[0]), ' '), occurs) ? 1 : 0);
}

void sql_among(sqlite3_context* call, int /*count*/, sqlite3_value** arguments) {
  const std::string_view ids = text_argument(arguments[0]);
  const auto id = static_cast<std::size_t>(sqlite3_value_int64(arguments[1]));
  sqlite3_result_int(call, id < ids.size() ? ids[id] : 0);
}

void sql_rank_in(sqlite3_context* call, int /*count*/, sqlite3_value** arguments) {
  const std::string_view ranks = text_argument(arguments[0]);
  std::int32_t rank = 0;
  const auto at = static_cast<std::size_t>(sqlite3_value_int64(arguments[1])) * sizeof rank;
  if (at + sizeof rank <= ranks.size()) std::memcpy(&rank, ranks.data() + at, sizeof rank);
  sqlite3_result_int(call, rank);
}

class Leaders {
 public:
  using Row = std::tuple<double, std::int64_t, std::int64_t>;

  void add(std::size_t wanted, const Row& row) {
    wanted_ = wanted;
    if (last_kept_ && *last_kept_ < row) return;
    rows_.push_back(row);
    if (rows_.size() >= 4 * wanted + 1000) cut();
  }

  std::string ids() {
    cut();
    std::vector<std::int64_t> ids;
    ids.reserve(rows_.size());
    for (const Row& row : rows_) ids.push_back(std::get<2>(row));
    return fmt::format("[{}]", fmt::join(ids, ","));
  }

 private:
  void cut() {
    if (rows_.size() <= wanted_) return;
    std::ranges::nth_element(rows_, rows_.begin() + static_cast<std::ptrdiff_t>(wanted_));
    last_kept_ = rows_[wanted_];
    rows_.resize(wanted_);
  }

  std::size_t wanted_ = 0;
  std::vector<Row> rows_;
  std::optional<Row> last_kept_;
};

/// SQLite keeps a zeroed pointer for each run of the aggregate, and calls its end even after a failure.
Leaders** leaders_of(sqlite3_context* call) {
  return static_cast<Leaders**>(sqlite3_aggregate_context(call, sizeof(void*)));
}

void sql_leading_step(sqlite3_context* call, int /*count*/, sqlite3_value** arguments) {
  Leaders** leaders = leaders_of(call);
  if (leaders == nullptr) return sqlite3_result_error_nomem(call);
  if (*leaders == nullptr) *leaders = new Leaders();
  const bool null = sqlite3_value_type(arguments[1]) == SQLITE_NULL;
  (*leaders)->add(static_cast<std::size_t>(sqlite3_value_int64(arguments[0])),
                  {null ? HUGE_VAL : sqlite3_value_double(arguments[1]), sqlite3_value_int64(arguments[2]),
                   sqlite3_value_int64(arguments[3])});
}

void sql_leading_end(sqlite3_context* call) {
  Leaders** kept = leaders_of(call);
  const std::unique_ptr<Leaders> leaders(kept == nullptr ? nullptr : *kept);
  const std::string ids = leaders ? leaders->ids() : "[]";
  sqlite3_result_text(call, ids.c_str(), -1, SQLITE_TRANSIENT);  // NOLINT(performance-no-int-to-ptr)
}

}  // namespace

std::string case_folded(std::string_view utf8) {
  static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  std::string text = lower(utf8);
  // The alphabets in everyday use that have two cases all take two bytes a letter, but for Vietnamese's three.
  for (std::size_t i = 0; unicode != nullptr && i + 1 < text.size(); ++i) {
    const auto lead = static_cast<unsigned char>(text[i]);
    const std::size_t more = lead >= 0xf0 ? 0 : lead >= 0xe0 ? 2 : lead >= 0xc0 ? 1 : 0;
    if (more == 0 || i + more >= text.size()) continue;
    wint_t letter = lead & (0x3fU >> more);
    for (std::size_t k = 1; k <= more; ++k) letter = letter << 6 | (static_cast<unsigned char>(text[i + k]) & 0x3fU);
    letter = towlower_l(letter, unicode);
    if (letter < 0x80 || (letter < 0x800) != (more == 1)) continue;
    for (std::size_t k = more; k > 0; --k, letter >>= 6) text[i + k] = static_cast<char>(0x80 | (letter & 0x3f));
    text[i] = static_cast<char>((more == 1 ? 0xc0 : 0xe0) | letter);
  }
  return text;
}

void add_search_functions(Database& db) {
  with_storage_errors([&] {
    db.connection().sqlite.createFunction("has_words", -1, true, nullptr, sql_has_words);
    db.connection().sqlite.createFunction("rank_in", 2, true, nullptr, sql_rank_in);
    db.connection().sqlite.createFunction("leading", 4, true, nullptr, nullptr, sql_leading_step, sql_leading_end);
    db.connection().sqlite.createFunction("among", 2, true, nullptr, sql_among);
  });
}

}  // namespace zerk
