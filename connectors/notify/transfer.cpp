#include "connectors/notify/transfer.hpp"

#include <array>

#include "config/http_settings.hpp"
#include "config/proxy_variables.hpp"
#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

CURL* new_curl() {
  static const CURLcode started = curl_global_init(CURL_GLOBAL_DEFAULT);
  return started == CURLE_OK ? curl_easy_init() : nullptr;
}

std::size_t drop_body(char*, std::size_t size, std::size_t count, void*) { return size * count; }

int abort_when_stopped(void* stop, curl_off_t, curl_off_t, curl_off_t, curl_off_t) {
  return static_cast<std::stop_token*>(stop)->stop_requested() ? 1 : 0;
}

std::string reply_header(CURL* curl, const char* name) {
  curl_header* header = nullptr;
  return curl_easy_header(curl, name, 0, CURLH_HEADER, -1, &header) == CURLHE_OK ? header->value : "";
}

}  // namespace

Transfer::Transfer(const std::string& url, const char* protocols, const std::optional<std::filesystem::path>& ca_file,
                   Duration timeout)
    : curl_(new_curl(), curl_easy_cleanup) {
  set(CURLOPT_URL, url.c_str());
  set(CURLOPT_PROTOCOLS_STR, protocols);
  set(CURLOPT_NOSIGNAL, 1L);
  set(CURLOPT_TIMEOUT_MS, static_cast<long>(timeout.count()));
  set(CURLOPT_SSLVERSION, static_cast<long>(CURL_SSLVERSION_TLSv1_2));
  set(CURLOPT_WRITEFUNCTION, drop_body);
  if (ca_file) set(CURLOPT_CAINFO, ca_file->c_str());
  // libcurl reads no_proxy and its other variables by itself.
  const auto& [http, https] = proxy_variables();
  if (http && lower(url).starts_with("http:")) set(CURLOPT_PROXY, http->c_str());
  if (https && lower(url).starts_with("https:")) set(CURLOPT_PROXY, https->c_str());
  // Bypass any proxy for a loopback address: the proxy would connect to its own machine, not to this one.
  const std::string rest = url.substr(std::min(url.find("://"), url.size() - 3) + 3);
  if (is_loopback(host_of(rest.substr(0, rest.find('/'))))) set(CURLOPT_PROXY, "");
}

void Transfer::set_list(CURLoption option, const std::vector<std::string>& texts) {
  curl_slist* list = nullptr;
  for (const auto& text : texts) list = curl_slist_append(list, text.c_str());
  set(option, lists_.emplace_back(list, curl_slist_free_all).get());
}

Result<TransferReply> Transfer::perform(std::stop_token stop) {
  std::array<char, CURL_ERROR_SIZE> detail{};
  set(CURLOPT_ERRORBUFFER, detail.data());
  set(CURLOPT_NOPROGRESS, 0L);
  set(CURLOPT_XFERINFOFUNCTION, abort_when_stopped);
  set(CURLOPT_XFERINFODATA, &stop);
  const CURLcode code = refused_option_ != CURLE_OK ? refused_option_ : curl_easy_perform(curl_.get());
  TransferReply reply{0, reply_header(curl_.get(), "Retry-After"), reply_header(curl_.get(), "Date")};
  curl_easy_getinfo(curl_.get(), CURLINFO_RESPONSE_CODE, &reply.status);
  // Close first. libcurl then sends QUIT to a mail server and runs callbacks, whose data must still exist.
  curl_.reset();
  if (code == CURLE_OK) return reply;
  const bool plain = detail[0] == '\0' || code == CURLE_URL_MALFORMAT;
  return refuse("{}", printable(plain ? curl_easy_strerror(code) : detail.data()));
}

}  // namespace zerk
