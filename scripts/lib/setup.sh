# shellcheck shell=bash
# What the scripts share. Each need_* function installs one thing if it is missing, and says so.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit

readonly WASM_TARGET=wasm32-unknown-unknown
readonly TRUNK_VERSION=0.21.14
readonly WASM_PACK_VERSION=0.15.1
readonly MDBOOK_VERSION=0.5.4
readonly NODE_VERSION=20
readonly OCP_VERSION=8.0.1.1.0

# Tools go here and not in ~/.cargo/bin, where they would replace the user's own versions.
readonly CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/steplens
export PATH=$CACHE/bin:$CACHE/node_modules/.bin:$PATH

say() { printf '\n==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

as_root() { if [[ $EUID == 0 ]]; then "$@"; else sudo "$@"; fi; }

apt_install() {
  [[ -n ${apt_is_fresh:-} ]] || as_root apt-get update -qq
  apt_is_fresh=yes
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# system_install WHAT 'APT PACKAGES' 'DNF PACKAGES' 'BREW PACKAGES'
# shellcheck disable=SC2086
system_install() {
  say "Installing $1"
  if has apt-get; then apt_install $2
  elif has dnf; then as_root dnf install -y -q $3
  elif has brew; then brew install $4
  else fail "install $1 with your package manager, and run this again"
  fi
}

has_wasm_target() {
  compgen -G "$(rustc --print target-libdir --target $WASM_TARGET 2>/dev/null)/libstd-*.rlib" >/dev/null
}

need_wasm_target() {
  has cargo || fail "install Rust first: https://rustup.rs"
  has_wasm_target && return
  has rustup || fail "this Rust has no $WASM_TARGET target, and no rustup to add it with"
  if ! RUSTUP_TOOLCHAIN=wasm RUSTUP_AUTO_INSTALL=0 has_wasm_target; then
    say "Installing the $WASM_TARGET target"
    rustup target add $WASM_TARGET && return
    has apt-get || fail "rustup could not add the target"
    say "rustup cannot download it. Making a toolchain from Debian's packages, in $CACHE"
    # shellcheck source=scripts/lib/debian-rust.sh
    source scripts/lib/debian-rust.sh
    make_debian_toolchain "$CACHE/rust"
  fi
  export RUSTUP_TOOLCHAIN=wasm
}

# need_cargo_tool COMMAND CRATE VERSION [FLAG...]
need_cargo_tool() {
  local command=$1 crate=$2 version=$3
  [[ $("$command" --version 2>/dev/null) == *[\ v]"$version"* ]] && return
  say "Installing $crate $version in $CACHE (a few minutes, once)"
  # The tools only drive other programs, so an unoptimised build saves far more time than it costs.
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=false CARGO_TARGET_DIR=$CACHE/build \
    cargo install --quiet --force --root "$CACHE" "$crate" --version "$version" "${@:4}"
  hash -r
}

need_site_tools() {
  need_wasm_target
  need_node
  has xz || system_install xz xz-utils xz xz
  # The command must be of the very version of the crate.
  need_cargo_tool wasm-bindgen wasm-bindgen-cli "$(grep -A1 -x 'name = "wasm-bindgen"' Cargo.lock | tail -1 | cut -d'"' -f2)"
  need_cargo_tool trunk trunk $TRUNK_VERSION --locked
}

need_wasm_pack() { need_cargo_tool wasm-pack wasm-pack $WASM_PACK_VERSION --locked; }

need_mdbook() { need_cargo_tool mdbook mdbook $MDBOOK_VERSION --locked --no-default-features --features search; }

# find_program VARIABLE NAME...: exports the first program that there is, and the variable's own comes first.
find_program() {
  local variable=$1 name path
  for name in "${!variable:-}" "${@:2}"; do
    path=$(command -v "$name") && export "$variable=$path" && return
  done
  return 1
}

find_chromium() { find_program CHROME chromium chromium-browser google-chrome "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; }
find_firefox() { find_program FIREFOX firefox firefox-esr /Applications/Firefox.app/Contents/MacOS/firefox; }

need_browser() {
  find_chromium && has chromedriver && return
  system_install "Chromium and ChromeDriver" "chromium chromium-driver fonts-liberation" "chromium chromedriver" "google-chrome chromedriver"
  find_chromium || fail "no Chromium was found: set CHROME to its path"
}

need_firefox() {
  find_firefox && return
  system_install Firefox firefox-esr firefox firefox
  find_firefox || fail "no Firefox was found: set FIREFOX to its path"
}

need_node() {
  has npm || system_install "Node.js" "nodejs npm" "nodejs npm" node
  if (($(node -p 'parseInt(process.versions.node)') < NODE_VERSION)); then
    say "Installing Node.js $NODE_VERSION in $CACHE: the system's is older"
    npm install --silent --prefix "$CACHE" "node@$NODE_VERSION"
    hash -r
  fi
  [[ node_modules/.package-lock.json -nt package-lock.json ]] && return
  say "Installing the npm packages of the bundler, the browser tests and the linters"
  npm ci --silent --no-audit --no-fund
}

need_occt() {
  "$CACHE/occt/bin/pip" show cadquery-ocp-novtk 2>/dev/null | grep -x "Version: $OCP_VERSION" >/dev/null && return
  python3 -c 'import ensurepip' 2>/dev/null || system_install Python "python3 python3-venv" python3 python
  say "Installing Open CASCADE in $CACHE (400 MB, once)"
  python3 -m venv "$CACHE/occt"
  "$CACHE/occt/bin/pip" install --quiet --disable-pip-version-check "cadquery-ocp-novtk==$OCP_VERSION"
  "$CACHE/occt/bin/python" -c 'import OCP' 2>/dev/null || system_install "OpenGL, which it links" libgl1 mesa-libGL mesa
}

# Trunk would download its own wasm-bindgen unless it is offline, and then cargo could fetch nothing.
trunk_offline() {
  cargo fetch --quiet --locked
  trunk "$@" --release --offline
}

# Builds the command and xtask in $PROGRAMS. These flags reuse the native tests' libraries: others would compile them anew, for minutes.
build_programs() {
  cargo build --quiet --locked --workspace --exclude steplens-web --bins --tests
  export PROGRAMS=${CARGO_TARGET_DIR:-target}/debug
}
