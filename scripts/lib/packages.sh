# shellcheck shell=bash
# The Debian packages that each job needs, and how to get the missing ones.

# shellcheck disable=SC2034  # The scripts that source this file use the lists.
build_packages=(
  g++ cmake ninja-build ccache mold pkg-config tzdata ca-certificates
  libboost1.81-dev libboost-json1.81-dev libboost-url1.81-dev
  libsqlite3-dev libsqlitecpp-dev libpaho-mqtt-dev libpaho-mqttpp-dev libssl-dev
  libspdlog-dev libfmt-dev libexpected-dev libtomlplusplus-dev libcli11-dev libabsl-dev
  libzip-dev libpugixml-dev libxlsxwriter-dev libprotozero-dev libcurl4-openssl-dev libsodium-dev libsystemd-dev
  zlib1g-dev libutf8proc-dev libdeflate-dev libsimdjson-dev catch2 librapidcheck-dev
)
# A Node.js from elsewhere brings its own npm, and conflicts with Debian's.
command -v npm >/dev/null || build_packages+=(nodejs npm)
demo_packages=(mosquitto)
packaging_packages=(dpkg-dev)
test_packages=(mosquitto mosquitto-clients tinyproxy-bin openssl curl chromium python3-aiosmtpd)
lint_packages=(clang-format-19 clang-tidy-19 shellcheck git)
fuzz_packages=(clang-19 libclang-rt-19-dev llvm-19)

need_packages() {
  if ! command -v dpkg-query >/dev/null; then
    echo "This is not Debian, so nothing is installed for you. Needed, by their Debian 12 names: $*" >&2
    return 0
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] || missing+=("$package")
  done
  ((${#missing[@]})) || return 0
  if ((EUID == 0)); then
    echo "Installing Debian packages: ${missing[*]}" >&2
  elif command -v sudo >/dev/null; then
    echo "Installing Debian packages through sudo, which may ask for your password: ${missing[*]}" >&2
    as_root=(sudo)
  else
    echo "Packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
    return 1
  fi
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
