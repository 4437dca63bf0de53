; H's first k completions add up to within 25/16 of a rival's.
; The argument is in three-halves.md.
(set-logic QF_LRA)
(declare-const H_0 Real)
(declare-const H_1 Real)
(declare-const H_2 Real)
(declare-const H_on_I_0 Real)
(declare-const H_on_I_1 Real)
(declare-const H_on_I_2 Real)
(declare-const least_on_I_0 Real)
(declare-const least_on_I_1 Real)
(declare-const least_on_I_2 Real)
(declare-const rival_0 Real)
(declare-const rival_1 Real)
(declare-const rival_2 Real)
(declare-const excess_before Real)
; Lemma 8.
(assert (and (<= H_0 H_on_I_0) (<= H_1 H_on_I_1) (<= H_2 H_on_I_2)))
; The rival is a schedule of I as well.
(assert (and (<= 0 least_on_I_0) (<= least_on_I_0 rival_0) (<= 0 least_on_I_1) (<= least_on_I_1 rival_1) (<= 0 least_on_I_2) (<= least_on_I_2 rival_2)))
; The goal fails.
(assert (not (and (or (< (* (/ 25 16) least_on_I_0) H_on_I_0) (<= H_0 (* (/ 25 16) rival_0))) (or (not (and (<= H_on_I_0 (* (/ 25 16) least_on_I_0)) (<= H_1 (* (/ 25 16) rival_1)))) (<= (+ H_0 H_1) (+ (* (/ 25 16) rival_0) (* (/ 25 16) rival_1)))) (or (not (and (<= H_on_I_0 (* (/ 25 16) least_on_I_0)) (<= (+ H_1 H_2 excess_before) (+ (* (/ 25 16) rival_1) (* (/ 25 16) rival_2))) (<= (+ H_2 excess_before) (* (/ 25 16) rival_2)) (<= excess_before 0))) (<= (+ H_0 H_1 H_2 excess_before) (+ (* (/ 25 16) rival_0) (* (/ 25 16) rival_1) (* (/ 25 16) rival_2)))))))
(check-sat)
