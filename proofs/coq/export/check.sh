#!/bin/sh
# Builds this folder's proof in a scratch folder, has Coq's stand-alone checker check it again,
# and fails on any axiom.
set -eu
theorems="@THEOREMS@"

fail() { echo "NOT PROVED: $*" >&2; exit 1; }

# From version 9 Coq is called Rocq.
if command -v coqc >/dev/null; then compile=coqc check=coqchk
elif command -v rocq >/dev/null; then compile="rocq compile" check="rocq check"
else fail "neither coqc nor rocq is on the PATH"
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
trap 'exit 130' INT TERM
cd "$(dirname "$0")"
files=$(grep '\.v$' _CoqProject)
mkdir "$scratch/general"
for file in $files; do cp "$file" "$scratch/$file"; done
cd "$scratch"

modules=
for file in $files; do
  $compile -Q . Schedproof "$file" || fail "Coq rejects $file"
  modules="$modules -norec Schedproof.$(echo "${file%.v}" | tr / .)"
done

# Nothing that a theorem rests on, in the standard library or here, may be assumed.
for theorem in $theorems; do
  echo "Print Assumptions Schedproof.Theorem.$theorem."
done | { echo "Require Schedproof.Theorem."; cat; } >Assumptions.v
$compile -Q . Schedproof Assumptions.v >assumptions || fail "a theorem is missing"
for theorem in $theorems; do echo "Closed under the global context"; done |
  cmp -s - assumptions || fail "a theorem rests on an assumption: $(cat assumptions)"

# The checker's summary names every assumption of these files, even one that no theorem uses.
$check -silent -o -Q . Schedproof $modules >summary 2>&1 || fail "the checker rejects the proof: $(cat summary)"
if grep Schedproof summary >&2; then fail "the files make the assumptions above"; fi

echo "Proved, with no axiom: $theorems"
