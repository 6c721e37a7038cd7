#!/usr/bin/env bash
# Writes the files that a release must go on reading into a new folder, such as 1.1.0. ReleasesIT reads every such folder.
# No file in one is ever changed. Only 1.0.0 has sphinx.model, an import of TinySphinx from the tests of formats-sphinx.
set -euo pipefail
syrinx() { "$root/cli/syrinx" --quiet "$@"; }
root=$(cd "$(dirname "$0")/../../../../.." && pwd)
work=$(mktemp -d)
trap 'rm -r "$work"' EXIT
mkdir -p "$1"/{models,heard,lattices}
cd "$1"

echo digits:train-words=120,dev-words=20,test-words=40,tempo=1,snr=25,variation=1,coarticulation-ms=26 >corpus.txt
data=$(syrinx corpus get "$(cat corpus.txt)" --to "$work/data")
cp "$data/test/$(awk 'NR == 2 { print $2 }' "$data/test/wav.scp")" speech.wav

small=mfcc:cepstra=6
mono=monophone:iterations=8,mixtures=1
once=iterations=1,mixtures=1
tree=$mono+triphone-tree:$once
quick="units='monophone:iterations=3'"
found=acoustic-units:units=12,$once
train() { syrinx train --corpus "$data/train" --lexicon "$data/lexicon.txt" --frontend "$2" --units "$3" --out "models/$1.model"; }

train monophone $small monophone:iterations=8,gaussians=80
train full-covariance $small+cmvn $mono,covariance=full
train word $small word:iterations=2,mixtures=1,states=4
for stage in biphone triphone triphone-cluster triphone-tree triphone-interp; do
    train $stage $small "$mono+$stage:$once"
done
for stage in hms soft-tying lda-mllt vtln sat; do
    train $stage $small "$tree+$stage:$once"
done
train mmi $small "$tree+mmi:iterations=1,held-out=0"
train tdnn $small "$mono+tdnn:width=16,layers=1,epochs=8,warp=0,learning-rate=0.03"
train sat-tdnn $small "$tree+sat:$once+tdnn:width=16,layers=1,epochs=8,warp=0,learning-rate=0.03"
train hms-skips $small "$tree+hms:$once,discount=witten-bell-ev1,skips=0.1,seeding=even"
train soft-tying-sum $small "$tree+soft-tying:$once,scoring=sum"
train interp-classes $small "$mono+triphone-interp:$once,weights=diagonal,fit=plain,biphones=separate,classes=3"
train noise-tracking subtract:track=true+endpoints:rule=leading-noise+$small $mono
syrinx train --corpus "$data/train" --lexicon letters --frontend $small --units $mono --out models/letters.model
train pronunciations $small "$tree+pronunciations"
train acoustic-units $small "$found,features=$small"
train discovered $small "$found,features=$small+discovered:$once,rounds=1"
train pca plp:cepstra=6+cmvn+deltas+pca:dimension=8 $mono
train lda "$small+cmvn+splice+lda:dimension=8,$quick+mllt:$quick" $mono
train dcsc-length dctc:terms=5+cmvn+dcsc-length $mono
train detectors "$small+cmvn+stc:terms=2+detectors:hidden=4,merger-hidden=2,epochs=3,output=log-odds,$quick" $mono
syrinx adapt --model models/monophone.model --with fmllr --corpus "$data/train" --out models/adapted.model
printf 'TARGETKIND = MFCC_0_D\nNUMCEPS = 6\nSOURCERATE = 625\nTARGETRATE = 100000\nWINDOWSIZE = 250000\n' >"$work/hcopy.cfg"
train htk "htk:config=$work/hcopy.cfg" $mono
syrinx model export --format htk --out "$work/htk" models/htk.model
syrinx model import --out models/htk.model "$work/htk"

for model in models/*.model; do
    syrinx decode --model "$model" --decoder viterbi --lattices "$work/heard" --out "$work/hyp" speech.wav
    mv "$work/heard/speech.slf" "heard/$(basename "$model" .model).slf"
done

syrinx lm train --order 2 --lexicon "$data/lexicon.txt" --out bigram.arpa "$data/train"
syrinx decode --model models/monophone.model --lattices "$work/first" --out "$work/hyp" speech.wav
for format in slf kaldi nbest jsonl; do
    syrinx lattice convert --format $format --out "lattices/$format" "$work/first"
    syrinx rescore --with ngram:lm=bigram.arpa --mbr --out "lattices/$format.ctm" "lattices/$format"
done

awk 'BEGIN { print "<eps> 0" } !seen[$1]++ { print $1, ++n }' "$data/lexicon.txt" >words.txt
syrinx lattice convert --format kaldi:binary=true,words=words.txt --out lattices/binary.ark "$work/first"
syrinx lattice convert --words words.txt --format slf --out lattices/slf-frames lattices/binary.ark
syrinx rescore --words words.txt --with ngram:lm=bigram.arpa --mbr --out lattices/binary.ark.ctm lattices/binary.ark
syrinx rescore --with ngram:lm=bigram.arpa --mbr --out lattices/slf-frames.ctm lattices/slf-frames

more=$(syrinx corpus get digits --to "$work/more")
syrinx lm train --kind lstm:width=16,embedding=8,epochs=5 --lexicon "$data/lexicon.txt" --out words.lstm "$more/train"
cut -d ' ' -f 2- "$data/test/text" >sentences.txt
syrinx lm eval words.lstm sentences.txt >words.lstm.txt
syrinx g2p train --lexicon "$data/lexicon.txt" --out spelling.g2p
printf 'fine\nsine\nnive\n' >unseen.txt
syrinx g2p apply --model spelling.g2p --variants 2 unseen.txt >spelling.g2p.txt

cat >experiment.toml <<TOML
name = "Every key"
notes = "The corpus is the one in corpus.txt."

[corpus]
train = "data/train"
dev = "data/dev"
test = ["data/test"]
lexicon = "data/lexicon.txt"
lm-text = "data/train"
errors = "words"
language = "en"
examples = 50

[names]
Quick = "monophone:iterations=8"

[grid]
frontend = "mfcc"
mfcc.cepstra = [10, 12]
units = "Quick"
decoder = "tree"
adapt = "none"
lm = "ngram:order=1"
rescore = "ngram:order=2+mbr"
condition = "noise:snr=30"
noise.seed = [1, 2]
train-condition = "same"
combine = "mfcc.cepstra"
TOML
cp experiment.toml "$work"
syrinx run "$work/experiment.toml" --out "$work/results" >/dev/null
cp "$work"/results/results.{tsv,json} "$work"/results/paper/table.csv .
