#!/bin/bash
# Made the files of this folder, with Kaldi 5.5.1172 and sox. Nothing here is speech.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
random() { # key, rows, columns, offset: a text matrix
    awk -v key="$1" -v rows="$2" -v columns="$3" -v offset="$4" 'BEGIN { srand(rows); print key " [";
        for (t = 0; t < rows; t++) { for (d = 0; d < columns; d++) printf " %.2f", offset + 4 * rand() - 2; print "" }
        print "]" }'
}

# The features of each line of options.txt, under the line's number.
sox -R -n -r 8000 -b 16 "$scratch/a.wav" synth 0.1331 sine 200-3000 synth pinknoise mix fade 0.1 vol 0.5 dcshift 0.01
sox "$scratch/a.wav" -L -t s16 audio.raw
number=0
while read -r kind options; do
    number=$((number + 1))
    compute-$kind-feats --dither=0 --sample-frequency=8000 $options "scp:echo $number $scratch/a.wav|" ark:-
done < options.txt > features.ark

# Three utterances of one speaker, and an extractor that was trained on them.
(random a 61 3 1; random b 2 3 0; random c 41 3 2) | copy-feats ark:- ark:frames.ark
echo "speaker a b c" > "$scratch/spk2utt"
compute-cmvn-stats ark:frames.ark global_cmvn.stats
printf -- '--cmn-window=30\n--speaker-frames=20\n--global-frames=10\n--norm-vars=true\n--skip-dims=1\n' \
    > online_cmvn.conf
apply-cmvn-online --config=online_cmvn.conf --spk2utt="ark:$scratch/spk2utt" global_cmvn.stats \
    ark:frames.ark ark:normalised.ark
printf -- '--left-context=1\n--right-context=3\n' > splice.conf
random "" 4 16 0 | copy-matrix --scale=0.2 - final.mat
lda="ark:splice-feats --config=splice.conf ark:normalised.ark ark:- | transform-feats final.mat ark:- ark:- |"
gmm-global-init-from-feats --num-gauss=6 --num-iters=4 --min-gaussian-occupancy=1 "$lda" final.dubm
gmm-global-to-fgmm final.dubm - | ivector-extractor-init --ivector-dim=3 --use-weights=false - "$scratch/0.ie"
gmm-global-get-post --n=3 final.dubm "$lda" ark:- |
    ivector-extractor-acc-stats "$scratch/0.ie" "$lda" ark:- "$scratch/acc"
ivector-extractor-est --gaussian-min-count=1 "$scratch/0.ie" "$scratch/acc" final.ie
gmm-global-copy --binary=false final.dubm final.dubm.txt
ivector-extractor-copy --binary=false final.ie final.ie.txt
extract() {
    ivector-extract-online2 --cmvn-config=online_cmvn.conf --splice-config=splice.conf --lda-matrix=final.mat \
        --global-cmvn-stats=global_cmvn.stats --diag-ubm=final.dubm --ivector-extractor=final.ie --ivector-period=1 \
        "${@:2}" "ark:$scratch/spk2utt" ark:frames.ark "ark:$1"
}
extract ivectors.ark --max-count=4
printf -- '--num-gselect=2\n--min-post=0.2\n--posterior-scale=0.5\n--max-remembered-frames=15\n--max-count=0\n' \
    > ivector_extractor.conf
extract ivectors-configured.ark --config=ivector_extractor.conf --online-cmvn-iextractor=true

# A speaker of two utterances, with the posteriors of two made-up paths through the first.
(random long 900 3 1; random short 7 3 0) | copy-feats ark:- ark:speaker.ark
awk 'BEGIN { printf "long"
    for (t = 0; t < 900; t++) printf " [ %d 0.75 %d 0.25 ]", int(t / 7) % 6 + 1, int(t / 5) % 6 + 1
    print "" }' > "$scratch/post"
printf 'long speaker\nshort speaker\n' > "$scratch/utt2spk"
echo "speaker long short" > "$scratch/spk2utt"
echo "<Topology> <TopologyEntry> <ForPhones> 1 2 3 </ForPhones> <State> 0 <PdfClass> 0 <Transition> 0 0.5
    <Transition> 1 0.5 </State> <State> 1 </State> </TopologyEntry> </Topology>" > "$scratch/topo"
compute-cmvn-stats --spk2utt="ark:$scratch/spk2utt" ark:speaker.ark "ark:$scratch/cmvn"
normalise="apply-cmvn --utt2spk=ark:$scratch/utt2spk ark:$scratch/cmvn ark:speaker.ark ark:-"
estimate() { # model, features, options, new model
    gmm-acc-stats "$1" "$2" "ark:$scratch/post" - | gmm-est $3 "$1" - "$4"
}
train() { # features, dimension, model
    gmm-init-mono --train-feats="$1" "$scratch/topo" "$2" "$scratch/0.mdl" /dev/null
    estimate "$scratch/0.mdl" "$1" "--mix-up=6 --perturb-factor=0.5" "$3"
}
likelihoods() { # model, features, archive
    copy-feats "$2" ark:- | subset-feats --include=<(echo short) ark:- ark:- | gmm-compute-likes "$1" ark:- "ark:$3"
}

# A model on deltas, as text.
deltas="ark:${normalise/ / --norm-vars=true } | add-deltas --delta-order=3 --delta-window=1 --truncate=2 ark:- ark:- |"
train "$deltas" 8 "$scratch/deltas.mdl"
gmm-copy --binary=false "$scratch/deltas.mdl" deltas.mdl.txt
likelihoods deltas.mdl.txt "$deltas" deltas.ark

# A model on LDA, without adaptation and then with the two transforms of steps/decode_fmllr.sh.
lda="ark:$normalise | splice-feats --config=splice.conf ark:- ark:- | transform-feats final.mat ark:- ark:- |"
train "$lda" 4 final.alimdl
estimate final.alimdl "$lda" "" final.mdl
likelihoods final.mdl "$lda" lda.ark
likelihoods final.alimdl "$lda" unadapted.ark
weighted="ark:weight-silence-post 0.01 1 final.mdl ark:$scratch/post ark:- |"
gmm-post-to-gpost final.alimdl "$lda" "$weighted" ark:- |
    gmm-est-fmllr-gpost --spk2utt="ark:$scratch/spk2utt" final.mdl "$lda" ark:- "ark:$scratch/first"
once="$lda transform-feats --utt2spk=ark:$scratch/utt2spk ark:$scratch/first ark:- ark:- |"
gmm-est-fmllr --spk2utt="ark:$scratch/spk2utt" final.mdl "$once" "$weighted" "ark:$scratch/second"
likelihoods final.mdl "$once transform-feats --utt2spk=ark:$scratch/utt2spk ark:$scratch/second ark:- ark:- |" sat.ark
