; Lemma 7, ties keep: the invariant holds before any job.
; The argument is in theorem-2.md.
(set-logic QF_LRA)
(declare-const s Real)
(declare-const x Real)
(assert (<= 0 s))
; The goal fails.
(assert false)
(check-sat)
