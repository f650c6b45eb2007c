#pragma once

#include "config/site_rules.hpp"
#include "storage/db/database.hpp"

namespace zerk {

/// Inside a write. Where they differ from those stored, the days whose readings are still kept will be summed again,
/// and it returns true.
bool store_rules(Database& db, const SiteRules& rules);
bool rules_are_stored(const Database& db, const SiteRules& rules);
bool has_stored_rules(const Database& db);
/// The defaults where none are stored.
Result<SiteRules> stored_rules(Database& db);
/// For rules from a settings file, which does not have them.
Result<SiteRules> with_entered(SiteRules rules, const Database& db);

}  // namespace zerk
