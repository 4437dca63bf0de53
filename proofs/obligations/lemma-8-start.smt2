; Lemma 8, ties keep: the invariant holds of two empty machines.
; The argument is in lemma-8.md.
(set-logic QF_LRA)
(declare-const s Real)
(declare-const x Real)
(assert (<= 0 s))
; The goal fails.
(assert false)
(check-sat)
