#include "connectors/http/access/secrets.hpp"

#include <fmt/format.h>
#include <sodium.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "scheduler/core/text.hpp"

namespace zerk {
namespace {

constexpr std::ptrdiff_t shortest_password = 8;
constexpr std::size_t longest_password_bytes = 1024;

void start_sodium() {
  if (sodium_init() < 0) throw std::runtime_error("libsodium cannot start");
}

std::string argon2id(std::string_view password) {
  start_sodium();
  std::array<char, crypto_pwhash_STRBYTES> hash{};
  if (crypto_pwhash_str_alg(hash.data(), password.data(), password.size(), crypto_pwhash_OPSLIMIT_INTERACTIVE,
                            crypto_pwhash_MEMLIMIT_INTERACTIVE, crypto_pwhash_ALG_ARGON2ID13) != 0) {
    throw std::runtime_error("there is not enough memory to hash a password");
  }
  return hash.data();
}

}  // namespace

Result<std::string> hash_password(std::string_view password) {
  if (!is_utf8(password)) return refuse("the password is not UTF-8 text, so no browser could send it");
  const auto characters = std::ranges::count_if(password, [](unsigned char c) { return (c & 0xC0) != 0x80; });
  if (characters < shortest_password) return refuse("the password needs at least {} characters", shortest_password);
  if (password.size() > longest_password_bytes) return refuse("the password is over {} bytes", longest_password_bytes);
  return argon2id(password);
}

bool password_matches(const std::string& hash, std::string_view password) {
  if (hash.empty()) {
    argon2id(password);
    return false;
  }
  start_sodium();
  return crypto_pwhash_str_verify(hash.c_str(), password.data(), password.size()) == 0;
}

std::string new_token() {
  start_sodium();
  std::array<unsigned char, 32> bytes{};
  randombytes_buf(bytes.data(), bytes.size());
  return fmt::format("zerk_{:02x}", fmt::join(bytes, ""));
}

std::string token_digest(std::string_view token) {
  std::array<unsigned char, crypto_hash_sha256_BYTES> digest{};
  crypto_hash_sha256(digest.data(), reinterpret_cast<const unsigned char*>(token.data()), token.size());
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

std::string csrf_token(std::string_view session_token) { return token_digest(fmt::format("csrf {}", session_token)); }

bool same_secret(std::string_view a, std::string_view b) {
  return a.size() == b.size() && sodium_memcmp(a.data(), b.data(), a.size()) == 0;
}

}  // namespace zerk
