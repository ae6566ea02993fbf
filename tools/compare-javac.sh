#!/usr/bin/env bash
# Mutates valid Java, and compares the verdicts of gilog and javac on each mutant.
# Takes the JDK from JAVA_HOME, else from PATH. Exits with 1 if less than 98% agree, and with 2 if it cannot compare.
set -euo pipefail

usage() {
    cat <<END
usage: compare-javac.sh [-n MUTANTS] [-s SEED] [-o FOLDER] GILOG SOURCE_ROOT

  -n MUTANTS   how many mutants to compare (default: 600)
  -s SEED      chooses the files and the mutations (default: 1)
  -o FOLDER    where to keep the disagreeing mutants (default: a new temporary folder)
  GILOG        the gilog executable
  SOURCE_ROOT  Java sources that compile one file at a time, such as an unpacked java.base
END
}

fail() {
    echo "error: $1" >&2
    exit 2
}

mutants=600 seed=1 kept=
while getopts n:s:o:h option; do
    case $option in
        n) mutants=$OPTARG ;;
        s) seed=$OPTARG ;;
        o) kept=$OPTARG ;;
        h) usage; exit 0 ;;
        *) usage >&2; exit 2 ;;
    esac
done
shift $((OPTIND - 1))
[[ $# -eq 2 ]] || { usage >&2; exit 2; }
[[ $mutants =~ ^[1-9][0-9]{0,8}$ ]] || fail "-n takes a positive number, not '$mutants'"
[[ $seed =~ ^[0-9]{1,18}$ ]] || fail "-s takes a number, not '$seed'"
gilog=$(command -v -- "$1") || fail "'$1' is not an executable"
[[ -d $2 ]] || fail "'$2' is not a folder"

tools=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
# The run is too short for the optimizing JIT compiler to pay off.
"${JAVA_HOME:+$JAVA_HOME/bin/}java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xss16m "$tools/CompareJavac.java" \
    "$mutants" "$seed" "$gilog" "$2" "$scratch" "${kept:-$scratch.mutants}"
