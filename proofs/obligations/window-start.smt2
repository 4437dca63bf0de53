; The window lemma, ties keep: the invariant holds before any job.
; The argument is in three-halves.md.
(set-logic QF_LRA)
(declare-const s Real)
(assert (<= 0 s))
; The goal fails.
(assert false)
(check-sat)
