# shellcheck shell=bash

# Where a CMake preset builds.
preset_folder() {
  if [[ $1 == release ]]; then echo build; else echo "build/$1"; fi
}
