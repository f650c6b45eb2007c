#include "daemon/imports/import.hpp"

#include "storage/records/look_ups.hpp"
#include "storage/records/meta.hpp"

namespace zerk {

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
  if (kind == ImportKind::asset_register) {
    site.read([&](const ReadTx& tx) { options.table.own_headings = own_headings(tx.db()); });
  }
  const auto import = kind == ImportKind::telemetry ? read_telemetry_file(source, options, asset)
                                                    : read_rows_file(kind, source, options);
  if (!import) return pass_on(import);
  const Duration slice = options.at_once ? one_day : Duration(30);
  while (site.write([&](WriteTx& tx) { return (*import)->step(tx, Deadline(real_clock, slice)); })) {
    site.give_way();
  }
  return std::move((*import)->report);
}

}  // namespace zerk
