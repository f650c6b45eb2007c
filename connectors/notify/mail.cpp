#include "connectors/notify/mail.hpp"

#include <fmt/chrono.h>

#include <algorithm>

#include "config/http_settings.hpp"
#include "connectors/notify/encoding.hpp"
#include "connectors/notify/helo_name.hpp"
#include "connectors/notify/transfer.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr std::size_t most_orders_in_mail = 100;
constexpr std::size_t most_mail_bytes = 100'000;
/// These keep a line within the 76 characters of RFC 2045 and RFC 2047.
constexpr std::size_t bytes_per_body_line = 57;
constexpr std::size_t bytes_per_encoded_word = 39;

std::string subject_header(std::string_view text) {
  const bool ascii = std::ranges::all_of(text, [](unsigned char c) { return c >= ' ' && c < 0x7F; });
  if (ascii && text.find("=?") == std::string_view::npos) return std::string(text);
  std::vector<std::string> encoded;
  while (!text.empty()) {
    std::size_t size = std::min(bytes_per_encoded_word, text.size());
    while (size > 1 && size < text.size() && (text[size] & 0xC0) == 0x80) --size;
    encoded.push_back(fmt::format("=?UTF-8?B?{}?=", to_base64(text.substr(0, size))));
    text.remove_prefix(size);
  }
  return join(encoded, "\r\n ");
}

std::size_t give_mail(char* buffer, std::size_t size, std::size_t count, void* unsent) {
  auto& rest = *static_cast<std::string_view*>(unsent);
  const std::size_t given = rest.copy(buffer, size * count);
  rest.remove_prefix(given);
  return given;
}

/// The server's 4xx and 5xx replies. Each is empty where there was none.
struct Objections {
  enum class Step : std::uint8_t { other, recipient, content };

  Step step = Step::other;
  std::vector<std::string> to_recipients;  ///< One for each RCPT command, in order.
  std::string to_content;
  std::string last;
};

/// libcurl does not say which address a server refused, but its trace has each command and each line of a reply.
int note_objection(CURL*, curl_infotype type, char* data, std::size_t size, void* noted) {
  using Step = Objections::Step;
  auto& objections = *static_cast<Objections*>(noted);
  const std::string_view line(data, size);
  if (type == CURLINFO_HEADER_OUT) {
    objections.step = line.starts_with("RCPT ")    ? Step::recipient
                      : line.starts_with("DATA\r") ? Step::content
                                                   : Step::other;
    if (objections.step == Step::recipient) objections.to_recipients.emplace_back();
  } else if (type == CURLINFO_HEADER_IN && (line.starts_with('4') || line.starts_with('5'))) {
    objections.last = printable(trim(line));
    if (objections.step == Step::other) return 0;
    // The first line of a long reply gives the cause.
    auto& reply = objections.step == Step::recipient ? objections.to_recipients.back() : objections.to_content;
    if (reply.empty()) reply = objections.last;
  }
  return 0;
}

/// A refusal of the content holds for every address that the server had accepted.
std::vector<RefusedAddress> refused_addresses(const std::vector<std::string>& recipients, const Objections& objections,
                                              std::string_view server) {
  std::vector<RefusedAddress> refused;
  for (std::size_t i = 0; i < std::min(recipients.size(), objections.to_recipients.size()); ++i) {
    const auto& reply = objections.to_recipients[i].empty() ? objections.to_content : objections.to_recipients[i];
    if (reply.empty()) continue;
    const bool for_good = reply.starts_with('5');
    refused.push_back({recipients[i], for_good,
                       fmt::format("mail server {} refused the mail to {} {}: {}", server, recipients[i],
                                   for_good ? "for good" : "for now", reply)});
  }
  return refused;
}

}  // namespace

std::string compose_mail(const Receiver& receiver, const Bulletin& bulletin) {
  auto wording = word_bulletin(bulletin, most_orders_in_mail, most_mail_bytes);
  if (!bulletin.from.app_url.empty()) wording.paragraphs.push_back(bulletin.from.app_url);
  const std::string& from = receiver.mail.from;
  std::string mail = fmt::format(
      "Date: {:%a, %d %b %Y %T} +0000\r\nFrom: zerk <{}>\r\nTo: {}\r\nSubject: {}\r\nMessage-ID: <{}{}>\r\n"
      "Auto-Submitted: auto-generated\r\n{}MIME-Version: 1.0\r\nContent-Type: text/plain; charset=utf-8\r\n"
      "Content-Transfer-Encoding: base64\r\n\r\n",
      fmt::gmtime(unix_ms(bulletin.at) / 1000), from, join(receiver.to, ",\r\n "), subject_header(wording.title),
      bulletin_id(bulletin), from.substr(from.find('@')), wording.urgent ? "Importance: high\r\n" : "");
  const std::string text = join(wording.paragraphs, "\n\n");
  const std::string body = join(split(text, '\n'), "\r\n") + "\r\n";
  for (std::size_t done = 0; done < body.size(); done += bytes_per_body_line) {
    mail += to_base64(body.substr(done, bytes_per_body_line)) + "\r\n";
  }
  return mail;
}

SendOutcome send_mail(const Receiver& receiver, const Bulletin& bulletin, std::stop_token stop) {
  const MailServer& server = receiver.mail;
  const std::string address = host_and_port({server.host, server.port});
  const std::string mail = compose_mail(receiver, bulletin);
  std::string_view unsent = mail;
  const auto recipients = bulletin.only_to.empty() ? receiver.to : std::vector{bulletin.only_to};
  Objections objections;

  // libcurl gives the URL's path in EHLO. With none, it gives the machine's name without its domain.
  const std::string url =
      fmt::format("{}://{}/{}", server.security == MailSecurity::tls ? "smtps" : "smtp", address, helo_name(server));
  Transfer transfer(url, "smtp,smtps", server.ca_file, receiver.timeout);
  if (server.security != MailSecurity::none) transfer.set(CURLOPT_USE_SSL, static_cast<long>(CURLUSESSL_ALL));
  if (!server.username.empty()) {
    transfer.set(CURLOPT_USERNAME, server.username.c_str());
    transfer.set(CURLOPT_PASSWORD, server.password.c_str());
  }
  transfer.set(CURLOPT_MAIL_FROM, server.from.c_str());
  transfer.set_list(CURLOPT_MAIL_RCPT, recipients);
  // The three Ls are libcurl 7.88's own spelling. Later versions keep it as an alias.
  transfer.set(CURLOPT_MAIL_RCPT_ALLLOWFAILS, 1L);
  transfer.set(CURLOPT_UPLOAD, 1L);
  transfer.set(CURLOPT_READFUNCTION, give_mail);
  transfer.set(CURLOPT_READDATA, &unsent);
  transfer.set(CURLOPT_DEBUGFUNCTION, note_objection);
  transfer.set(CURLOPT_DEBUGDATA, &objections);
  transfer.set(CURLOPT_VERBOSE, 1L);

  const auto sent = transfer.perform(std::move(stop));
  auto refused = refused_addresses(recipients, objections, address);
  if (sent) return {.refused = std::move(refused)};
  if (refused.size() < recipients.size()) {
    return {fmt::format("mail server {}: {}{}", address, sent.error().message,
                        objections.last.empty() ? "" : "; it said " + objections.last)};
  }
  std::string error;
  for (const auto& each : refused) error += (error.empty() ? "" : "; ") + each.message;
  return {std::move(error), std::move(refused)};
}

}  // namespace zerk
