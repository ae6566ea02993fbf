#!/usr/bin/env bash
# Compiles library/ and compares its public and protected signatures with JDK 17's.
# Takes the JDK from JAVA_HOME, else from PATH. Exits with 1 on any difference.
set -euo pipefail

tools=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" "$tools/CompareLibrary.java" "${1:-$tools/../library}"
