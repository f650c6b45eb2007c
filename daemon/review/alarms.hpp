#pragma once

#include "daemon/state/unit_of_work.hpp"

namespace zerk {

/// Watches the readings that came since the last call, in memory alone. True where an alarm has tripped.
bool watch_readings(const ReadTx& tx, TrackedPoint& point);

/// Stores the watch and the alarms that hold, and the needs that they give rise to. It adds the subjects of those to
/// `to_review`. Returns when a sensor will count as silent if nothing more is heard.
Time settle_alarms(WriteTx& tx, TrackedPoint& point, Time now, std::set<SubjectId>& to_review);
/// Watches all the readings that are kept again, after some were set aside or brought back. Review the point next.
void watch_afresh(WriteTx& tx, TrackedPoint& point, const Voided& changed);

}  // namespace zerk
