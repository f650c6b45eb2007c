#include <functional>
#include <random>

#include "storage/db/sql.hpp"
#include "storage/history/chunk.hpp"
#include "storage/history/reading_store.hpp"
#include "storage/history/series.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/times.hpp"

namespace zerk::test {
namespace {

using namespace std::chrono_literals;

Samples noisy(std::mt19937& random, std::size_t count, const std::function<double(double)>& as_sent) {
  std::normal_distribution<double> noise(70, 3);
  Samples samples;
  for (Time time = at("2026-01-01"); samples.size() < count; time += 1s + Duration(random() % 40)) {
    samples.emplace_back(time, as_sent(noise(random)), 1h);
  }
  return samples;
}

Samples through_a_chunk(const Samples& samples) {
  Samples unpacked;
  unpack_chunk(samples.front().time(), pack_chunk(samples), unpacked);
  return unpacked;
}

TEST_CASE("a chunk gives back exactly what went in, in few bytes") {
  std::mt19937 random(1);
  const std::vector<std::pair<std::function<double(double)>, double>> kinds{
      {[](double value) { return std::round(value * 10) / 10; }, 2},
      {[](double value) { return static_cast<float>(value); }, 4},
      {[](double value) { return value; }, 7.5},
      {[](double value) { return (value - 70) * 1e200; }, 9}};
  for (const auto& [as_sent, most_bytes] : kinds) {
    Samples samples = noisy(random, 200, as_sent);
    CHECK(static_cast<double>(pack_chunk(samples).size()) / 200 <= most_bytes);
    CHECK(through_a_chunk(samples) == samples);
    samples[0] = {samples[0].time(), std::nullopt, 1h};
    samples[7] = {samples[7].time(), -0.1 - 0.2, 5s};
    samples[8] = {samples[8].time(), 1, 35 * one_day};
    CHECK(through_a_chunk(samples) == samples);
    CHECK(through_a_chunk({samples[0]}) == Samples{samples[0]});
  }
}

TEST_CASE("a chunk that is cut short is refused") {
  std::mt19937 random(2);
  const std::string bytes = pack_chunk(noisy(random, 50, [](double value) { return value; }));
  Samples samples;
  CHECK_THROWS_AS(unpack_chunk({}, std::string_view(bytes).substr(0, bytes.size() - 1), samples), StorageError);
}

TEST_CASE("the store holds the same samples whatever their order, and whenever it compacts or restarts") {
  std::mt19937 random(GENERATE(range(0, 8)));
  const unsigned compact_every = GENERATE(10U, 100U, 700U);
  const bool moves_back = GENERATE(false, true);
  const Samples truth = noisy(random, 1500, [](double value) { return value; });
  Samples arriving = truth;
  for (int i = 0; i < 200; ++i) arriving.push_back(truth[random() % truth.size()]);
  for (int i = 0; i < 300; ++i) std::swap(arriving[random() % arriving.size()], arriving[random() % arriving.size()]);

  Database db = Database::temporary();
  const SeriesKey key{Origin::tag, 0, "T"};
  std::optional<ReadingStore> store(std::in_place, db);
  Series* series = &store->create(db, key);

  for (const Sample& sample : arriving) {
    store->add(db, *series, sample);
    if (random() % compact_every == 0) store->compact_some(db);
    if (random() % 150 != 0) continue;
    store->store_recent(db);
    series = store.emplace(db).find(db, key);
  }

  CHECK(store->read(db, *series, {earliest, latest}) == truth);
  CHECK(series->newest() == truth.back());
  for (int i = 0; i < 30; ++i) {
    const auto from = truth.begin() + random() % 1000;
    const auto to = from + 1 + random() % 400;
    REQUIRE(store->read(db, *series, {from->time() + 1ms, to->time()}) == Samples(from, to + 1));
  }
  if (moves_back) {
    const std::size_t staying = 1 + random() % 1500;
    store->move_back(db, {earliest, truth[staying - 1].time()}, one_day);
    store->store_recent(db);
    series = store.emplace(db).find(db, key);
    Samples wanted(truth.begin(), truth.begin() + staying);
    for (const Sample& each : std::span(truth).subspan(staying))
      wanted.emplace_back(each.time() - one_day, each.value(), 1h);
    normalise(wanted);
    CHECK(series->newest() == wanted.back());
    store->compact_all(db);
    CHECK(store->read(db, *series, {earliest, latest}) == wanted);
    return;
  }
  store->drop_before(db, *series, truth[900].time());
  const Samples kept = store->read(db, *series, {earliest, latest});
  CHECK(kept.size() < 900);
  CHECK(Samples(kept.end() - 600, kept.end()) == Samples(truth.begin() + 900, truth.end()));
}

TEST_CASE("a few late samples leave the chunks alone, and a history that comes twice is stored once") {
  std::mt19937 random(3);
  const Samples truth = noisy(random, 5000, [](double value) { return value; });
  Database db = Database::temporary();
  ReadingStore store(db);
  Series& series = store.create(db, {Origin::tag, 0, "T"});
  const auto compact = [&](const std::function<bool(std::size_t)>& chosen) {
    for (std::size_t i = 0; i < truth.size(); ++i) {
      if (chosen(i)) store.add(db, series, truth[i]);
    }
    while (store.compact_some(db)) {
    }
    return select_all<std::string>(db, "SELECT samples FROM chunks");
  };
  const auto late_rows = [&] { return select_all<std::string>(db, "SELECT samples FROM late_chunks"); };

  const auto timely = compact([](std::size_t i) { return i % 100 != 1; });
  CHECK(compact([](std::size_t i) { return i % 100 == 1; }) == timely);
  CHECK(store.read(db, series, {earliest, latest}) == truth);
  const auto late = late_rows();
  CHECK(compact([](std::size_t) { return true; }).size() <= timely.size() + 1);
  CHECK(late_rows() == late);
  CHECK(store.read(db, series, {earliest, latest}) == truth);
  store.drop_before(db, series, truth.back().time());
  CHECK(late_rows().empty());
}

}  // namespace
}  // namespace zerk::test
