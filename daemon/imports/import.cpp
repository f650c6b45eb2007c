#include "daemon/imports/import.hpp"

#include "storage/records/look_ups.hpp"
#include "storage/records/meta.hpp"

namespace zerk {

void add_site_facts(const ReadTx& tx, ImportKind kind, TableOptions& options) {
  options.knowledge = tx.rules().knowledge;
  if (kind != ImportKind::asset_register) return;
  std::ranges::move(own_headings(tx.db(), true), back_inserter(options.own_headings));
  options.stored_columns = own_headings(tx.db(), false);
  for (std::string& name : names_to_keep(tx.db())) options.stored_names.insert(std::move(name));
}

Result<ImportReport> import_file(Transactor& site, ImportKind kind, const TableSource& source, ImportOptions options) {
  std::optional<std::string> asset;
  if (kind == ImportKind::telemetry) {
    if (options.from.time || options.from.always)
      return refuse("readings have their own times, so from does not apply to them");
    site.read([&](const ReadTx& tx) {
      asset = only_asset(tx.db());
      options.telemetry.hold = tx.rules().hold;
    });
  }
  site.read([&](const ReadTx& tx) { add_site_facts(tx, kind, options.table); });
  const auto import = kind == ImportKind::telemetry ? read_telemetry_file(source, options, asset)
                                                    : read_rows_file(kind, source, options);
  if (!import) return pass_on(import);
  const Duration slice = options.at_once ? one_day : Duration(30);
  while (site.write([&](WriteTx& tx) { return (*import)->step(tx, Deadline(real_clock, slice)); })) {
    site.give_way();
  }
  ImportReport& report = (*import)->report;
  if (kind == ImportKind::asset_register && report.applied)
    report.gaps = site.read([](const ReadTx& tx) { return count_gaps(tx.db()); });
  return std::move(report);
}

}  // namespace zerk
