# Compares the phone boundaries of a CTM, which comes last, with those of Festival label files.
# A boundary counts where an edit alignment of the two finds the same phones on both sides of it.

FILENAME ~ /\.lab$/ && NF == 3 {
    id = FILENAME
    gsub(/.*\/|\.lab$/, "", id)
    label[id, ++labels[id]] = $3 == "ax" ? "AH" : toupper($3)
    labelEnd[id, labels[id]] = $1
}

FILENAME ~ /\.ctm$/ {
    if ($3 > phoneEnd[$1, phones[$1]] + 0.001) add($1, "PAU", $3)
    add($1, $5, $3 + $4)
}

function add(id, name, end) {
    phone[id, ++phones[id]] = name
    phoneEnd[id, phones[id]] = end
}

function compare(id,    i, j, common, after, offset) {
    add(id, "PAU", 0)
    for (i = 1; i <= labels[id]; i++)
        for (j = 1; j <= phones[id]; j++)
            if (label[id, i] == phone[id, j]) common[i, j] = common[i - 1, j - 1] + 1
            else common[i, j] = common[i - 1, j] > common[i, j - 1] ? common[i - 1, j] : common[i, j - 1]
    i = labels[id]
    j = phones[id]
    while (i > 0 && j > 0) {
        if (label[id, i] != phone[id, j]) {
            after = 0
            if (common[i - 1, j] > common[i, j - 1]) i--; else j--
            continue
        }
        if (after) {
            offset = 1000 * (phoneEnd[id, j] - labelEnd[id, i])
            boundaries++
            for (limit in within) within[limit] += offset * offset <= limit * limit
        }
        after = 1
        i--
        j--
    }
}

END {
    within[10] = within[25] = within[50] = 0
    for (id in labels) compare(id)
    printf "Of %d boundaries, %.1f%% are within 10 ms, %.1f%% within 25 ms and %.1f%% within 50 ms\n",
        boundaries, 100 * within[10] / boundaries, 100 * within[25] / boundaries, 100 * within[50] / boundaries
}
