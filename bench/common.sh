# What the scripts share. Source it with $corpus set to a folder under $SYRINX_DATA/corpora, and $heap to
# a size, or to nothing for the default.
set -euo pipefail
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
data=$(cd "${SYRINX_DATA:-$root/../shared}/corpora/$corpus" && pwd)
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
export SYRINX_JAVA_OPTS="${heap:+-Xmx$heap} ${SYRINX_JAVA_OPTS:-}" LC_NUMERIC=C

syrinx() { "$root/cli/syrinx" --quiet --kernel simd "$@"; }

# Runs a command, and prints its label with its wall and CPU time.
timed() {
    local label=$1 TIMEFORMAT='%R %U %S'
    shift
    { time "$@" 2>&3; } 3>&2 2>&1 | awk -v label="$label" '{ printf "%-44s %6.1f s wall %6.1f s CPU\n", label, $1, $2 + $3 }'
}

# Prints a label with the error rate of $work/hyp against a corpus.
wer() { printf '%-44s %s\n' "$1" "$(syrinx score "$2" "$work/hyp" | sed -n 's/^\(WER [0-9.]*%\).*/\1/p')"; }

syrinx --version
