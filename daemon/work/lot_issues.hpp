#pragma once
// Bearings that leave the store, and come back.

#include "daemon/state/act.hpp"
#include "daemon/state/unit_of_work.hpp"
#include "storage/records/services.hpp"

namespace zerk {

Result<void> issue_from_lot(WriteTx& tx, SubjectId id, double quantity, const std::string& note, const Act& act);
/// The lot that a fitter names, if it has any bearings left.
Result<SubjectId> lot_in_stock(const ReadTx& tx, std::string_view name);

/// The bearings that a replacement takes from the store.
struct Draw {
  std::vector<SparesDrawn> spares;
  /// Where the named lot does not fit.
  std::string warning;
};
/// From the named lot, or else the oldest that fit.
Draw plan_draw(const ReadTx& tx, const Subject& subject, const Service& replacement, std::string_view lot, Time now);
void draw_spares(WriteTx& tx, const Subject& subject, const Service& replacement, const Draw& draw, const Act& act);
void return_spares(WriteTx& tx, const Service& replacement, const Act& act);

}  // namespace zerk
