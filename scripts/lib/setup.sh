# shellcheck shell=bash
# What the scripts share. Each need_* function installs one thing if it is missing, and says so.

cd "$(dirname "${BASH_SOURCE[0]}")/../.." || exit

readonly WASM_TARGET=wasm32-unknown-unknown
readonly NODE_VERSION=20
readonly OCP_VERSION=8.0.1.1.0

# Tools go here and not in ~/.cargo/bin, where they would replace the user's own versions.
readonly CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/steplens
export PATH=$CACHE/bin:$CACHE/node_modules/.bin:$PATH

# The packages whose tests run natively, as flags of cargo.
readonly NATIVE_PACKAGES=(--workspace --exclude 'steplens-web*' --exclude steplens-js)

# shellcheck source=scripts/lib/prebuilt.sh
source scripts/lib/prebuilt.sh

say() { printf '\n==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
has() { command -v "$1" >/dev/null; }

# in_parallel FUNCTION...: waits for all the functions, and fails if one does.
in_parallel() (
  # The output of the other functions may have buried the error by then.
  trap 'fail "a step failed: its error is above"' ERR
  (as_pipeline "$@")
)

# The stages of a pipeline run at once and stop on Ctrl-C, which jobs started with `&` ignore.
as_pipeline() { if (($#)); then "$1" >&2 | as_pipeline "${@:2}"; fi; }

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

need_rust() { has cargo || fail "install Rust first: https://rustup.rs"; }

need_wasm_target() {
  need_rust
  has_wasm_target && return
  has rustup || fail "this Rust has no $WASM_TARGET target, and no rustup to add it with"
  if ! RUSTUP_TOOLCHAIN=wasm RUSTUP_AUTO_INSTALL=0 has_wasm_target; then
    say "Installing the $WASM_TARGET target"
    rustup target add $WASM_TARGET && return
    say "rustup could not add the target. Installing a prebuilt Rust that has it, as the toolchain \"wasm\""
    install_prebuilt rust rustc "" "$CACHE/rust" || fail "neither rustup nor conda-forge gave the $WASM_TARGET target"
    rustup toolchain link wasm "$CACHE/rust"
  fi
  export RUSTUP_TOOLCHAIN=wasm
}

# has_version COMMAND PATTERN: whether the command is there, in a version that matches the glob.
has_version() {
  local version
  version=$("$1" --version 2>/dev/null | awk '{ sub(/^v/, "", $2); print $2 }') || return
  # shellcheck disable=SC2053
  [[ $version == $2 ]]
}

# compile_tool CRATE@VERSION [FLAG...]
compile_tool() {
  say "Compiling $1 into $CACHE (a few minutes, once)"
  # The tools run for seconds, so an unoptimised build saves far more time than it costs.
  CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=false CARGO_TARGET_DIR=$CACHE/build \
    cargo install --quiet --force --root "$CACHE" "$@"
}

# need_tool COMMAND PATTERN CRATE@VERSION [FLAG...]: takes the command that is there if its version matches
# the glob, or else a prebuilt one, or else compiles the crate.
need_tool() {
  local command=$1 pattern=$2
  if has_version "$command" "$pattern"; then
    [[ $(command -v "$command") == "$CACHE"/* ]] || say "Using $(command -v "$command")"
    return
  fi
  install_prebuilt "$command" "$command" "bin/$command" "$CACHE/bin/$command" || compile_tool "${@:3}"
  hash -r
}

need_trunk() { need_tool trunk '0.21.1[4-9]' trunk@0.21.14 --locked; }
need_wasm_pack() { need_tool wasm-pack '0.1[45].*' wasm-pack@0.15.1 --locked; }
need_mdbook() { need_tool mdbook '0.5.*' mdbook@0.5.4 --locked --no-default-features --features search; }

need_wasm_bindgen() {
  # The command must have exactly the version of the crate.
  local version
  version=$(grep -A1 -x 'name = "wasm-bindgen"' Cargo.lock | tail -1 | cut -d'"' -f2)
  # Its default feature is TLS, which only a remote WebDriver needs.
  need_tool wasm-bindgen "$version" "wasm-bindgen-cli@$version" --no-default-features
}

need_xz() { has xz || system_install xz xz-utils xz xz; }

need_site_tools() {
  need_wasm_target
  need_xz
  need_trunk
  need_npm
  in_parallel need_wasm_bindgen need_node
}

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

# Only Debian and its kin have a package of WebKit's driver. Elsewhere its test says that it was skipped.
need_webkit() {
  if has WebKitWebDriver && has xvfb-run || ! has apt-get; then return; fi
  say "Installing WebKit and Xvfb"
  apt_install webkit2gtk-driver xvfb xauth
}

need_libreoffice() { has soffice || system_install "LibreOffice Calc" libreoffice-calc-nogui libreoffice-calc libreoffice; }

need_npm() {
  has npm || system_install "Node.js" "nodejs npm" "nodejs npm" node
  if (($(node -p 'parseInt(process.versions.node)') < NODE_VERSION)); then
    say "Installing Node.js $NODE_VERSION in $CACHE: the system's is older"
    npm install --silent --prefix "$CACHE" "node@$NODE_VERSION"
    hash -r
  fi
}

# A stamp in node_modules names the set of packages that the last finished `npm ci` installed.
has_npm_packages() { [[ node_modules/.installed-$1 -nt package-lock.json ]]; }

# install_npm_packages SET [FLAG...]
install_npm_packages() {
  rm -f node_modules/.installed-*
  npm ci --loglevel=error --no-audit --no-fund "${@:2}" >/dev/null
  touch "node_modules/.installed-$1"
}

need_bundler_packages() {
  if has_npm_packages all || has_npm_packages bundler; then return; fi
  say "Installing the npm packages of the bundler"
  install_npm_packages bundler --omit=dev
}

# Node.js with all the npm packages.
need_node() {
  need_npm
  has_npm_packages all && return
  say "Installing the npm packages of the bundler, the browser tests and the linters"
  install_npm_packages all --include=dev
}

need_occt() {
  "$CACHE/occt/bin/pip" show cadquery-ocp-novtk 2>/dev/null | grep -x "Version: $OCP_VERSION" >/dev/null && return
  say "Installing Open CASCADE in $CACHE (400 MB, once)"
  pip_install occt "cadquery-ocp-novtk==$OCP_VERSION"
  "$CACHE/occt/bin/python" -c 'import OCP' 2>/dev/null || system_install "OpenGL, which it links" libgl1 mesa-libGL mesa
}

need_numpy() {
  "$CACHE/numpy/bin/python" -c 'import numpy' 2>/dev/null && return
  say "Installing NumPy in $CACHE"
  pip_install numpy 'numpy>=1.24,<3'
}

need_python_linters() {
  [[ -x $CACHE/linters/bin/ruff && -x $CACHE/linters/bin/mypy ]] && return
  say "Installing ruff and mypy in $CACHE"
  pip_install linters 'ruff==0.17.8' 'mypy==2.5.0'
}

# pip_install FOLDER PACKAGE...: installs them in a virtual environment of their own.
pip_install() {
  python3 -c 'import ensurepip' 2>/dev/null || system_install Python "python3 python3-venv" python3 python
  python3 -m venv "$CACHE/$1"
  "$CACHE/$1/bin/pip" install --quiet --disable-pip-version-check "${@:2}"
}

# build_modules PROFILE [FLAG...]: compiles the viewer's wasm modules together. Trunk would link them one after the other.
build_modules() { cargo build --locked --profile "$1" --target "$WASM_TARGET" --package steplens-web "${@:2}"; }

# Trunk reads the manifests of all the workspace's dependencies, even of those that the viewer does not use.
fetch_crates() { cargo fetch --quiet --locked; }

# Builds the release of the site in dist/site. Unless it is offline, Trunk downloads tools with no checksum.
build_site() {
  build_modules wasm --quiet
  fetch_crates
  trunk build --release --offline
}

# Builds the command and xtask in $PROGRAMS. These flags reuse the native tests' libraries: others would compile them anew, for minutes.
build_programs() {
  cargo build --quiet --locked "${NATIVE_PACKAGES[@]}" --bins --tests
  export PROGRAMS=${CARGO_TARGET_DIR:-target}/debug
}
