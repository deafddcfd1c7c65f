# shellcheck shell=bash
# Sourced by the scripts beside it. Each `need_*` installs one thing unless it is there already.
# Tools go into a cache outside the checkout, so that a fresh clone reuses them.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
cache=${LOTPLAN_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/lotplan}
wasm_target=wasm32-unknown-unknown
# Must equal the wasm-bindgen version pinned in Cargo.toml.
bindgen_version=0.2.130
bindgen_releases=${LOTPLAN_BINDGEN_RELEASES:-https://github.com/wasm-bindgen/wasm-bindgen/releases/download}
# Must suit the wasm_split_helpers version pinned there.
split_version=0.2.4
export PATH=$cache/tools/bin:$root/node_modules/.bin:$PATH
cd "$root" || exit

say() { printf '==> %s\n' "$*" >&2; }
fail() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

as_root() {
  if [[ $(id -u) == 0 ]]; then "$@"; else sudo "$@"; fi
}

apt_install() {
  have apt-get || fail "install these first: $*"
  dpkg -s "$@" >/dev/null 2>&1 && return
  say "Installing Debian packages: $* (a minute or two)"
  as_root apt-get update -qq
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >/dev/null
}

# The first of these packages that the system has: Debian and Ubuntu name the browsers differently.
apt_install_one_of() {
  local package
  have apt-get || fail "install one of these first: $*"
  as_root apt-get update -qq
  for package in "$@"; do
    if [[ $(apt-cache policy "$package") =~ Candidate:\ [^\(] ]]; then
      apt_install "$package"
      return
    fi
  done
  fail "none of these can be installed: $*"
}

has_wasm_library() {
  local libdir
  libdir=$(rustc --print target-libdir --target $wasm_target 2>/dev/null) && compgen -G "$libdir/libstd-*.rlib" >/dev/null
}

# Debian ships a current compiler and its source, but no wasm32 standard library.
# Building that library into the compiler's sysroot lets plain `cargo build --target` work.
build_debian_wasm_library() {
  local libdir=/usr/lib/rustlib/$wasm_target/lib seed
  [[ $(cat $libdir/.built-by 2>/dev/null) == "$(rustc -V)" ]] && return
  say "Building Rust's standard library for WebAssembly (about two minutes, once)"
  seed=$(mktemp -d)
  mkdir "$seed/src"
  touch "$seed/src/lib.rs"
  printf '[package]\nname = "seed"\nversion = "0.0.0"\nedition = "2021"\n[profile.release]\npanic = "abort"\n' >"$seed/Cargo.toml"
  # The metadata tag keeps the library's own hashbrown and libc apart from the project's copies.
  (cd "$seed" && RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes __CARGO_DEFAULT_LIB_METADATA=sysroot \
    CARGO_TARGET_DIR=$seed/target cargo build --release --target $wasm_target -Zbuild-std=std,panic_abort,test)
  rm "$seed/target/$wasm_target/release/deps"/libseed-*
  rustc -V >"$seed/.built-by"
  as_root rm -rf $libdir
  as_root mkdir -p $libdir
  as_root cp "$seed/target/$wasm_target/release/deps"/*.{rlib,rmeta} "$seed/.built-by" $libdir
  rm -rf "$seed"
}

use_debian_rust() {
  local bin=$cache/debian-rust llvm tool
  apt_install rustc-web cargo-web rust-web-src rust-web-clippy rustfmt-web gcc libc6-dev
  llvm=$(/usr/bin/rustc -vV | sed -n 's/^LLVM version: \([0-9]*\).*/\1/p')
  apt_install "lld-$llvm"
  mkdir -p "$bin"
  for tool in cargo rustc rustdoc cargo-clippy clippy-driver cargo-fmt rustfmt; do
    ln -sf "/usr/bin/$tool" "$bin/$tool"
  done
  ln -sf "/usr/bin/lld-$llvm" "$bin/rust-lld"
  # Unless Cargo's home is on the path, Cargo looks there first and would run rustup's clippy.
  export PATH=$bin:$PATH:${CARGO_HOME:-$HOME/.cargo}/bin
  hash -r
  build_debian_wasm_library
}

need_rust() {
  # Once chosen, Debian's compiler needs its linker and clippy put on the path in every run.
  if [[ -d $cache/debian-rust ]]; then
    use_debian_rust
    return
  fi
  has_wasm_library && return
  if have rustup; then
    say "Asking rustup for the WebAssembly target"
    rustup target add $wasm_target && return
    say "rustup could not add it; using Debian's compiler instead"
  fi
  have apt-get || fail "install Rust from https://rustup.rs, then run this again"
  use_debian_rust
}

need_linters() {
  cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
  say "Asking rustup for clippy and rustfmt"
  rustup component add clippy rustfmt
}

# Unoptimised: these tools do little work, and their own release profiles take far longer to build.
cargo_install() {
  CARGO_PROFILE_RELEASE_LTO=false CARGO_PROFILE_RELEASE_OPT_LEVEL=0 \
    cargo install --force --root "$cache/tools" --target-dir "$cache/build" "$@"
}

# The makers' own build, which has the test runner too. It fails unless that can be had, and matches its checksum.
download_wasm_bindgen() (
  case $(uname -sm) in
    "Linux x86_64") platform=x86_64-unknown-linux-musl ;;
    "Linux aarch64") platform=aarch64-unknown-linux-gnu ;;
    "Darwin x86_64") platform=x86_64-apple-darwin ;;
    "Darwin arm64") platform=aarch64-apple-darwin ;;
    *_NT*" x86_64") platform=x86_64-pc-windows-msvc ;;
    *) return 1 ;;
  esac
  name=wasm-bindgen-$bindgen_version-$platform
  folder=$(mktemp -d)
  trap 'rm -rf "$folder"' EXIT
  cd "$folder" || return
  get() { curl --fail --location --connect-timeout 10 --remote-name "${@:2}" "$bindgen_releases/$bindgen_version/$1"; }
  get "$name.tar.gz.sha256sum" --silent || return
  say "Downloading wasm-bindgen $bindgen_version"
  get "$name.tar.gz" --progress-bar || return
  found=$(if have sha256sum; then sha256sum; else shasum -a 256; fi <"$name.tar.gz")
  if [[ ${found:0:64} != "$(head -c 64 "$name.tar.gz.sha256sum")" ]]; then
    say "The download does not match its checksum, and is not used"
    return 1
  fi
  mkdir -p "$cache/tools/bin" && tar -xzf "$name.tar.gz" && cp "$name"/wasm-bindgen* "$cache/tools/bin"
)

