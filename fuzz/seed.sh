#!/bin/sh
# Makes the first corpus of each target from the samples that the tests read.
set -eu
cd "$(dirname "$0")"
mkdir -p corpus/group corpus/words corpus/integer_matrix
awk '/^=== / { close(file); file = "corpus/group/sample-" ++n; next }
     file && !/^(-> |note: |error: )/ { print > file }' ../fixtures/notation/*.txt
printf '%s\n' 'a^2 = (a*b)^-3 = 1, [a,x1,B]^b, x1x12A, Comm(a,G.2), α²/a^{2*3}' >corpus/words/sample
printf '%s\n' 'M := [[2, 0], [-1, 4.0e+00]];' >corpus/integer_matrix/lists
printf '%s\n' '2 2 M' '1 1 5' '0 0 0' >corpus/integer_matrix/sms
for layout in 'coordinate integer symmetric\n2 2 1\n2 1 7' 'array real general\n1 1\n3'; do
    printf '%%%%MatrixMarket matrix %b\n' "$layout" >"corpus/integer_matrix/${layout%% *}"
done
