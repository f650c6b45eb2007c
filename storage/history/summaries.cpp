// A summary is stored as its length, two masks of its figures, and then the figures that neither mask accounts for:
// one marks those that are zero, and the other those that equal the length in hours, as most hours do.
#include "storage/history/summaries.hpp"

#include "storage/db/bytes.hpp"
#include "storage/db/sql.hpp"

namespace zerk {
namespace {

constexpr int summary_version = 1;

template <class ASummary>
auto figures_of(ASummary& day) {
  return std::array{&day.usage.service,
                    &day.usage.fatigue,
                    &day.usage.run_h,
                    &day.usage.measured_h,
                    &day.known_h,
                    &day.known_run_h,
                    &day.speed_rpm.hours,
                    &day.speed_rpm.value,
                    &day.temp_c.hours,
                    &day.temp_c.value,
                    &day.load_kn.hours,
                    &day.load_kn.value,
                    &day.service_by_means,
                    &day.vibration_mm_s.hours,
                    &day.vibration_mm_s.value,
                    &day.fatigue_by_means,
                    &day.humidity_pct.hours,
                    &day.humidity_pct.value};
}

}  // namespace

std::vector<Summary> summaries_of(const Database& db, SubjectId subject, Span span) {
  std::vector<Summary> summaries;
  Query query(
      db, "SELECT began, figures, version FROM summaries WHERE subject = ? AND began >= ? AND began < ? ORDER BY began",
      subject, span.from, span.to);
  while (query.next()) {
    check_blob_version(query.at<int>(2), summary_version);
    ByteReader in(query.at<std::string_view>(1));
    Summary& summary = summaries.emplace_back();
    summary.span.from = query.at<Time>(0);
    summary.span.to = summary.span.from + Duration(in.take_signed());
    const std::uint64_t zero = in.take_unsigned();
    const std::uint64_t whole = in.take_unsigned();
    std::uint64_t bit = 1;
    for (double* figure : figures_of(summary)) {
      if ((zero & bit) == 0) *figure = (whole & bit) != 0 ? summary.span.hours() : in.take_double();
      bit <<= 1;
    }
  }
  return summaries;
}

void save_summary(Database& db, SubjectId subject, const Summary& summary) {
  std::string others;
  std::uint64_t zero = 0;
  std::uint64_t whole = 0;
  std::uint64_t bit = 1;
  for (const double* figure : figures_of(summary)) {
    if (*figure == 0) {
      zero |= bit;
    } else if (*figure == summary.span.hours()) {
      whole |= bit;
    } else {
      put_double(others, *figure);
    }
    bit <<= 1;
  }
  std::string out;
  put_signed(out, (summary.span.to - summary.span.from).count());
  put_unsigned(out, zero);
  put_unsigned(out, whole);
  run_sql(db, "REPLACE INTO summaries VALUES (?, ?, ?, ?)", subject, summary.span.from, Blob{out.append(others)},
          summary_version);
}

void drop_cached_summaries(Database& db, SubjectId subject, Span span) {
  run_sql(db, R"(DELETE FROM summaries WHERE subject = ?1 AND began < ?3
                 AND began >= max(?2, (SELECT rolled_up_until FROM subjects WHERE id = ?1)))",
          subject, span.from, span.to);
}

void drop_all_cached_summaries(Database& db) {
  run_sql(db, "DELETE FROM summaries WHERE began >= (SELECT rolled_up_until FROM subjects WHERE id = subject)");
}

void drop_summaries(Database& db, SubjectId subject, Span span) {
  run_sql(db, "DELETE FROM summaries WHERE subject = ? AND began >= ? AND began < ?", subject, span.from, span.to);
}

}  // namespace zerk
