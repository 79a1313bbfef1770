# shellcheck shell=bash
# Installs the packages of prebuilt.txt, without conda. A caller tests the result and falls back on another
# source, which turns `set -e` off here: so each step is checked, and a failure says why.

readonly CONDA_FORGE=${STEPLENS_CONDA_FORGE:-https://conda.anaconda.org/conda-forge}

# install_prebuilt TOOL PROGRAM PART DESTINATION: unpacks the tool's packages into one folder, sees that
# bin/PROGRAM runs there, and moves PART of that folder to DESTINATION.
install_prebuilt() (
  local tool=$1 program=$2 part=$3 destination=$4 platform packages checksum path
  platform=$(uname -s)-$(uname -m)
  packages=$(awk -v tool="$tool" -v platform="$platform" '$1 == tool && $2 == platform { print $3, $4 }' scripts/lib/prebuilt.txt)
  [[ $packages ]] || { say "No prebuilt $tool is listed for $platform"; exit 1; }

  for command in curl unzip zstd; do
    has $command || (system_install $command $command $command $command) || give_up "a prebuilt $tool needs $command"
  done

  # The last step is a rename within one file system, so an interrupted run installs nothing.
  mkdir -p "$CACHE/bin" && work=$(mktemp -d "$CACHE/partial.XXXXXX") && mkdir "$work/root" || exit
  trap 'rm -rf "$work"' EXIT
  while read -r checksum path; do
    say "Downloading $(basename "$path" .conda) from conda-forge"
    download "$CONDA_FORGE/$path" "$work/package" || give_up "could not download $CONDA_FORGE/$path"
    [[ $(sha256 "$work/package") == "$checksum" ]] || give_up "$path is discarded: its SHA-256 is not that in scripts/lib/prebuilt.txt"
    unpack_conda "$work/package" "$work/root" || give_up "could not unpack $path"
  done <<<"$packages"

  "$work/root/bin/$program" --version >/dev/null || give_up "the prebuilt $tool does not run on this system"
  if [[ -e $destination ]]; then mv "$destination" "$work/replaced" || exit; fi
  mv "$work/root/$part" "$destination"
)

# Leaves install_prebuilt, and not the script.
give_up() { printf 'warning: %s\n' "$*" >&2; exit 1; }

# download URL FILE: fails soon on a host that does not answer, or on a transfer that stalls.
download() {
  curl --fail --silent --show-error --location --connect-timeout 10 --speed-limit 1000 --speed-time 20 --output "$2" "$1"
}

sha256() { if has sha256sum; then sha256sum; else shasum -a 256; fi <"$1" | cut -d' ' -f1; }

# unpack_conda PACKAGE FOLDER: a .conda is a zip archive, whose files are in a member named pkg-*.tar.zst.
unpack_conda() { unzip -p "$1" 'pkg-*.tar.zst' | zstd --decompress --stdout | tar -x --no-same-owner -f - -C "$2"; }
