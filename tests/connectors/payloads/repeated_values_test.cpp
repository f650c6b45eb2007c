#include "decoding.hpp"

namespace zerk::test {

TEST_CASE("in each format with two times, an old value holds from the time of its message") {
  const auto [keys, payload] = GENERATE(table<std::string, std::string>({
      {"format = 'kepware'", R"({"timestamp":1760000050000,"values":[{"id":"a","v":1,"t":1759990000000}]})"},
      {"format = 'opcua'", R"({"Timestamp":1760000050,"Payload":{"a":{"Value":1,"SourceTimestamp":1759990000}}})"},
      {"format = 'opcua'", R"({"a":{"Value":1,"SourceTimestamp":1759990000,"ServerTimestamp":1760000050}})"},
      {"format = 'json'\ntopic = 't'\nrecords = 'd'\ntag = '{n}'\nvalue = 'v'\ntime = 'at'",
       R"({"at":1760000050,"d":[{"n":"a","v":1,"at":1759990000}]})"},
  }));
  auto source = decoding_of(keys);
  for (int delivery = 0; delivery < 2; ++delivery, source.now += std::chrono::hours(1))
    CHECK(source.feed("t", payload) == Lines{"a = 1 @ -10000, still @ 50"});
}

TEST_CASE("what a gateway has saved up is history, and says nothing of the time when it is sent") {
  CHECK(decoding_of("format = 'kepware'").feed("t", R"({"timestamp":1760000050000,"values":[
      {"id":"a","v":3,"t":1760000049000},{"id":"a","v":1,"t":1759990000000},
      {"id":"b","v":1,"t":1759990000000},{"id":"b","v":2,"t":1759991000000}]})") ==
        Lines{"a = 3 @ 49", "a = 1 @ -10000", "b = 1 @ -10000", "b = 2 @ -9000"});
}

TEST_CASE("with no time of its own, only another message repeats a value") {
  auto kepware = decoding_of("format = 'kepware'");
  const auto message = [](int number, std::int64_t seconds) {
    return fmt::format(R"({{"seq":{},"values":[{{"id":"a","v":1,"t":{}}}]}})", number, 1'760'000'000 + seconds);
  };
  CHECK(kepware.feed("t", message(1, -900)) == Lines{"a = 1 @ -900"});
  CHECK(kepware.feed("t", message(1, -900)) == Lines{"a = 1 @ -900"});
  CHECK(kepware.feed("t", message(2, -900)) == Lines{"a = 1 @ -900, still @ 60"});
  CHECK(kepware.feed("t", message(3, 59)) == Lines{"a = 1 @ 59"});
  CHECK(kepware.feed("t", message(1, -900)) == Lines{"a = 1 @ -900"});
}

}  // namespace zerk::test
