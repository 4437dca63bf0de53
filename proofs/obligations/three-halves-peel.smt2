; H's first k completions add up to within 3/2 of a rival's.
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
(assert (not (and (or (< (* (/ 3 2) least_on_I_0) H_on_I_0) (<= H_0 (* (/ 3 2) rival_0))) (or (not (and (or (<= H_on_I_0 (* (/ 3 2) least_on_I_0)) (<= (+ H_on_I_0 H_on_I_1) (+ (* (/ 3 2) least_on_I_0) (* (/ 3 2) least_on_I_1)))) (<= H_1 (* (/ 3 2) rival_1)))) (<= (+ H_0 H_1) (+ (* (/ 3 2) rival_0) (* (/ 3 2) rival_1)))) (or (not (and (or (<= H_on_I_0 (* (/ 3 2) least_on_I_0)) (<= (+ H_on_I_0 H_on_I_1) (+ (* (/ 3 2) least_on_I_0) (* (/ 3 2) least_on_I_1))) (<= (+ H_on_I_0 H_on_I_1 H_on_I_2) (+ (* (/ 3 2) least_on_I_0) (* (/ 3 2) least_on_I_1) (* (/ 3 2) least_on_I_2)))) (<= (+ H_1 H_2 excess_before) (+ (* (/ 3 2) rival_1) (* (/ 3 2) rival_2))) (<= (+ H_2 excess_before) (* (/ 3 2) rival_2)) (<= excess_before 0))) (<= (+ H_0 H_1 H_2 excess_before) (+ (* (/ 3 2) rival_0) (* (/ 3 2) rival_1) (* (/ 3 2) rival_2)))))))
(check-sat)
