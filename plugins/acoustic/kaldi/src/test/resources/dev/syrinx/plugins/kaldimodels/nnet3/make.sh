#!/bin/bash
# make.sh NAME SEED SUBSAMPLING FRAMES makes a random model from NAME.config: NAME.mdl and NAME.txt, and NAME.ark with
# an input, an i-vector and Kaldi's output. The files of this folder are from Kaldi 5.5.1172, with the arguments 1 3 20.
set -euo pipefail
name=$1 seed=$2 subsampling=$3 frames=$4
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
random() { # key, rows, columns, least value: a text matrix, or with one row a vector
    awk -v key="$1" -v rows="$2" -v columns="$3" -v least="$4" -v seed="$seed" 'BEGIN { srand(seed + rows)
        printf "%s [", key
        for (t = 0; t < rows; t++) { if (t) print ""; for (d = 0; d < columns; d++) printf " %.2f", least + 4 * rand() }
        print " ]" }'
}
size() { nnet3-am-info "$name.mdl" | sed -n "s/^$1: //p"; }

# A new network has no statistics for its batch normalisation, and scales of one.
nnet3-init --binary=false --srand="$seed" "$name.config" - | awk -v seed="$seed" 'BEGIN { srand(seed) }
    /<BatchNormComponent>/ { sub(/<Count> 0/, "<Count> 100") }
    { for (i = 1; i <= NF; i++) {
          if ($i ~ /^</) field = $i
          else if ($i ~ /^[01]$/ && field == "<StatsVar>") $i = 0.5 + rand()
          else if ($i ~ /^[01]$/ && field ~ /^<(StatsMean|Scales|Offsets|Params)>$/) $i = 2 * rand() - 1
      }
      print }' > "$scratch/raw"
echo '<Topology> <TopologyEntry> <ForPhones> 1 </ForPhones> <State> 0 <PdfClass> 0 <Transition> 0 0.5 <Transition> 1 0.5
    </State> <State> 1 </State> </TopologyEntry> </Topology>' > "$scratch/topo"
gmm-init-mono "$scratch/topo" 1 /dev/null "$scratch/tree"
nnet3-am-init "$scratch/tree" "$scratch/topo" "$scratch/raw" "$name.mdl"
if grep -q '^# With priors' "$name.config"; then
    nnet3-am-adjust-priors "$name.mdl" <(random '' 1 "$(size num-pdfs)" 1) "$name.mdl"
fi
nnet3-am-copy --binary=false "$name.mdl" "$name.txt"

random input "$frames" "$(size input-dim)" -2 > "$scratch/input"
flags=(--use-priors=true --use-gpu=no --frame-subsampling-factor="$subsampling" --extra-left-context=9 --extra-right-context=9)
if [ "$(size ivector-dim)" -gt 0 ]; then
    random input 1 "$(size ivector-dim)" -2 > "$scratch/ivector"
    flags+=(--ivectors="ark:$scratch/ivector")
fi
nnet3-compute "${flags[@]}" "$name.mdl" "ark:$scratch/input" "ark,t:$scratch/output"
{
    cat "$scratch/input"
    [ ! -f "$scratch/ivector" ] || sed s/^input/ivector/ "$scratch/ivector"
    sed s/^input/output/ "$scratch/output"
} > "$name.ark"
