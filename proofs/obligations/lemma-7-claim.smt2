; The invariant of Lemma 7 implies: X <= Y + 2/9 * Z
; The argument is in theorem-2.md.
(set-logic QF_LRA)
(declare-const s Real)
(declare-const x Real)
(declare-const second_depth Real)
(declare-const second_wasted Real)
(declare-const second_bound Real)
(declare-const second_totalWasted Real)
(declare-const second_totalSize Real)
(declare-const some_depth Real)
(declare-const some_wasted Real)
(declare-const some_bound Real)
(declare-const some_totalWasted Real)
(declare-const some_totalSize Real)
(declare-const has_top Bool)
(declare-const has_second Bool)
(define-fun t14 () Real (ite (and has_top has_second) second_depth 0))
(define-fun t15 () Real (ite (and has_top has_second) second_wasted 0))
(define-fun t16 () Real (ite (and has_top has_second) second_bound 0))
(define-fun t17 () Real (ite (and has_top has_second) second_totalWasted 0))
(define-fun t18 () Real (ite (and has_top has_second) second_totalSize 0))
(declare-const top_wasted Real)
(declare-const top_bound Real)
(define-fun t21 () Real (ite has_top (+ t14 1) 0))
(define-fun t22 () Real (ite has_top top_wasted 0))
(define-fun t23 () Real (ite has_top top_bound 0))
(define-fun t24 () Real (ite has_top (+ t17 top_wasted) 0))
(define-fun t25 () Real (ite has_top (+ t18 top_bound top_wasted) 0))
(declare-const now Real)
(declare-const began Real)
(declare-const queued Real)
(declare-const makespan Real)
(declare-const optimum Real)
(declare-const X Real)
(declare-const Cl Real)
(declare-const h_done Real)
(declare-const h_A Real)
(declare-const h_B Real)
(declare-const h_smallest Real)
(declare-const h_running Bool)
(declare-const h_waits Bool)
(define-fun t39 () Real (ite (<= (+ began s) now) s (- now began)))
(declare-const h_f1 Real)
(define-fun t41 () Real (ite (and h_waits (<= h_smallest x)) 1 0))
(declare-const h_f2 Real)
(define-fun t43 () Real (ite h_waits 1 0))
(declare-const h_f3 Real)
(define-fun t45 () Real (ite (and h_waits (<= h_smallest t23)) 1 0))
(declare-const h_f4 Real)
(define-fun t47 () Real (ite (and h_waits (<= h_smallest (+ t23 t22))) 1 0))
(declare-const h_f5 Real)
(define-fun t49 () Real (ite (and h_waits (<= h_smallest t16)) 1 0))
(declare-const h_f6 Real)
(define-fun t51 () Real (ite (and h_waits (<= h_smallest (+ t16 t15))) 1 0))
(declare-const h_f7 Real)
(define-fun t53 () Real (ite (and h_waits (<= h_smallest some_bound)) 1 0))
(declare-const h_f8 Real)
(define-fun t55 () Real (ite (and h_waits (<= h_smallest (+ some_bound some_wasted))) 1 0))
(assert (<= 0 s))
; A depth is a whole number.
(assert (or (and (<= second_depth 1) (<= 1 second_depth)) (and (<= second_depth 2) (<= 2 second_depth)) (and (<= second_depth 3) (<= 3 second_depth)) (<= 4 second_depth)))
; A depth is a whole number.
(assert (or (and (<= some_depth 1) (<= 1 some_depth)) (and (<= some_depth 2) (<= 2 some_depth)) (and (<= some_depth 3) (<= 3 some_depth)) (<= 4 some_depth)))
; `queued` is the sum of the waiting sizes.
(assert (and (or (not h_waits) (<= h_smallest queued)) (or h_waits (and (<= queued 0) (<= 0 queued)))))
; h_f1 counts the waiting sizes up to x.
(assert (and (<= t41 h_f1) (or (and h_waits (<= h_smallest x)) (<= h_f1 0))))
; h_f2 counts the waiting sizes up to h_smallest.
(assert (and (<= t43 h_f2) (or h_waits (<= h_f2 0)) (or (< x h_smallest) (<= h_f2 h_f1)) (or (< h_smallest x) (<= h_f1 h_f2))))
; The invariant.
(assert (and (or (not h_running) (and (<= 0 h_A) (<= h_A h_B) (<= h_B (+ h_A s)) (<= s h_B))) (or (not (or (not h_running) (< x h_A) (< x s))) (<= h_f1 0)) (<= 0 X) (<= 0 began) (<= began now) (<= Cl makespan) (<= 0 t25) (or (not h_running) (and (<= makespan (+ now h_A queued)) (<= (+ now h_A queued) makespan) (<= h_B (+ h_A t39)) (<= (+ h_A t39) h_B) (<= (+ began s) (+ h_A now)))) (or h_running (and (<= makespan began) (<= began makespan) (<= queued 0) (<= 0 queued))) (<= t25 queued) (<= (* 2 X) (+ began t24)) (<= Cl optimum) (<= makespan (+ optimum X)) (<= (* 2 X) (+ (* (/ 7 9) Cl) (* (/ 2 9) makespan))) (or (not h_running) (and (<= 0 h_A) (<= h_A h_B) (<= h_B (+ h_A s)) (<= s h_B))) (or (not (or (not h_running) (< h_smallest h_A) (< h_smallest s))) (<= h_f2 0))))
; h_f3 counts the waiting sizes up to t23.
(assert (and (<= t45 h_f3) (or (and h_waits (<= h_smallest t23)) (<= h_f3 0)) (or (< x t23) (<= h_f3 h_f1)) (or (< t23 x) (<= h_f1 h_f3)) (or (< h_smallest t23) (<= h_f3 h_f2)) (or (< t23 h_smallest) (<= h_f2 h_f3))))
; h_f4 counts the waiting sizes up to (+ t23 t22).
(assert (and (<= t47 h_f4) (or (and h_waits (<= h_smallest (+ t23 t22))) (<= h_f4 0)) (or (< x (+ t23 t22)) (<= h_f4 h_f1)) (or (< (+ t23 t22) x) (<= h_f1 h_f4)) (or (< h_smallest (+ t23 t22)) (<= h_f4 h_f2)) (or (< (+ t23 t22) h_smallest) (<= h_f2 h_f4)) (or (< 0 t22) (<= h_f4 h_f3)) (or (< t22 0) (<= h_f3 h_f4))))
; The invariant of a frame.
(assert (or (<= t21 0) (and (<= 0 t22) (<= t22 s) (<= 0 t25) (or (not (and (<= t21 1) (<= 1 t21))) (<= (+ (* 2 t23) (* 9 t24)) (+ (* 7 s) (* 2 t25)))) (or (not (and (<= t21 2) (<= 2 t21))) (<= (+ (* 4 t23) (* 9 t24)) (+ (* 12 s) (* 2 t25)))) (or (not (and (<= t21 3) (<= 3 t21))) (<= (+ (* 6 t23) (* 9 t24)) (+ (* 15 s) (* 2 t25)))) (or (< t21 4) (<= (+ (* 8 t23) (* 9 t24)) (+ (* 16 s) (* 2 t25)))) h_running (<= h_B t23) (<= 0 h_f3) (<= 1 h_f4))))
; h_f5 counts the waiting sizes up to t16.
(assert (and (<= t49 h_f5) (or (and h_waits (<= h_smallest t16)) (<= h_f5 0)) (or (< x t16) (<= h_f5 h_f1)) (or (< t16 x) (<= h_f1 h_f5)) (or (< h_smallest t16) (<= h_f5 h_f2)) (or (< t16 h_smallest) (<= h_f2 h_f5)) (or (< t23 t16) (<= h_f5 h_f3)) (or (< t16 t23) (<= h_f3 h_f5)) (or (< (+ t23 t22) t16) (<= h_f5 h_f4)) (or (< t16 (+ t23 t22)) (<= h_f4 h_f5))))
; h_f6 counts the waiting sizes up to (+ t16 t15).
(assert (and (<= t51 h_f6) (or (and h_waits (<= h_smallest (+ t16 t15))) (<= h_f6 0)) (or (< x (+ t16 t15)) (<= h_f6 h_f1)) (or (< (+ t16 t15) x) (<= h_f1 h_f6)) (or (< h_smallest (+ t16 t15)) (<= h_f6 h_f2)) (or (< (+ t16 t15) h_smallest) (<= h_f2 h_f6)) (or (< t23 (+ t16 t15)) (<= h_f6 h_f3)) (or (< (+ t16 t15) t23) (<= h_f3 h_f6)) (or (< (+ t23 t22) (+ t16 t15)) (<= h_f6 h_f4)) (or (< (+ t16 t15) (+ t23 t22)) (<= h_f4 h_f6)) (or (< 0 t15) (<= h_f6 h_f5)) (or (< t15 0) (<= h_f5 h_f6))))
; The invariant of a frame.
(assert (or (not (and (< 0 t14) (<= t14 t21))) (and (<= 0 t15) (<= t15 s) (<= 0 t18) (or (not (and (<= t14 1) (<= 1 t14))) (<= (+ (* 2 t16) (* 9 t17)) (+ (* 7 s) (* 2 t18)))) (or (not (and (<= t14 2) (<= 2 t14))) (<= (+ (* 4 t16) (* 9 t17)) (+ (* 12 s) (* 2 t18)))) (or (not (and (<= t14 3) (<= 3 t14))) (<= (+ (* 6 t16) (* 9 t17)) (+ (* 15 s) (* 2 t18)))) (or (< t14 4) (<= (+ (* 8 t16) (* 9 t17)) (+ (* 16 s) (* 2 t18)))) h_running (<= h_B t16) (<= t21 (+ h_f5 t14)) (<= (+ t21 1) (+ h_f6 t14)))))
; h_f7 counts the waiting sizes up to some_bound.
(assert (and (<= t53 h_f7) (or (and h_waits (<= h_smallest some_bound)) (<= h_f7 0)) (or (< x some_bound) (<= h_f7 h_f1)) (or (< some_bound x) (<= h_f1 h_f7)) (or (< h_smallest some_bound) (<= h_f7 h_f2)) (or (< some_bound h_smallest) (<= h_f2 h_f7)) (or (< t23 some_bound) (<= h_f7 h_f3)) (or (< some_bound t23) (<= h_f3 h_f7)) (or (< (+ t23 t22) some_bound) (<= h_f7 h_f4)) (or (< some_bound (+ t23 t22)) (<= h_f4 h_f7)) (or (< t16 some_bound) (<= h_f7 h_f5)) (or (< some_bound t16) (<= h_f5 h_f7)) (or (< (+ t16 t15) some_bound) (<= h_f7 h_f6)) (or (< some_bound (+ t16 t15)) (<= h_f6 h_f7))))
; h_f8 counts the waiting sizes up to (+ some_bound some_wasted).
(assert (and (<= t55 h_f8) (or (and h_waits (<= h_smallest (+ some_bound some_wasted))) (<= h_f8 0)) (or (< x (+ some_bound some_wasted)) (<= h_f8 h_f1)) (or (< (+ some_bound some_wasted) x) (<= h_f1 h_f8)) (or (< h_smallest (+ some_bound some_wasted)) (<= h_f8 h_f2)) (or (< (+ some_bound some_wasted) h_smallest) (<= h_f2 h_f8)) (or (< t23 (+ some_bound some_wasted)) (<= h_f8 h_f3)) (or (< (+ some_bound some_wasted) t23) (<= h_f3 h_f8)) (or (< (+ t23 t22) (+ some_bound some_wasted)) (<= h_f8 h_f4)) (or (< (+ some_bound some_wasted) (+ t23 t22)) (<= h_f4 h_f8)) (or (< t16 (+ some_bound some_wasted)) (<= h_f8 h_f5)) (or (< (+ some_bound some_wasted) t16) (<= h_f5 h_f8)) (or (< (+ t16 t15) (+ some_bound some_wasted)) (<= h_f8 h_f6)) (or (< (+ some_bound some_wasted) (+ t16 t15)) (<= h_f6 h_f8)) (or (< 0 some_wasted) (<= h_f8 h_f7)) (or (< some_wasted 0) (<= h_f7 h_f8))))
; The invariant of a frame.
(assert (or (not (and (< 0 some_depth) (<= some_depth t21))) (and (<= 0 some_wasted) (<= some_wasted s) (<= 0 some_totalSize) (or (not (and (<= some_depth 1) (<= 1 some_depth))) (<= (+ (* 2 some_bound) (* 9 some_totalWasted)) (+ (* 7 s) (* 2 some_totalSize)))) (or (not (and (<= some_depth 2) (<= 2 some_depth))) (<= (+ (* 4 some_bound) (* 9 some_totalWasted)) (+ (* 12 s) (* 2 some_totalSize)))) (or (not (and (<= some_depth 3) (<= 3 some_depth))) (<= (+ (* 6 some_bound) (* 9 some_totalWasted)) (+ (* 15 s) (* 2 some_totalSize)))) (or (< some_depth 4) (<= (+ (* 8 some_bound) (* 9 some_totalWasted)) (+ (* 16 s) (* 2 some_totalSize)))) h_running (<= h_B some_bound) (<= t21 (+ h_f7 some_depth)) (<= (+ t21 1) (+ h_f8 some_depth)))))
; The goal fails.
(assert (< (+ (* (/ 7 9) Cl) (* (/ 2 9) makespan)) (* 2 X)))
(check-sat)
