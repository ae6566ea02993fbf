#!/usr/bin/env bash
# Installs the last commit outside the checkout, from `cargo package` and from a Git URL, and has each copy check,
# repair and run a program where there is no JDK. It builds gilog twice, so `.ci/run` leaves it out.
set -euo pipefail

checkout=$(cd "$(dirname "$0")/.." && pwd)
export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$checkout/target}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# expect STATUS TEXT ARGUMENTS...: runs the installed gilog with an empty environment.
expect() {
    local status=0 output
    output=$(env -i PATH= "$work/root/bin/gilog" "${@:3}" 2>&1) || status=$?
    if ((status != $1)) || [[ $output != *"$2"* ]]; then
        echo "check-install: gilog ${*:3} exited with status $status: $output" >&2
        exit 1
    fi
}

# try LABEL SOURCE_OPTIONS...
try() {
    cargo install --quiet --debug --locked --force --root "$work/root" "${@:2}"
    cat >Main.java <<'JAVA'
interface Named { String name(); }
interface Greeted extends Named { String greeting(); }
implementation Greeted [String] { String greeting() { return "Hello, " + this; } }
class Main { public static void main(String[] arguments) { System.out.println("world".greeting()); } }
JAVA
    expect 1 'library: embedded library' check Main.java
    expect 0 'added `implementation Named [String]`' check --fix Main.java
    expect 0 'Hello, world' run Main.java
    expect 0 'WF-PROG-1' explain overlap
    echo "$1: ok"
}

cargo package --quiet --no-verify --locked --manifest-path "$checkout/Cargo.toml"
package=$(cargo pkgid --manifest-path "$checkout/Cargo.toml" | sed 's/.*[#@]/gilog-/')
tar -xzf "$CARGO_TARGET_DIR/package/$package.crate"
try package --path "$package"
try git --git "file://$checkout" --rev "$(git -C "$checkout" rev-parse HEAD)"
