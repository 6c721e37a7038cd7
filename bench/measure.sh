# Cold commands beside their peers. Source it after common.sh.
declare -A wall cpu

# Takes pairs of a file or command, and the Debian package that has it.
needs() {
    local pair missing=()
    for pair in "$@"; do
        [ -e "${pair%:*}" ] || command -v "${pair%:*}" >/dev/null || missing+=("${pair#*:}")
    done
    [ ${#missing[@]} -eq 0 ] || { echo "Install these first: apt-get install ${missing[*]}" >&2 && exit 1; }
}
needs /usr/bin/time:time

# Runs a program so many times, each with an empty cache unless $cache names one. Prints the run whose wall time is the
# median, and keeps its times under the label.
measure() {
    local label=$1 runs=$2 run kilobytes
    for ((run = 0; run < runs; run++)); do
        SYRINX_CACHE=${cache:-$(mktemp -d "$work/cache.XXXX")} /usr/bin/time -a -o "$work/times" -f '%e %U %S %M' "${@:3}" \
            >"$work/log" 2>&1 || { tail "$work/log" >&2 && exit 1; }
    done
    read -r "wall[$label]" "cpu[$label]" kilobytes < <(sort -n "$work/times" | awk -v n=$((runs / 2 + 1)) 'NR == n { print $1, $2 + $3, $4 }')
    rm "$work/times"
    printf '%-44s %7.2f s wall %7.2f s CPU %6d MB\n' "$label" "${wall[$label]}" "${cpu[$label]}" $((kilobytes / 1024))
}

ratio() { awk -v label="$1" -v a="$2" -v b="$3" 'BEGIN { printf "%-44s %7.3f\n", label, a / b }'; }

run=("$root/cli/syrinx" --quiet --kernel simd)
