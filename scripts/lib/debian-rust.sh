# shellcheck shell=bash
# For Debian 12 where rustup cannot download: unpacks Debian's rustc-web beside the machine's own
# Rust, compiles its standard library for wasm32, and links the result as the toolchain "wasm".

make_debian_toolchain() {
  local root=$1
  unpack_debian_compiler "$root"
  rustup toolchain link wasm "$root/usr"
  build_wasm_std "$root/usr/lib/rustlib/$WASM_TARGET/lib"
}

unpack_debian_compiler() {
  local root=$1 runtime llvm packages host_bin
  apt_install libgit2-1.5 libssh2-1
  runtime=$(apt-cache depends libstd-rust-web-dev | grep -om1 'libstd-rust-web-[0-9.]\+')
  llvm=$(apt-cache depends "$runtime" | grep -om1 'libllvm[0-9]\+')
  apt_install "$llvm" "lld-${llvm#libllvm}"

  packages=$(mktemp -d)
  chmod 777 "$packages"
  (cd "$packages" && apt-get download -qq rustc-web cargo-web rust-web-clippy rustfmt-web rust-web-src libstd-rust-web-dev "$runtime")
  mkdir -p "$root"
  for package in "$packages"/*.deb; do dpkg -x "$package" "$root"; done
  rm -r "$packages"

  # rustup puts only <toolchain>/lib on the loader's path.
  (cd "$root/usr/lib" && ln -sf ./*-linux-gnu/librustc_driver-*.so .)
  # Debian's rustc ships no linker for wasm32.
  host_bin=$root/usr/lib/rustlib/$(uname -m)-unknown-linux-gnu/bin
  mkdir -p "$host_bin"
  ln -sf "$(command -v "lld-${llvm#libllvm}")" "$host_bin/rust-lld"
}

build_wasm_std() {
  local destination=$1 work
  work=$(mktemp -d)
  (
    cd "$work" || exit
    cargo +wasm init -q --lib --vcs none --name sysroot_stub
    RUSTC_BOOTSTRAP=1 RUSTFLAGS='-Zforce-unstable-if-unmarked -Cembed-bitcode=yes' CARGO_TARGET_DIR=target \
      cargo +wasm build -q --release --target "$WASM_TARGET" -Zbuild-std=std,panic_abort,panic_unwind,test,proc_macro
  )
  # The folder appears whole or not at all, so an interrupted run is never taken for a finished one.
  mkdir -p "$destination.partial"
  find "$work/target/$WASM_TARGET/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libsysroot_stub*' \
    -exec cp -t "$destination.partial" {} +
  mv "$destination.partial" "$destination"
  rm -r "$work"
}