need_bindgen_tool() {
  [[ $("$1" --version 2>/dev/null) == *" $bindgen_version"* ]] && return
  download_wasm_bindgen && return
  say "Compiling $1 $bindgen_version, as no build of it could be downloaded (about two minutes, once)"
  cargo_install wasm-bindgen-cli --version $bindgen_version --bin "$1"
}

need_wasm_bindgen() { need_bindgen_tool wasm-bindgen; }

need_test_runner() { need_bindgen_tool wasm-bindgen-test-runner; }

need_wasm_split() {
  grep -qs "wasm_split_cli_support $split_version " "$cache/tools/.crates.toml" && return
  say "Compiling wasm-split $split_version (about a minute, once)"
  cargo_install wasm_split_cli_support --version $split_version --locked --features build-binary
}

need_node_packages() {
  have npm || apt_install nodejs npm
  cmp -s package-lock.json node_modules/.installed-from && return
  say "Installing npm packages"
  npm ci --no-audit --no-fund --loglevel=error
  cp package-lock.json node_modules/.installed-from
}

find_chromium() {
  command -v chromium || command -v chromium-browser || command -v google-chrome
}

need_chromium() {
  if [[ -z ${CHROMIUM:-} ]]; then
    find_chromium >/dev/null || { apt_install_one_of chromium chromium-browser && apt_install fonts-dejavu-core; }
    CHROMIUM=$(find_chromium)
  fi
  export CHROMIUM
}

find_firefox() {
  command -v firefox-esr || command -v firefox
}

need_firefox() {
  if [[ -z ${FIREFOX:-} ]]; then
    find_firefox >/dev/null || apt_install_one_of firefox-esr firefox
    FIREFOX=$(find_firefox)
  fi
  export FIREFOX
}

need_chromedriver() {
  have chromedriver || apt_install_one_of chromium-driver chromium-chromedriver
}
