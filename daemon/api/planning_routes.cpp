// Work load, purchases and the store.
#include "daemon/api/lists.hpp"
#include "scheduler/bearings/spare_fit.hpp"
#include "scheduler/core/text.hpp"
#include "scheduler/orders/briefing.hpp"
#include "scheduler/planning/purchases.hpp"
#include "scheduler/planning/workload.hpp"
#include "storage/lists/jobs.hpp"
#include "storage/lists/reports.hpp"
#include "storage/records/subjects.hpp"

namespace zerk {
namespace {

constexpr std::array load_fields{ListField{"week"}, ListField{"crew"}, ListField{"jobs", FieldType::whole},
                                 ListField{"hours", FieldType::number}};

constexpr std::array purchase_fields{
    choice_field<Supply>("kind"),
    ListField{"item"},
    ListField{"quantity", FieldType::number},
    ListField{"unit"},
    ListField{"jobs", FieldType::whole},
    ListField{"in_store", FieldType::number},
    ListField{"first_needed", FieldType::time},
    ListField{"jobs_without_quantity", FieldType::whole},
};

constexpr std::array lot_fields{
    ListField{"lot"},
    ListField{"bearing"},
    ListField{"quantity", FieldType::number},
    ListField{"packed", FieldType::time},
    ListField{"store"},
    ListField{"used", FieldType::number},
    ListField{"expires", FieldType::time},
    ListField{"expired", FieldType::flag},
    ListField{"issue_first", FieldType::flag},
    ListField{"advice"},
    ListField{"id", FieldType::whole},
    ListField{"order_id", FieldType::whole},
};

Answer list_workload(const ApiCall& call) {
  Workload load(call.now, static_cast<int>(call.whole("weeks").value_or(12)), call.rules().zone);
  call.host.query([&](const Database& db) {
    visit_jobs(db, {.due_by = load.mondays().back(), .detail = JobDetail::labour},
               [&](const PlannedJob& job) { load.add(job); });
  });
  std::vector<ListRow> rows;
  for (std::size_t week = 0; week + 1 < load.mondays().size(); ++week) {
    for (const auto& [crew, weeks] : load.by_crew()) {
      const auto [jobs, hours] = weeks[week];
      if (jobs > 0) rows.push_back({call.rules().zone.date(load.mondays()[week]), crew, jobs, hours});
    }
  }
  return list_answer(call, load_fields, std::move(rows));
}

Answer list_purchases(const ApiCall& call) {
  const auto months = static_cast<double>(call.whole("months").value_or(3));
  const Span period{call.now, call.now + from_hours(months * hours_per_month)};
  Purchases purchases(period, call.rules().knowledge);
  std::multimap<std::string, StockedLot> good_lots;
  call.host.query([&](const Database& db) {
    visit_jobs(db, {.due_by = period.to, .detail = JobDetail::supplies},
               [&](const PlannedJob& job) { purchases.add(job); });
    for (const StockedLot& lot : stocked_lots(db)) {
      if (lot.expires > call.now && !lot.bearing_key.empty()) good_lots.emplace(lot.bearing_key, lot);
    }
  });
  const Numbering numbering = call.rules().knowledge.catalogue.numbering();
  const auto in_store = [&](const Purchase& bearing) {
    double fitting = 0;
    for (auto [each, end] = good_lots.equal_range(bearing.bearing_key); each != end; ++each)
      fitting += spare_differences(bearing.item, each->second.bearing, numbering).empty() ? each->second.quantity : 0;
    return fitting;
  };
  std::vector<ListRow> rows;
  for (const Purchase& each : purchases.items()) {
    rows.push_back({list_word(each.kind), each.item, each.quantity, std::string(unit_of(each.kind)), each.jobs,
                    each.kind == Supply::bearing ? ListValue(in_store(each)) : ListValue(), each.first_needed,
                    each.jobs_without_quantity});
  }
  return list_answer(call, purchase_fields, std::move(rows));
}

std::string advice_for(const Database& db, SubjectId lot, const Knowledge& knowledge) {
  const Subject subject = interpret(load_subject(db, lot).value(), knowledge);
  const std::string_view advice = subject.faults.empty() ? advice_once_expired(subject.tasks.front().assessment) : "";
  return upper(advice.substr(0, 1)) + std::string(advice.substr(advice.empty() ? 0 : 1));
}

Answer list_lots(const ApiCall& call) {
  std::vector<ListRow> rows;
  call.host.query([&](const Database& db) {
    auto lots = stocked_lots(db);
    std::set<std::pair<std::string, std::string>> seen;
    std::set<SubjectId> oldest_good;
    for (const StockedLot& lot : lots) {
      if (lot.expires > call.now && !lot.bearing_key.empty() &&
          seen.emplace(lot.bearing_key, fit_key(lot.bearing, call.rules().knowledge.catalogue.numbering())).second)
        oldest_good.insert(lot.id);
    }
    std::ranges::stable_sort(lots, {}, &StockedLot::expires);
    for (const StockedLot& lot : lots) {
      const bool expired = lot.expires <= call.now;
      rows.push_back({lot.lot, lot.bearing, lot.quantity, list_value(lot.packed), lot.store, lot.used,
                      lot.expires < latest ? ListValue(lot.expires) : ListValue(), expired,
                      oldest_good.contains(lot.id), expired ? advice_for(db, lot.id, call.rules().knowledge) : "",
                      lot.id, list_value(lot.order)});
    }
  });
  return list_answer(call, lot_fields, std::move(rows));
}

}  // namespace

void add_planning_routes(ApiRoutes& routes) {
  routes.add("list_workload", list_workload);
  routes.add("list_purchases", list_purchases);
  routes.add("list_lots", list_lots);
}

}  // namespace zerk
