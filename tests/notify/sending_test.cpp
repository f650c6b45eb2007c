#include "connectors/notify/deliver.hpp"
#include "connectors/notify/helo_name.hpp"
#include "connectors/notify/webhook.hpp"
#include "daemon/notify/survey.hpp"
#include "far_end.hpp"
#include "tests/support/times.hpp"

namespace zerk::test {
namespace {

constexpr const char* mail_login = "username = 'zerk'\npassword = 'mail password'\n";

Result<std::string> send_about(const std::string& toml, const std::string& asset = "P-1", int orders = 1) {
  const auto settings = parse_settings(toml, {});
  if (!settings) FAIL(settings.error().message);
  const Time now = at("2026-03-02 12:00");
  Bulletin bulletin{letterhead_of(*settings), "crew", Occasion::immediate, now};
  bulletin.items.resize(orders, {{}, order_for(asset, Priority::urgent, now, now + one_day)});
  return deliver(settings->receivers.at(0), bulletin, {}).summary();
}

std::string why_not(const Result<std::string>& sent) { return sent ? "it was sent" : sent.error().message; }

TEST_CASE("mail goes encrypted and logged in, by STARTTLS and by implicit TLS") {
  const bool implicit = GENERATE(false, true);
  const FarEnd server(implicit ? "smtps" : "starttls");
  const std::string settings = server.mail_settings(implicit ? "tls" : "starttls");
  CHECK_THAT(why_not(send_about(settings + mail_login)), says("certificate"));
  const auto wrong = why_not(send_about(settings + server.trust() + "username = 'zerk'\npassword = 'not it'"));
  CHECK_THAT(wrong, says("535") && !says("not it"));
  CHECK(server.received().empty());

  CHECK(send_about(settings + server.trust() + mail_login) == "");
  const auto mail = server.received().at(0);
  CHECK(mail.at("encrypted") == true);
  CHECK(mail.at("logged_in") == true);
  CHECK(text_at(mail, "/headers/subject") == "[plant] P-1 DE: grease (urgent)");
  CHECK(text_at(mail, "/headers/date") == "Mon, 02 Mar 2026 12:00:00 +0000");
  CHECK_THAT(text_at(mail, "/body"), says("12.5 g") && says("due 2026-03-03 12:00"));
}

TEST_CASE("mail is withheld from a server with no STARTTLS, or with another name's certificate") {
  const FarEnd server(GENERATE("smtp", "starttls"), "DNS:other.example");
  CHECK_FALSE(send_about(server.mail_settings("starttls") + server.trust() + mail_login));
  CHECK(server.received().empty());
}

TEST_CASE("one refused address keeps the mail from no other") {
  const FarEnd server("smtp");
  CHECK_THAT(send_about(server.mail_settings("none", "'gone@example.com', 'lube@example.com'")).value(), says("550"));
  CHECK(server.received().at(0).at("to") == boost::json::array{"lube@example.com"});
  CHECK_THAT(why_not(send_about(server.mail_settings("none", "'gone@example.com'"))), says("No such mailbox"));
}

TEST_CASE("EHLO gives the name in the settings, or else a full name or an address") {
  const FarEnd server("smtp");
  for (const std::string name : {"zerk.plant.example.com", "[192.0.2.7]", "[IPv6:2001:db8::7]"}) {
    REQUIRE(send_about(server.mail_settings("none") + fmt::format("helo_name = '{}'", name)));
    CHECK(text_at(server.received().back(), "/helo") == name);
  }
  REQUIRE(send_about(server.mail_settings("none")));
  const MailServer local{.host = "127.0.0.1"};
  CHECK(text_at(server.received().back(), "/helo") == helo_name(local));
  CHECK(helo_name(local, "zerk.plant.example.com") == "zerk.plant.example.com");
  CHECK(helo_name(local, "localhost") == "[127.0.0.1]");
}

TEST_CASE("names stay text in a mail's headers") {
  const FarEnd server("smtp");
  for (const auto* name : {"P-1\r\nBcc: x@example.com", "P\r\n.\r\nQUIT", "=?UTF-8?B?eA==?=", "<b>=1+1",
                           "Lüfter 送風機 送風機 送風機 送風機"}) {
    REQUIRE(send_about(server.mail_settings("none"), name));
    const auto mail = server.received().back();
    CHECK(text_at(mail, "/headers/subject") == fmt::format("[plant] {} DE: grease (urgent)", printable(name)));
    CHECK_FALSE(mail.at("headers").as_object().contains("bcc"));
  }
}

TEST_CASE("a webhook is signed, over HTTPS whose certificate is checked") {
  const FarEnd server("https");
  CHECK_THAT(why_not(send_about(server.hook_settings("cmms"))), says("certificate") && !says("/cmms"));
  REQUIRE(send_about(server.hook_settings("cmms") + server.trust() + "token = 'abc'", "P\n\"1\""));
  const auto post = server.received().at(0);
  CHECK(post.at("signed") == true);
  CHECK(text_at(post, "/headers/authorization") == "Bearer abc");
  CHECK(text_at(boost::json::parse(text_at(post, "/body")), "/orders/0/asset") == "P\n\"1\"");
}

TEST_CASE("a whsec_ secret is the key in base64") {
  CHECK(webhook_signature("whsec_a2V5", "id", 1, "{}") == webhook_signature("key", "id", 1, "{}"));
}

TEST_CASE("a redirect is not followed, and silence ends at the timeout") {
  const FarEnd server("http");
  CHECK_THAT(why_not(send_about(server.hook_settings("moved"))), says("307"));
  CHECK(server.received().size() == 1);
  CHECK_THAT(why_not(send_about(server.hook_settings("hang") + "timeout = '1s'")), says("timed out"));
}

TEST_CASE("the presets keep names as text, and stay short") {
  const FarEnd server("http");
  const auto post = [&](const char* kind, int orders) {
    REQUIRE(send_about(server.hook_settings("chat", kind), "<!channel> [é](x)\nX: y", orders));
    return server.received().back();
  };
  const auto ntfy = post("ntfy", 1);
  CHECK_THAT(text_at(ntfy, "/headers/title"), says("<!channel> [é](x)") && !says("\n"));
  CHECK(text_at(ntfy, "/headers/priority") == "urgent");
  CHECK_THAT(text_at(post("slack", 1), "/body"), says("&lt;!channel&gt;") && !says("<!"));
  const auto card = boost::json::parse(text_at(post("teams", 1), "/body"));
  CHECK(text_at(card, "/attachments/0/content/body/1/inlines/0/type") == "TextRun");
  CHECK_THAT(text_at(card, "/attachments/0/content/body/1/inlines/0/text"), says("[é](x)"));

  const auto many = text_at(post("ntfy", 5000), "/body");
  CHECK(many.size() < 4096);
  CHECK_THAT(many, says("4990 more orders"));
}

TEST_CASE("faults in receivers' settings are named, and no secret is") {
  const auto [toml, words] = GENERATE(table<std::string, std::string>({
      {"kind = 'mail'\nto = ['a@example.com']", "[mail]"},
      {"kind = 'mail'\nto = [\"a@example.com\\nBcc: b\"]", "plain addresses"},
      {"kind = 'webhook'\nurl = 'https://example.com'\nsecret = 'hush'", "at least 16"},
      {"kind = 'slack'\nurl = 'ftp://example.com/hush'", "http://"},
      {"kind = 'mqtt'\ntopic = 'a/#'", "no + or #"},
      {"kind = 'mqtt'\ntopic = 'a'", "[broker]"},
      {"[mail]\nhelo_name = \"a\\r\\nQUIT\"", "a host name such as"},
      {"[mail]\nhelo_name = '192.0.2.7'", "[192.0.2.7]"},
      {"digest_at = '25:00'", "time of day"},
      {"immediate = ['soon']", "not one of"},
      {"[mail]\nhost = 'example.com'\nsecurity = 'none'\nusername = 'a'\npassword = 'hush'", "in the clear"},
  }));
  const auto settings = parse_settings("[[notify]]\nname = 'crew'\n" + toml, {});
  REQUIRE_FALSE(settings);
  CHECK_THAT(settings.error().message, says(words) && !says("hush"));
}

}  // namespace
}  // namespace zerk::test
