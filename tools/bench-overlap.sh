#!/usr/bin/env bash
# Times `gilog check` on CoreGI programs whose implementations are all for one class, at two sizes, and prints the
# ratio. Work that is linear gives 10, and work on all pairs 100.
#
#   tools/bench-overlap.sh [COUNT]    the larger size, 100000 unless given
#
# GILOG names the binary to measure; without it, a release build is made. Needs bash 5.
set -euo pipefail
export LC_ALL=C

count=${1:-100000}
runs=7
tools=$(cd "$(dirname "$0")" && pwd)

if [[ -z ${GILOG:-} ]]; then
    cargo build --release --quiet --manifest-path "$tools/../Cargo.toml"
    GILOG=${CARGO_TARGET_DIR:-$tools/../target}/release/gilog
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# program SHAPE COUNT
program() {
    awk -v shape="$1" -v count="$2" 'BEGIN {
        print "class Box<X> {}\nclass Tin<X> extends Box<X> {}\nclass Pair<A, B> {}\nclass Left {}\nclass Right {}"
        print "interface Show<Z> [Y] { receiver { show : -> Object } }"
        side = int(sqrt(count))
        for (i = 0; i < count; i++) {
            variables = ""; argument = "Object"; body = "this"
            if (shape == "box") head = "Box<C" i ">"
            if (shape == "nested") head = "Box<Pair<Left, Box<C" i ">>>"
            if (shape == "grid") head = "Pair<C" int(i / side) ", C" i % side ">"
            if (shape == "open") {
                variables = "<X>"
                head = i % 2 ? "Pair<X, Pair<Left, C" i ">>" : "Pair<C" i ", Pair<Right, X>>"
            }
            if (shape == "related") {
                argument = "C" int(i / 2); head = (i % 2 ? "Tin<" : "Box<") argument ">"
                body = "new Tin<" argument ">().show()"
            }
            print "class C" i " {}"
            print "implementation" variables " Show<" argument "> [" head "] { receiver { -> Object { " body " } } }"
        }
    }'
}

# Prints the seconds that one check takes. The program must be clean.
seconds() {
    local start=$EPOCHREALTIME
    "$GILOG" check "$1" >"$work/output" || { head -n 20 "$work/output" >&2 && exit 1; }
    awk -v start="$start" -v end="$EPOCHREALTIME" 'BEGIN { print end - start }'
}

echo "$(getconf _NPROCESSORS_ONLN) cores; seconds, the least of $runs runs"
printf '%-8s %8d %8d %6s\n' shape $((count / 10)) "$count" ratio
for shape in box nested grid open related; do
    program "$shape" $((count / 10)) >"$work/small.coregi"
    program "$shape" "$count" >"$work/large.coregi"
    for size in small large; do : >"$work/$size.times"; done
    for ((run = 0; run < runs; run++)); do
        for size in small large; do seconds "$work/$size.coregi" >>"$work/$size.times"; done
    done
    awk -v shape="$shape" -v small="$(sort -g "$work/small.times" | sed -n 1p)" -v large="$(sort -g "$work/large.times" | sed -n 1p)" \
        'BEGIN { printf "%-8s %8.3f %8.3f %6.1f\n", shape, small, large, large / small }'

    # The index must not be fast by missing things: one more copy of the last implementation is one overlap.
    tail -n 1 "$work/large.coregi" >"$work/copy" && cat "$work/copy" >>"$work/large.coregi"
    found=$("$GILOG" check --color never "$work/large.coregi" | grep -c '^error\[overlap\]' || true)
    ((found == 1)) || { echo "bench-overlap: one overlap in $shape gave $found findings" >&2 && exit 1; }
done
