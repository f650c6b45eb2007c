#include "connectors/notify/webhook.hpp"

#include <boost/json.hpp>

#include "connectors/notify/encoding.hpp"
#include "connectors/notify/rules.hpp"
#include "connectors/notify/transfer.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

using JsonArray = boost::json::array;
using JsonObject = boost::json::object;

constexpr const char* json_content = "Content-Type: application/json";
constexpr std::size_t most_orders_in_chat = 10;
/// ntfy turns a message over 4096 bytes into an attachment.
constexpr std::size_t most_chat_bytes = 3600;

WebhookPost signed_post(const Receiver& receiver, const Bulletin& bulletin) {
  const std::string id = bulletin_id(bulletin);
  const std::int64_t unix_s = unix_ms(bulletin.at) / 1000;
  const std::string body = bulletin_json(bulletin);
  return {{json_content, "webhook-id: " + id, fmt::format("webhook-timestamp: {}", unix_s),
           "webhook-signature: " + webhook_signature(receiver.secret, id, unix_s, body)},
          body};
}

WebhookPost ntfy_post(const Wording& wording, const std::string& app_url) {
  WebhookPost post{
      {"Content-Type: text/plain; charset=utf-8", fmt::format("Title: =?UTF-8?B?{}?=", to_base64(wording.title)),
       wording.urgent ? "Priority: urgent" : "Priority: default"},
      join(wording.paragraphs, "\n\n")};
  if (!app_url.empty()) post.headers.push_back("Click: " + app_url);
  return post;
}

/// Escapes angle brackets, because Slack reads the text between them as a mention or a link.
std::string slack_escaped(std::string_view text) {
  std::string escaped;
  for (const char c : text) escaped += c == '&' ? "&amp;" : c == '<' ? "&lt;" : c == '>' ? "&gt;" : std::string(1, c);
  return escaped;
}

WebhookPost slack_post(const Wording& wording, const std::string& app_url) {
  JsonArray blocks;
  const auto add = [&](const JsonObject& text) { blocks.push_back(JsonObject{{"type", "section"}, {"text", text}}); };
  const auto add_plain = [&](const std::string& text) {
    add({{"type", "plain_text"}, {"text", slack_escaped(text)}, {"emoji", false}});
  };
  add_plain(wording.title);
  blocks.push_back(JsonObject{{"type", "divider"}});
  for (const auto& paragraph : wording.paragraphs) add_plain(paragraph);
  if (!app_url.empty()) add({{"type", "mrkdwn"}, {"text", fmt::format("<{}|Open zerk>", app_url)}});
  const JsonObject message{{"text", slack_escaped(wording.title)}, {"mrkdwn", false}, {"blocks", std::move(blocks)}};
  return {{json_content}, boost::json::serialize(message)};
}

WebhookPost teams_post(const Wording& wording, const std::string& app_url) {
  JsonArray body;
  // Use a TextRun, because Teams would read users' text in a TextBlock as Markdown.
  const auto add = [&](std::string_view line, const char* weight, const char* spacing) {
    const JsonObject run{{"type", "TextRun"}, {"text", line}, {"weight", weight}};
    body.push_back(JsonObject{{"type", "RichTextBlock"}, {"spacing", spacing}, {"inlines", JsonArray(1, run)}});
  };
  add(wording.title, "Bolder", "None");
  for (const auto& paragraph : wording.paragraphs) {
    const char* spacing = "Medium";
    for (const auto line : split(paragraph, '\n')) add(line, "Default", std::exchange(spacing, "None"));
  }
  JsonObject card{{"type", "AdaptiveCard"}, {"version", "1.2"}, {"body", std::move(body)}};
  if (!app_url.empty()) {
    card["actions"] = JsonArray(1, JsonObject{{"type", "Action.OpenUrl"}, {"title", "Open zerk"}, {"url", app_url}});
  }
  const JsonObject attachment{{"contentType", "application/vnd.microsoft.card.adaptive"}, {"content", std::move(card)}};
  return {{json_content},
          boost::json::serialize(JsonObject{{"type", "message"}, {"attachments", JsonArray(1, attachment)}})};
}

std::optional<Time> parse_http_date(const std::string& text) {
  const std::time_t unix_s = curl_getdate(text.c_str(), nullptr);
  return unix_s < 0 ? std::nullopt : std::optional(Time(std::chrono::seconds(unix_s)));
}

/// Retry-After gives seconds or a date (RFC 9110, 10.2.3). A date counts from the reply's own, since clocks differ.
std::optional<Duration> wait_asked_for(const TransferReply& reply, Time now) {
  const std::string_view text = trim(reply.retry_after);
  std::optional<Duration> wait;
  if (const auto seconds = parse_number(text)) {
    wait = from_hours(*seconds / 3600);
  } else if (const auto until = parse_http_date(reply.retry_after)) {
    wait = *until - parse_http_date(reply.date).value_or(now);
  }
  return wait > Duration(0) ? std::optional(std::min(*wait, longest_retry_after)) : std::nullopt;
}

}  // namespace

WebhookPost compose_webhook(const Receiver& receiver, const Bulletin& bulletin) {
  const auto worded = [&] { return word_bulletin(bulletin, most_orders_in_chat, most_chat_bytes); };
  switch (receiver.kind) {
    case ReceiverKind::ntfy: return ntfy_post(worded(), bulletin.from.app_url);
    case ReceiverKind::slack: return slack_post(worded(), bulletin.from.app_url);
    case ReceiverKind::teams: return teams_post(worded(), bulletin.from.app_url);
    default: return signed_post(receiver, bulletin);
  }
}

std::string webhook_signature(std::string_view secret, std::string_view id, std::int64_t unix_s,
                              std::string_view body) {
  constexpr std::string_view prefix = "whsec_";
  const auto decoded = secret.starts_with(prefix) ? from_base64(secret.substr(prefix.size())) : std::nullopt;
  return "v1," +
         to_base64(hmac_sha256(decoded.value_or(std::string(secret)), fmt::format("{}.{}.{}", id, unix_s, body)));
}

SendOutcome send_webhook(const Receiver& receiver, const Bulletin& bulletin, std::stop_token stop) {
  WebhookPost post = compose_webhook(receiver, bulletin);
  if (!receiver.token.empty()) post.headers.push_back("Authorization: Bearer " + receiver.token);
  Transfer transfer(receiver.url, "http,https", receiver.ca_file, receiver.timeout);
  transfer.set(CURLOPT_USERAGENT, "zerk");
  transfer.set_list(CURLOPT_HTTPHEADER, post.headers);
  transfer.set(CURLOPT_POSTFIELDSIZE, static_cast<long>(post.body.size()));
  transfer.set(CURLOPT_POSTFIELDS, post.body.c_str());
  const auto reply = transfer.perform(std::move(stop));
  if (!reply) return {reply.error().message};
  const long status = reply->status;
  if (status / 100 == 2) return {};
  // The response's body is left out, because servers often repeat the URL there, and the URL may be a secret.
  SendOutcome outcome{.error = fmt::format("the receiver answered with HTTP status {}", status), .gone = status == 410};
  if (status == 429 || status == 503) outcome.retry_after = wait_asked_for(*reply, bulletin.at);
  if (status / 100 == 3) outcome.error += ", a redirect, which is not followed: give the final address as url";
  if (outcome.retry_after) outcome.error += ", and asked zerk to wait";
  if (outcome.gone) {
    outcome.error +=
        ": its url is gone, so zerk sends it no more. To start again, correct the url and reload the settings";
  }
  return outcome;
}

}  // namespace zerk
