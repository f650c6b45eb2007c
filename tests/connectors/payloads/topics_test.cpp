#include "connectors/payloads/topics.hpp"

#include <rapidcheck.h>

#include "decoding.hpp"

namespace zerk::test {

TEST_CASE("any name survives as one level of a topic") {
  CHECK(encode_level("A/B+C#D%E é") == "A%2FB%2BC%23D%25E é");
  CHECK(decode_level("50% load%2") == "50% load%2");
  CHECK(rc::check([](const std::string& name) {
    const auto level = encode_level(name);
    RC_ASSERT(decode_level(level) == name);
    RC_ASSERT(level.find_first_of("/+#") == std::string::npos);
    RC_ASSERT(is_utf8(level));
  }));
}

TEST_CASE("filters match as a broker matches them") {
  for (const auto* filter : {"a/b", "a/+", "+/+", "#", "a/#", "a/b/#"}) CHECK(filter_matches(filter, "a/b"));
  for (const auto* filter : {"a", "+", "a/b/+", "a/b/", "/a/b", "A/b"}) CHECK(!filter_matches(filter, "a/b"));
  CHECK(filter_matches("+/neuron", "/neuron"));
  CHECK(!filter_matches("#", "$SYS/uptime"));
}

TEST_CASE("zerk's own topics are told apart from what it takes in") {
  const auto kind = [](const std::string& rest) { return classify_topic("a/b", "zerk/a%2Fb/" + rest).value().kind; };
  CHECK(kind("register") == TopicKind::asset_register);
  CHECK(kind("complete") == TopicKind::complete);
  for (const auto* rest : {"register/result", "orders/lube", "state/a/b", "status"})
    CHECK(kind(rest) == TopicKind::outgoing);
  for (const auto* rest : {"stock/x", "telemetry//DE", "stores/a/b", "other"}) CHECK(kind(rest) == TopicKind::unknown);
  CHECK(!classify_topic("plant", "zerk/plant2/register"));
}

}  // namespace zerk::test
