#!/usr/bin/env bash
# Times `gilog check` on six shapes of implementation set, and rustc on the Rust twin of one.
#
#   tools/bench-audit.sh [COUNT]    COUNT implementations a shape, 100000 unless given
#
# GILOG names the binary to measure; without it, a release build is made. Needs GNU time.
set -euo pipefail

count=${1:-100000}
faults=7
tools=$(cd "$(dirname "$0")" && pwd)

fail() {
    echo "bench-audit: $1" >&2
    exit 1
}

gnu_time=$(type -P gtime || type -P time) || fail "GNU time is not installed (the package is time, or gnu-time)"
if [[ -z ${GILOG:-} ]]; then
    cargo build --release --quiet --manifest-path "$tools/../Cargo.toml"
    GILOG=${CARGO_TARGET_DIR:-$tools/../target}/release/gilog
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# make_set FOLDER SHAPE [AWK OPTIONS]
make_set() {
    mkdir "$work/$1"
    awk -f "$tools/make-set.awk" -v folder="$work/$1" -v shape="$2" -v count="$count" "${@:3}"
}

# measure LABEL EXPECTED_STATUS COMMAND...: prints a row, and leaves the time in `seconds`.
measure() {
    local status=0 kibibytes
    "$gnu_time" -f '%e %M' -o "$work/usage" "${@:3}" >"$work/output" || status=$?
    ((status == $2)) || fail "$1 exited with status $status: $(head -n 20 "$work/output")"
    read -r seconds kibibytes < <(tail -n 1 "$work/usage")
    printf '%-22s %8s %9d\n' "$1" "$seconds" $((kibibytes / 1024))
}

echo "$count implementations, $(getconf _NPROCESSORS_ONLN) cores, $(rustc --version)"
printf '%-22s %8s %9s\n' set seconds 'peak MiB'
for shape in flat generic wide deep matrix lopsided; do
    make_set "$shape" "$shape"
    measure "$shape" 0 "$GILOG" check --decls-only "$work/$shape"
    if [[ $shape == generic ]]; then generic_seconds=$seconds; fi
done

make_set faulty generic -v faults=$faults
measure "generic, $faults faults" 1 "$GILOG" check --decls-only --color never "$work/faulty"
found=$(grep -c '^error\[' "$work/output")
((found == faults)) || fail "$faults faults gave $found findings"

make_set twin generic -v language=rust
measure "generic, by rustc" 0 rustc --crate-type lib --emit=metadata --out-dir "$work" "$work/twin/set.rs"
awk -v own="$generic_seconds" -v twin="$seconds" 'BEGIN { printf "gilog takes %.3f of the time of rustc\n", own / twin }'
