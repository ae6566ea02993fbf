#!/usr/bin/env bash
# Times `gilog run` beside the JVM's interpreter, and retroactive calls and casts beside Java's own.
#
#   tools/bench-run.sh [RUNS]    takes the least of RUNS runs, 5 unless given
#
# GILOG names the binary to measure; without it, a release build is made. Needs a JDK and GNU time.
set -euo pipefail
export LC_ALL=C

runs=${1:-5}
tools=$(cd "$(dirname "$0")" && pwd)
programs=$tools/programs

fail() {
    echo "bench-run: $1" >&2
    exit 1
}

type -P javac java >/dev/null || fail "no JDK is on the PATH"
gnu_time=$(type -P gtime || type -P time) || fail "GNU time is not installed (the package is time, or gnu-time)"
if [[ -z ${GILOG:-} ]]; then
    cargo build --release --quiet --manifest-path "$tools/../Cargo.toml"
    GILOG=${CARGO_TARGET_DIR:-$tools/../target}/release/gilog
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

by_gilog() { "$GILOG" run --no-config "$programs/$1.java"; }
by_interpreter() { java -Xint -cp "$work/$1" Main; }
by_default_jvm() { java -cp "$work/$1" Main; }

# compare LABEL RUNNER PROGRAM OTHER_RUNNER OTHER_PROGRAM: prints a row. The two take turns, and must print the same.
compare() {
    local start middle
    for ((run = 0; run < runs; run++)); do
        start=$EPOCHREALTIME
        "$2" "$3" >"$work/first"
        middle=$EPOCHREALTIME
        "$4" "$5" >"$work/second"
        echo "$start $middle $EPOCHREALTIME"
        cmp -s "$work/first" "$work/second" || fail "$3 prints something else than $5"
    done >"$work/times"
    awk -v label="$1" '
        NR == 1 || $2 - $1 < own { own = $2 - $1 }
        NR == 1 || $3 - $2 < other { other = $3 - $2 }
        END { printf "| %s | %.0f ms | %.0f ms | %.2f |\n", label, own * 1000, other * 1000, own / other }' "$work/times"
}

plain=(interp sieve trees words)
for program in "${plain[@]}" hello; do
    javac -d "$work/$program" "$programs/$program.java"
done

echo "$(getconf _NPROCESSORS_ONLN) cores, $(java -version 2>&1 | head -n 1)"
echo
echo '| work | gilog | compared with | ratio |'
echo '| --- | --- | --- | --- |'
for program in "${plain[@]}"; do
    compare "\`$program\`, against \`java -Xint\`" by_gilog "$program" by_interpreter "$program"
done | tee "$work/plain"
awk -F '|' '{ sum += log($5) } END { printf "| their geometric mean | | | %.2f |\n", exp(sum / NR) }' "$work/plain"
compare "hello world from source, against \`java\` on its class file" by_gilog hello by_default_jvm hello
compare "\`interp_retro\`, against \`interp\`" by_gilog interp_retro by_gilog interp
by_gilog operations | awk '
    function row(label, own, other) { printf "| %s | %.2f ns | %.2f ns | %.2f |\n", label, own, other, own / other }
    {
        row("a retroactive call, against a virtual one", $2, $1)
        row("a call that dispatches on two arguments, against a virtual one", $3, $1)
        row("a retroactive cast, against a class cast", $5, $4)
    }'
"$GILOG" run --no-config "$programs/serializer.gi" |
    awk '{ printf "| a generic serializer, against one written by hand | %d ns | %d ns | %.2f |\n", $1, $2, $1 / $2 }'
"$gnu_time" -f '%M' -o "$work/usage" "$GILOG" run --no-config "$programs/cycles.java" >/dev/null
echo "| peak memory for 100 million objects in cycles | $(($(<"$work/usage") / 1024)) MiB | | |"
