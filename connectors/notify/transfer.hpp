#pragma once
// Private to this folder: it brings in libcurl.

#include <curl/curl.h>

#include <filesystem>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "scheduler/core/result.hpp"
#include "scheduler/core/time.hpp"

namespace zerk {

struct TransferReply {
  long status = 0;  ///< The last one, of HTTP or SMTP.
  /// HTTP's headers of these names. Empty where there is none.
  std::string retry_after;
  std::string date;
};

/// One use of libcurl. Certificates are checked, redirects are not followed, and the answer's body is dropped.
class Transfer {
 public:
  Transfer(const std::string& url, const char* protocols, const std::optional<std::filesystem::path>& ca_file,
           Duration timeout);

  template <class Value>
  void set(CURLoption option, Value value) {
    if (const auto code = curl_easy_setopt(curl_.get(), option, value); code != CURLE_OK) refused_option_ = code;
  }
  void set_list(CURLoption option, const std::vector<std::string>& texts);

  /// An error may name the host, but never the rest of the URL.
  Result<TransferReply> perform(std::stop_token stop);

 private:
  std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> curl_;
  std::vector<std::unique_ptr<curl_slist, decltype(&curl_slist_free_all)>> lists_;
  CURLcode refused_option_ = CURLE_OK;
};

}  // namespace zerk
