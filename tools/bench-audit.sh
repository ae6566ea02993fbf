#!/usr/bin/env bash
# Times `gilog check` beside rustc, GHC and javac, and prints the tables of docs/performance.md.
#
#   tools/bench-audit.sh [COUNT [TABLE...]]
#
# COUNT is the number of implementations in a set, 100000 unless given; some sets have a tenth or ten times as many.
# The tables are peers, shapes, strains and goals.
#
#   GILOG      the binary to measure; without it, a release build is made
#   JAVA_BASE  the sources of java.base, of javac's release; without it, they are taken from the JDK's lib/src.zip
#   RUNS       how many runs a median is taken of, 3 unless given
#
# Needs bash 5, awk and GNU time. A peer that is not installed is skipped.
set -euo pipefail
export LC_ALL=C

count=${1:-100000}
runs=${RUNS:-3}
tables=("${@:2}")
((${#tables[@]})) || tables=(peers shapes strains goals)
tools=$(cd "$(dirname "$0")" && pwd)

fail() {
    echo "bench-audit: $1" >&2
    exit 1
}

[[ $count =~ ^[1-9][0-9]{2,}$ ]] || fail "COUNT must be a number of at least 100, not $count"
[[ $runs =~ ^[1-9][0-9]*$ ]] || fail "RUNS must be a positive number, not $runs"
for table in "${tables[@]}"; do
    [[ $table =~ ^(peers|shapes|strains|goals)$ ]] || fail "the tables are peers, shapes, strains and goals, not $table"
done
[[ -n ${EPOCHREALTIME:-} ]] || fail "bash 5 is needed"
gnu_time=$(type -P gtime || type -P time) || fail "GNU time is not installed (the package is time, or gnu-time)"
if [[ -z ${GILOG:-} ]]; then
    cargo build --release --quiet --manifest-path "$tools/../Cargo.toml"
    GILOG=${CARGO_TARGET_DIR:-$tools/../target}/release/gilog
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
set=$work/set
skipped=()

# make_set FOLDER SHAPE COUNT [AWK OPTIONS]
make_set() {
    rm -rf "$1" && mkdir "$1"
    awk -f "$tools/make-set.awk" -v folder="$1" -v shape="$2" -v count="$3" "${@:4}"
}

# once SERIES STATUS COMMAND...: adds the time and memory of one run to the series, and leaves the output in a file.
once() {
    local status=0 start=${EPOCHREALTIME/./}
    "$gnu_time" -f %M -o "$work/usage" "${@:3}" >"$work/output" 2>&1 || status=$?
    echo "$((${EPOCHREALTIME/./} - start)) $(tail -n 1 "$work/usage")" >>"$work/$1.series"
    ((status == $2)) || fail "${*:3} exited with status $status: $(head -n 20 "$work/output")"
}

forget_series() { rm -f "$work"/*.series; }
middle_line() { sort -n | awk '{ lines[NR] = $0 } END { print lines[int(NR / 2) + 1] }'; }
median() { middle_line <"$work/$1.series"; }

# ratio SERIES SERIES DIGITS: the median ratio of their times, turn by turn, so that a slow minute slows both sides.
ratio() {
    paste "$work/$1.series" "$work/$2.series" | awk -v digits="$3" '{ printf "%." digits "f\n", $1 / $3 }' | middle_line
}

# measure RUNS STATUS COMMAND...: leaves the median run in `micros` and `kibibytes`.
measure() {
    local run
    forget_series
    for ((run = 0; run < $1; run++)); do once alone "${@:2}"; done
    read -r micros kibibytes < <(median alone)
}

# check STATUS PATH [OPTIONS]: leaves gilog's figures in `own_micros` and `own_kibibytes`.
check() {
    measure "$runs" "$1" "$GILOG" check "${@:2}"
    own_micros=$micros own_kibibytes=$kibibytes
}

# floor PATH: leaves the time to read and lex it in `floor`.
floor() {
    measure "$runs" 0 "$GILOG" lex "$1"
    floor="$(seconds "$micros") s"
}

quotient() { awk -v a="$1" -v b="$2" -v digits="${3:-1}" 'BEGIN { printf "%." digits "f", a / b }'; }
seconds() { quotient "$1" 1000000 $(($1 < 100000 ? 3 : $1 < 10000000 ? 2 : 1)); }
cost() { echo "$(seconds "$1") s, $(($2 / 1024)) MiB"; }
grouped() { sed -E ':more; s/([0-9])([0-9]{3})($|,)/\1,\2\3/; t more' <<<"$1"; }
row() { printf '| %s ' "$@" && echo '|'; }

heading() {
    echo && row "$@"
    printf '| --- %.0s' "$@" && echo '|'
}

# has TOOL WORK: whether it is installed; if not, the work is listed as skipped.
has() {
    type -P "$1" >/dev/null || { skipped+=("Skipped $2: $1 is not installed.") && false; }
}

# versus WORK PATH TARGET PEER RUNS COMMAND...
versus() {
    floor "$2"
    check 0 "$2"
    measure "$5" 0 "${@:6}"
    row "$1" "$floor" "$(cost "$own_micros" "$own_kibibytes")" "$4: $(cost "$micros" "$kibibytes")" \
        "$(quotient "$micros" "$own_micros")" "$(quotient "$kibibytes" "$own_kibibytes")" "$3"
}

# Leaves a folder in JAVA_BASE, if the sources can be had.
find_java_base() {
    local archive
    archive=$(dirname "$(readlink -f "$(type -P javac)")")/../lib/src.zip
    if [[ -z ${JAVA_BASE:-} && -f $archive ]]; then
        (cd "$work" && jar xf "$archive" java.base) && JAVA_BASE=$work/java.base
    fi
    [[ -d ${JAVA_BASE:-} ]] || { skipped+=("Skipped java.base: the JDK has no lib/src.zip; set JAVA_BASE.") && false; }
}

peers() {
    local shape few=$((count / 10)) javac=(javac -proc:none -nowarn -XDshould-stop.ifNoError=FLOW -d "$work/classes")
    heading work 'read and lex' gilog peer 'times as fast' 'times less memory' target
    has rustc 'the twins in Rust' && for shape in flat generic; do
        make_set "$set" $shape "$count"
        make_set "$work/twin" $shape "$count" -v language=rust
        versus "\`$shape\`, $(grouped "$count")" "$set" '40; 8 in memory' rustc 1 \
            rustc --crate-type lib --emit=metadata --out-dir "$work" "$work/twin/set.rs"
    done
    has ghc 'the twins in Haskell' && for shape in flat generic; do
        make_set "$set" $shape $few
        make_set "$work/twin" $shape $few -v language=haskell
        versus "\`$shape\`, $(grouped $few)" "$set" 100 GHC 1 ghc -fno-code "$work/twin/Set.hs"
    done
    has javac 'Java code' || return 0
    if find_java_base; then
        find "$JAVA_BASE/" -name '*.java' ! -name module-info.java | sed 's/.*/"&"/' >"$work/files"
        versus 'sources of `java.base`' "$JAVA_BASE" 10 javac 1 \
            "${javac[@]}" --patch-module "java.base=$JAVA_BASE" "@$work/files"
    fi
    cat >"$work/Words.java" <<'JAVA'
import java.util.*;

class Words {
    public static void main(String[] words) {
        Map<String, Integer> counts = new TreeMap<>();
        for (String word : words) counts.merge(word.toLowerCase(), 1, Integer::sum);
        counts.entrySet().stream().map(entry -> entry.getKey() + ": " + entry.getValue()).forEach(System.out::println);
    }
}
JAVA
    versus 'one small file' "$work/Words.java" 20 javac "$runs" "${javac[@]}" "$work/Words.java"
}

shapes() {
    local shape run small large many=$((count * 10))
    heading shape "$(grouped "$count")" "$(grouped $many)" 'read and lex' 'times the time (at most 13)' \
        'times the memory (at most 11)' 'two threads against one (1.6)'
    for shape in flat generic wide deep matrix lopsided; do
        make_set "$work/twin" $shape "$count"
        make_set "$set" $shape $many
        floor "$set"
        forget_series
        for ((run = 0; run < runs; run++)); do
            once small 0 "$GILOG" check "$work/twin" --jobs 2
            once large 0 "$GILOG" check "$set" --jobs 2
            once single 0 "$GILOG" check "$set" --jobs 1
        done
        read -ra small < <(median small)
        read -ra large < <(median large)
        row "\`$shape\`" "$(cost "${small[@]}")" "$(cost "${large[@]}")" "$floor" \
            "$(ratio large small 1)" "$(quotient "${large[1]}" "${small[1]}")" "$(ratio single large 2)"
    done
}

# strain WORK STATUS [OPTIONS]
strain() {
    floor "$set"
    check "$2" "$set" "${@:3}"
    row "$1" "$floor" "$(cost "$own_micros" "$own_kibibytes")"
}

# Writes 200 jars of 100 classes, and a set that implements one interface for two interfaces and a class of each.
make_jars() {
    local jar class
    rm -rf "$set" && mkdir -p "$set" "$work/jars" "$work/library"
    echo 'interface Show { int show(); }' >"$set/Show.java"
    for ((jar = 0; jar < 200; jar++)); do
        {
            echo "package p$jar; public class Api { public interface A {} public interface B {}"
            echo "public static class C0 implements A { public int size() { return 0; } }"
            for ((class = 1; class < 97; class++)); do echo "public static class C$class extends C$((class / 4)) {}"; done
            echo '}'
        } >"$work/library/Api.java"
        mkdir "$work/library/p$jar" && mv "$work/library/Api.java" "$work/library/p$jar"
        echo "implementation Show [p$jar.Api.A] { int show() { return new p$jar.Api.C96().size(); } }"
        echo "implementation Show [p$jar.Api.B] { int show() { return 0; } }"
    done >"$set/Set.java"
    javac "$work"/library/*/Api.java
    (cd "$work/library" && printf '%s\n' p* | xargs -P 2 -I % jar cfM ../jars/%.jar %)
}

strains() {
    local shape few=$((count / 10))
    heading set 'read and lex' gilog
    for shape in triples quadruples abstract; do
        make_set "$set" $shape "$count"
        strain "\`$shape\`, $(grouped "$(cat "$set"/* | grep -c ^implementation)")" 0
    done
    make_set "$set" graph $few
    strain "\`graph\`, $(grouped $few)" 0
    make_set "$set" generic $few -v faults=$((count - few))
    strain "\`generic\`, $(grouped "$count"), nine in ten of them faults" 1
    grep -q '^error\[overlap\]' "$work/output" || fail "the faults were not found"
    make_set "$set" flat $((count * 38 / 5)) -v per_file=$((count * 10))
    strain "\`flat\` in one file of $(quotient "$(cat "$set"/* | wc -c)" 1000000 0) MB" 0
    make_set "$set" flat "$count" -v per_file=1
    strain "\`flat\` in $(grouped "$(find "$set" -type f | grep -c .)") files" 0
    if has javac 'the class path'; then
        make_jars
        strain '200 jars, whose 20,000 classes are all witnesses' 0 -cp "$work/jars/*"
    fi
}

goals() {
    local run audit answers
    heading goals '`check --decls-only`' '`why --goals`' 'times the time (at most 3)'
    make_set "$set" generic "$count"
    make_set "$work/twin" generic "$count" -v language=goals
    forget_series
    for ((run = 0; run < runs; run++)); do
        once audit 0 "$GILOG" check "$set" --decls-only
        once answers 1 "$GILOG" why --goals "$work/twin/goals.txt" "$set"
    done
    (($(grep -c . "$work/output") == count)) || fail "not every goal was answered"
    read -ra audit < <(median audit)
    read -ra answers < <(median answers)
    row "$(grouped "$count") on \`generic\`, $(grouped "$count")" "$(cost "${audit[@]}")" "$(cost "${answers[@]}")" \
        "$(ratio answers audit 1)"
}

versions=("$(getconf _NPROCESSORS_ONLN) cores of $(sed -n 's/^model name.*: //p' /proc/cpuinfo 2>/dev/null | sort -u | grep . || uname -m)")
if type -P rustc >/dev/null; then versions+=("$(rustc --version | cut -d ' ' -f 1,2)"); fi
if type -P ghc >/dev/null; then versions+=("GHC $(ghc --numeric-version)"); fi
if type -P javac >/dev/null; then versions+=("$(javac -version 2>&1)"); fi
echo "Measured on $(printf '%s; ' "${versions[@]}")$(uname -s)."
for table in "${tables[@]}"; do "$table"; done
if ((${#skipped[@]})); then echo && printf '%s\n' "${skipped[@]}"; fi
