#include "daemon/state/stored_rules.hpp"

#include "storage/history/summaries.hpp"
#include "storage/records/meta.hpp"

namespace zerk {

namespace {

Entered stored_entries(const Database& db) {
  return {meta_text(db, "entered_lubricants").value_or(""), meta_text(db, "entered_settings").value_or("")};
}

}  // namespace

bool rules_are_stored(const Database& db, const SiteRules& rules) {
  return meta_text(db, "rules").value_or("") == rules.toml &&
         meta_text(db, "own_bearings").value_or("") == rules.own_bearings &&
         meta_text(db, "entered_lubricants").value_or("") == rules.entered.lubricants;
}

bool store_rules(Database& db, const SiteRules& rules) {
  // No setting that the app can change alters the life that a day used.
  const bool sums_differ = !rules_are_stored(db, rules);
  const bool differ = sums_differ || stored_entries(db) != rules.entered;
  if (sums_differ) drop_all_cached_summaries(db);
  set_meta(db, "rules", rules.toml);
  set_meta(db, "own_bearings", rules.own_bearings);
  set_meta(db, "entered_lubricants", rules.entered.lubricants);
  set_meta(db, "entered_settings", rules.entered.settings);
  return differ;
}

bool has_stored_rules(const Database& db) { return meta_text(db, "rules").has_value(); }

Result<SiteRules> stored_rules(Database& db) {
  const Section top = Section::parse(meta_text(db, "rules").value_or(""), {});
  SiteRules rules = read_site_rules(top);
  if (const auto faults = top.faults(); !faults.empty()) {
    return refuse("the settings kept in the database cannot be used ({}): give --config", faults.front().message);
  }
  rules.own_bearings = meta_text(db, "own_bearings").value_or("");
  if (!rules.own_bearings.empty()) rules.knowledge.catalogue.add(rules.own_bearings);
  return with_entered(std::move(rules), db);
}

Result<SiteRules> with_entered(SiteRules rules, const Database& db) {
  const auto taken = rules.set_entered(stored_entries(db));
  if (!taken) return refuse("what was entered in the app cannot be read: {}", taken.error().message);
  return rules;
}

}  // namespace zerk
