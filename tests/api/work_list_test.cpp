#include "daemon/api/lists.hpp"
#include "site.hpp"
#include "storage/db/sql.hpp"

namespace zerk::test {
namespace {

/// It has too many records for them all to be fetched and sorted, and many that share a time.
struct BusySite : SmallSite {
  BusySite() {
    change(R"(
        WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 12000)
        INSERT INTO services (subject, task, at, order_id, done_by, quantity_g, lubricant, note, finding, warning,
                              allowance, on_time, right_amount, title, crew, copy_of, minutes)
        SELECT 1 + n % 6, iif(n % 7 < 4, 'grease', iif(n % 7 = 4, 'check', 'top_up')),
               1700000000000 + n * 7919 % 3000 * 3600000, iif(n % 11, 100 + n * 31 % 12001, NULL),
               '["Ana","ana","İpek","Kim Fan","","Ödön"]' ->> (n / 5 % 6), nullif(n % 13, 0), iif(n % 5, 'LGMT 2', 'VG 220'),
               iif(n % 17, '', 'Насос P-2 is 100% dry'), iif(n % 19, '', 'İzmir: Ana saw rust'), iif(n % 23, '', 'Too much'),
               1, nullif(n % 3, 2), nullif(n / 3 % 3, 2), iif(n % 1999, '', 'Fit guard'), iif(n % 4, 'lube', 'fitters'),
               iif(n % 101, NULL, n - 1), n % 9
        FROM numbers)");
  }

  void change(std::string_view sql) {
    host.write([&](WriteTx& tx) { run_sql(tx.db(), sql); });
  }

  /// A list with no limit reads and sorts the records themselves. Returns how many there are.
  std::int64_t check_pages(const std::vector<ListFilter>& filters, const std::string& search, std::string_view sort) {
    INFO("search " << search << ", sort " << sort << ", filter " << (filters.empty() ? "" : filters.front().name));
    const bool descending = sort.starts_with('-');
    const auto ids_of = [&](std::int64_t offset, std::optional<std::int64_t> limit) {
      ListQuery query{host.now(), filters, search, field_index(service_list.fields, sort.substr(descending ? 1 : 0)),
                      descending, offset,  limit};
      std::vector<std::int64_t> ids;
      const auto total = host.query([&](const Database& db) {
        return service_list.select(db, query,
                                   [&](const ListRow& row) { ids.push_back(std::get<std::int64_t>(row[0])); });
      });
      return std::pair(ids, total);
    };
    const auto [all, total] = ids_of(0, std::nullopt);
    for (const std::int64_t offset : {std::int64_t{0}, std::max<std::int64_t>(0, total - 20)}) {
      const std::vector wanted(all.begin() + offset, all.begin() + std::min(offset + 30, total));
      const auto [page, counted] = ids_of(offset, 30);
      CHECK(page == wanted);
      CHECK(counted == total);
    }
    CHECK(ids_of(0, 0).second == total);
    return total;
  }

  const ListFilter since{"from", from_unix_ms(1700000000000) + 10 * one_day};
  const ListFilter until{"to", from_unix_ms(1700000000000) + 100 * one_day};
};

}  // namespace

TEST_CASE_METHOD(BusySite, "a page of work done is the same part of the whole list, in every sort") {
  for (const char* sort : {"", "at", "-at", "asset", "-asset", "task", "-task", "by", "-by", "on_time", "-on_time",
                           "quantity_g", "-quantity_g", "order_id", "-order_id", "-id", "minutes"}) {
    CHECK(check_pages({}, "", sort) == 12000 - 118);
    CHECK(check_pages({since}, "e", sort) > 10000);
    CHECK(check_pages({{"task", "check"}, since, until}, "p-2", sort) > 100);
  }
}

TEST_CASE_METHOD(BusySite, "each word of a search of work done may be in the point's names, the job or its remarks") {
  for (const char* search : {"p-1", "ANA", "fan", "ana p-2", "p-10 de grease", "ipek", "izmir", "ÖDÖN rust",
                             "насос f-1", "100%", "guard", "much vg g-1", "top_up fitters"}) {
    CHECK(check_pages({}, search, "") > 0);
    check_pages({{"on_time", false}, {"questioned", false}, since}, search, "-by");
  }
  for (const char* search : {"nowhere", "p_1", "p-1 f-1", "1%y"}) CHECK(check_pages({}, search, "") == 0);
  CHECK(check_pages({}, join(std::vector<std::string>(70, "a"), " "), "") > 0);
}

TEST_CASE_METHOD(BusySite, "the counts of work done follow records that are undone, removed or given another time") {
  change("UPDATE services SET undone = 1 WHERE id <= 100");
  change("UPDATE services SET undone = 1 WHERE id <= 50");
  change("DELETE FROM services WHERE id BETWEEN 91 AND 110");
  change("UPDATE services SET at = 1600000000000 WHERE id = 500");
  CHECK(check_pages({}, "", "at") == 12000 - 118 - 109);
  CHECK(check_pages({{"to", from_unix_ms(1650000000000)}}, "", "") == 1);
  CHECK(check_pages({{"crew", "fitters"}, since}, "", "task") > 0);
}

}  // namespace zerk::test
