; Lemma 8, ties keep: the invariant survives when a job outside the subset arrives.
; The argument is in lemma-8.md.
(set-logic QF_LRA)
(declare-const s Real)
(declare-const x Real)
(declare-const all_done Real)
(declare-const all_A Real)
(declare-const all_B Real)
(declare-const all_smallest Real)
(declare-const all_running Bool)
(declare-const all_waits Bool)
(declare-const sub_done Real)
(declare-const sub_A Real)
(declare-const sub_B Real)
(declare-const sub_smallest Real)
(declare-const sub_running Bool)
(declare-const sub_waits Bool)
(declare-const a Real)
(define-fun t15 () Real (ite (and all_running (< a all_A)) all_B a))
(define-fun t16 () Real (ite (or (and all_running (< a all_A)) (not all_running)) a all_A))
(define-fun t17 () Real (ite (or (and all_running (< a all_A)) (not all_running)) a all_B))
(declare-const sub_f1 Real)
(define-fun t19 () Real (ite (and sub_waits (<= sub_smallest x)) 1 0))
(define-fun t20 () Real (ite (and sub_running (<= sub_A x)) 1 0))
(declare-const all_f1 Real)
(define-fun t22 () Real (ite (and all_waits (<= all_smallest x)) 1 0))
(define-fun t23 () Real (ite (and all_running (<= all_A x)) 1 0))
(define-fun t24 () Real (ite (and sub_running (<= sub_B x)) 1 0))
(define-fun t25 () Real (ite (and all_running (<= all_B x)) 1 0))
(declare-const sub_f2 Real)
(define-fun t27 () Real (ite (and sub_waits (<= sub_smallest a)) 1 0))
(define-fun t28 () Real (ite (and sub_running (<= sub_A a)) 1 0))
(declare-const all_f2 Real)
(define-fun t30 () Real (ite (and all_waits (<= all_smallest a)) 1 0))
(define-fun t31 () Real (ite (and all_running (<= all_A a)) 1 0))
(define-fun t32 () Real (ite (and sub_running (<= sub_B a)) 1 0))
(define-fun t33 () Real (ite (and all_running (<= all_B a)) 1 0))
(declare-const sub_f3 Real)
(define-fun t35 () Real (ite (and sub_waits (<= sub_smallest all_A)) 1 0))
(define-fun t36 () Real (ite (and sub_running (<= sub_A all_A)) 1 0))
(declare-const all_f3 Real)
(define-fun t38 () Real (ite (and all_waits (<= all_smallest all_A)) 1 0))
(define-fun t39 () Real (ite all_running 1 0))
(define-fun t40 () Real (ite (and sub_running (<= sub_B all_A)) 1 0))
(define-fun t41 () Real (ite (and all_running (<= all_B all_A)) 1 0))
(declare-const sub_f4 Real)
(define-fun t43 () Real (ite (and sub_waits (<= sub_smallest all_B)) 1 0))
(define-fun t44 () Real (ite (and sub_running (<= sub_A all_B)) 1 0))
(declare-const all_f4 Real)
(define-fun t46 () Real (ite (and all_waits (<= all_smallest all_B)) 1 0))
(define-fun t47 () Real (ite (and all_running (<= all_A all_B)) 1 0))
(define-fun t48 () Real (ite (and sub_running (<= sub_B all_B)) 1 0))
(declare-const sub_f5 Real)
(define-fun t50 () Real (ite (and sub_waits (<= sub_smallest all_smallest)) 1 0))
(define-fun t51 () Real (ite (and sub_running (<= sub_A all_smallest)) 1 0))
(declare-const all_f5 Real)
(define-fun t53 () Real (ite all_waits 1 0))
(define-fun t54 () Real (ite (and all_running (<= all_A all_smallest)) 1 0))
(define-fun t55 () Real (ite (and sub_running (<= sub_B all_smallest)) 1 0))
(define-fun t56 () Real (ite (and all_running (<= all_B all_smallest)) 1 0))
(declare-const sub_f6 Real)
(define-fun t58 () Real (ite (and sub_waits (<= sub_smallest sub_A)) 1 0))
(define-fun t59 () Real (ite sub_running 1 0))
(declare-const all_f6 Real)
(define-fun t61 () Real (ite (and all_waits (<= all_smallest sub_A)) 1 0))
(define-fun t62 () Real (ite (and all_running (<= all_A sub_A)) 1 0))
(define-fun t63 () Real (ite (and sub_running (<= sub_B sub_A)) 1 0))
(define-fun t64 () Real (ite (and all_running (<= all_B sub_A)) 1 0))
(declare-const sub_f7 Real)
(define-fun t66 () Real (ite (and sub_waits (<= sub_smallest sub_B)) 1 0))
(define-fun t67 () Real (ite (and sub_running (<= sub_A sub_B)) 1 0))
(declare-const all_f7 Real)
(define-fun t69 () Real (ite (and all_waits (<= all_smallest sub_B)) 1 0))
(define-fun t70 () Real (ite (and all_running (<= all_A sub_B)) 1 0))
(define-fun t71 () Real (ite (and all_running (<= all_B sub_B)) 1 0))
(declare-const sub_f8 Real)
(define-fun t73 () Real (ite sub_waits 1 0))
(define-fun t74 () Real (ite (and sub_running (<= sub_A sub_smallest)) 1 0))
(declare-const all_f8 Real)
(define-fun t76 () Real (ite (and all_waits (<= all_smallest sub_smallest)) 1 0))
(define-fun t77 () Real (ite (and all_running (<= all_A sub_smallest)) 1 0))
(define-fun t78 () Real (ite (and sub_running (<= sub_B sub_smallest)) 1 0))
(define-fun t79 () Real (ite (and all_running (<= all_B sub_smallest)) 1 0))
(define-fun t80 () Real (ite (and all_running (<= t15 x)) 1 0))
(define-fun t81 () Real (ite (<= t16 x) 1 0))
(define-fun t82 () Real (ite (<= t17 x) 1 0))
(assert (<= 0 s))
; A job of size a arrives.
(assert (<= s a))
; Counts are whole numbers.
(assert (or (<= all_done sub_done) (<= (+ sub_done 1) all_done)))
; sub_f1 counts the waiting sizes up to x.
(assert (and (<= t19 sub_f1) (or (and sub_waits (<= sub_smallest x)) (<= sub_f1 0))))
; all_f1 counts the waiting sizes up to x.
(assert (and (<= t22 all_f1) (or (and all_waits (<= all_smallest x)) (<= all_f1 0))))
; The invariant at x.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< x all_A) (< x s))) (<= all_f1 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< x sub_A) (< x s))) (<= sub_f1 0)) (<= sub_done all_done) (<= (+ sub_done sub_f1 t20) (+ all_done all_f1 t23)) (<= (+ sub_done sub_f1 t24) (+ all_done all_f1 t25)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f1 1) (+ all_done all_f1 t25)))))
; sub_f2 counts the waiting sizes up to a.
(assert (and (<= t27 sub_f2) (or (and sub_waits (<= sub_smallest a)) (<= sub_f2 0)) (or (< x a) (<= sub_f2 sub_f1)) (or (< a x) (<= sub_f1 sub_f2))))
; all_f2 counts the waiting sizes up to a.
(assert (and (<= t30 all_f2) (or (and all_waits (<= all_smallest a)) (<= all_f2 0)) (or (< x a) (<= all_f2 all_f1)) (or (< a x) (<= all_f1 all_f2))))
; The invariant at a.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< a all_A) (< a s))) (<= all_f2 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< a sub_A) (< a s))) (<= sub_f2 0)) (<= sub_done all_done) (<= (+ sub_done sub_f2 t28) (+ all_done all_f2 t31)) (<= (+ sub_done sub_f2 t32) (+ all_done all_f2 t33)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f2 1) (+ all_done all_f2 t33)))))
; sub_f3 counts the waiting sizes up to all_A.
(assert (and (<= t35 sub_f3) (or (and sub_waits (<= sub_smallest all_A)) (<= sub_f3 0)) (or (< x all_A) (<= sub_f3 sub_f1)) (or (< all_A x) (<= sub_f1 sub_f3)) (or (< a all_A) (<= sub_f3 sub_f2)) (or (< all_A a) (<= sub_f2 sub_f3))))
; all_f3 counts the waiting sizes up to all_A.
(assert (and (<= t38 all_f3) (or (and all_waits (<= all_smallest all_A)) (<= all_f3 0)) (or (< x all_A) (<= all_f3 all_f1)) (or (< all_A x) (<= all_f1 all_f3)) (or (< a all_A) (<= all_f3 all_f2)) (or (< all_A a) (<= all_f2 all_f3))))
; The invariant at all_A.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< all_A s))) (<= all_f3 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< all_A sub_A) (< all_A s))) (<= sub_f3 0)) (<= sub_done all_done) (<= (+ sub_done sub_f3 t36) (+ all_done all_f3 t39)) (<= (+ sub_done sub_f3 t40) (+ all_done all_f3 t41)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f3 1) (+ all_done all_f3 t41)))))
; sub_f4 counts the waiting sizes up to all_B.
(assert (and (<= t43 sub_f4) (or (and sub_waits (<= sub_smallest all_B)) (<= sub_f4 0)) (or (< x all_B) (<= sub_f4 sub_f1)) (or (< all_B x) (<= sub_f1 sub_f4)) (or (< a all_B) (<= sub_f4 sub_f2)) (or (< all_B a) (<= sub_f2 sub_f4)) (or (< all_A all_B) (<= sub_f4 sub_f3)) (or (< all_B all_A) (<= sub_f3 sub_f4))))
; all_f4 counts the waiting sizes up to all_B.
(assert (and (<= t46 all_f4) (or (and all_waits (<= all_smallest all_B)) (<= all_f4 0)) (or (< x all_B) (<= all_f4 all_f1)) (or (< all_B x) (<= all_f1 all_f4)) (or (< a all_B) (<= all_f4 all_f2)) (or (< all_B a) (<= all_f2 all_f4)) (or (< all_A all_B) (<= all_f4 all_f3)) (or (< all_B all_A) (<= all_f3 all_f4))))
; The invariant at all_B.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< all_B all_A) (< all_B s))) (<= all_f4 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< all_B sub_A) (< all_B s))) (<= sub_f4 0)) (<= sub_done all_done) (<= (+ sub_done sub_f4 t44) (+ all_done all_f4 t47)) (<= (+ sub_done sub_f4 t48) (+ all_done all_f4 t39)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f4 1) (+ all_done all_f4 t39)))))
; sub_f5 counts the waiting sizes up to all_smallest.
(assert (and (<= t50 sub_f5) (or (and sub_waits (<= sub_smallest all_smallest)) (<= sub_f5 0)) (or (< x all_smallest) (<= sub_f5 sub_f1)) (or (< all_smallest x) (<= sub_f1 sub_f5)) (or (< a all_smallest) (<= sub_f5 sub_f2)) (or (< all_smallest a) (<= sub_f2 sub_f5)) (or (< all_A all_smallest) (<= sub_f5 sub_f3)) (or (< all_smallest all_A) (<= sub_f3 sub_f5)) (or (< all_B all_smallest) (<= sub_f5 sub_f4)) (or (< all_smallest all_B) (<= sub_f4 sub_f5))))
; all_f5 counts the waiting sizes up to all_smallest.
(assert (and (<= t53 all_f5) (or all_waits (<= all_f5 0)) (or (< x all_smallest) (<= all_f5 all_f1)) (or (< all_smallest x) (<= all_f1 all_f5)) (or (< a all_smallest) (<= all_f5 all_f2)) (or (< all_smallest a) (<= all_f2 all_f5)) (or (< all_A all_smallest) (<= all_f5 all_f3)) (or (< all_smallest all_A) (<= all_f3 all_f5)) (or (< all_B all_smallest) (<= all_f5 all_f4)) (or (< all_smallest all_B) (<= all_f4 all_f5))))
; The invariant at all_smallest.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< all_smallest all_A) (< all_smallest s))) (<= all_f5 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< all_smallest sub_A) (< all_smallest s))) (<= sub_f5 0)) (<= sub_done all_done) (<= (+ sub_done sub_f5 t51) (+ all_done all_f5 t54)) (<= (+ sub_done sub_f5 t55) (+ all_done all_f5 t56)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f5 1) (+ all_done all_f5 t56)))))
; sub_f6 counts the waiting sizes up to sub_A.
(assert (and (<= t58 sub_f6) (or (and sub_waits (<= sub_smallest sub_A)) (<= sub_f6 0)) (or (< x sub_A) (<= sub_f6 sub_f1)) (or (< sub_A x) (<= sub_f1 sub_f6)) (or (< a sub_A) (<= sub_f6 sub_f2)) (or (< sub_A a) (<= sub_f2 sub_f6)) (or (< all_A sub_A) (<= sub_f6 sub_f3)) (or (< sub_A all_A) (<= sub_f3 sub_f6)) (or (< all_B sub_A) (<= sub_f6 sub_f4)) (or (< sub_A all_B) (<= sub_f4 sub_f6)) (or (< all_smallest sub_A) (<= sub_f6 sub_f5)) (or (< sub_A all_smallest) (<= sub_f5 sub_f6))))
; all_f6 counts the waiting sizes up to sub_A.
(assert (and (<= t61 all_f6) (or (and all_waits (<= all_smallest sub_A)) (<= all_f6 0)) (or (< x sub_A) (<= all_f6 all_f1)) (or (< sub_A x) (<= all_f1 all_f6)) (or (< a sub_A) (<= all_f6 all_f2)) (or (< sub_A a) (<= all_f2 all_f6)) (or (< all_A sub_A) (<= all_f6 all_f3)) (or (< sub_A all_A) (<= all_f3 all_f6)) (or (< all_B sub_A) (<= all_f6 all_f4)) (or (< sub_A all_B) (<= all_f4 all_f6)) (or (< all_smallest sub_A) (<= all_f6 all_f5)) (or (< sub_A all_smallest) (<= all_f5 all_f6))))
; The invariant at sub_A.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< sub_A all_A) (< sub_A s))) (<= all_f6 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< sub_A s))) (<= sub_f6 0)) (<= sub_done all_done) (<= (+ sub_done sub_f6 t59) (+ all_done all_f6 t62)) (<= (+ sub_done sub_f6 t63) (+ all_done all_f6 t64)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f6 1) (+ all_done all_f6 t64)))))
; sub_f7 counts the waiting sizes up to sub_B.
(assert (and (<= t66 sub_f7) (or (and sub_waits (<= sub_smallest sub_B)) (<= sub_f7 0)) (or (< x sub_B) (<= sub_f7 sub_f1)) (or (< sub_B x) (<= sub_f1 sub_f7)) (or (< a sub_B) (<= sub_f7 sub_f2)) (or (< sub_B a) (<= sub_f2 sub_f7)) (or (< all_A sub_B) (<= sub_f7 sub_f3)) (or (< sub_B all_A) (<= sub_f3 sub_f7)) (or (< all_B sub_B) (<= sub_f7 sub_f4)) (or (< sub_B all_B) (<= sub_f4 sub_f7)) (or (< all_smallest sub_B) (<= sub_f7 sub_f5)) (or (< sub_B all_smallest) (<= sub_f5 sub_f7)) (or (< sub_A sub_B) (<= sub_f7 sub_f6)) (or (< sub_B sub_A) (<= sub_f6 sub_f7))))
; all_f7 counts the waiting sizes up to sub_B.
(assert (and (<= t69 all_f7) (or (and all_waits (<= all_smallest sub_B)) (<= all_f7 0)) (or (< x sub_B) (<= all_f7 all_f1)) (or (< sub_B x) (<= all_f1 all_f7)) (or (< a sub_B) (<= all_f7 all_f2)) (or (< sub_B a) (<= all_f2 all_f7)) (or (< all_A sub_B) (<= all_f7 all_f3)) (or (< sub_B all_A) (<= all_f3 all_f7)) (or (< all_B sub_B) (<= all_f7 all_f4)) (or (< sub_B all_B) (<= all_f4 all_f7)) (or (< all_smallest sub_B) (<= all_f7 all_f5)) (or (< sub_B all_smallest) (<= all_f5 all_f7)) (or (< sub_A sub_B) (<= all_f7 all_f6)) (or (< sub_B sub_A) (<= all_f6 all_f7))))
; The invariant at sub_B.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< sub_B all_A) (< sub_B s))) (<= all_f7 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< sub_B sub_A) (< sub_B s))) (<= sub_f7 0)) (<= sub_done all_done) (<= (+ sub_done sub_f7 t67) (+ all_done all_f7 t70)) (<= (+ sub_done sub_f7 t59) (+ all_done all_f7 t71)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f7 1) (+ all_done all_f7 t71)))))
; sub_f8 counts the waiting sizes up to sub_smallest.
(assert (and (<= t73 sub_f8) (or sub_waits (<= sub_f8 0)) (or (< x sub_smallest) (<= sub_f8 sub_f1)) (or (< sub_smallest x) (<= sub_f1 sub_f8)) (or (< a sub_smallest) (<= sub_f8 sub_f2)) (or (< sub_smallest a) (<= sub_f2 sub_f8)) (or (< all_A sub_smallest) (<= sub_f8 sub_f3)) (or (< sub_smallest all_A) (<= sub_f3 sub_f8)) (or (< all_B sub_smallest) (<= sub_f8 sub_f4)) (or (< sub_smallest all_B) (<= sub_f4 sub_f8)) (or (< all_smallest sub_smallest) (<= sub_f8 sub_f5)) (or (< sub_smallest all_smallest) (<= sub_f5 sub_f8)) (or (< sub_A sub_smallest) (<= sub_f8 sub_f6)) (or (< sub_smallest sub_A) (<= sub_f6 sub_f8)) (or (< sub_B sub_smallest) (<= sub_f8 sub_f7)) (or (< sub_smallest sub_B) (<= sub_f7 sub_f8))))
; all_f8 counts the waiting sizes up to sub_smallest.
(assert (and (<= t76 all_f8) (or (and all_waits (<= all_smallest sub_smallest)) (<= all_f8 0)) (or (< x sub_smallest) (<= all_f8 all_f1)) (or (< sub_smallest x) (<= all_f1 all_f8)) (or (< a sub_smallest) (<= all_f8 all_f2)) (or (< sub_smallest a) (<= all_f2 all_f8)) (or (< all_A sub_smallest) (<= all_f8 all_f3)) (or (< sub_smallest all_A) (<= all_f3 all_f8)) (or (< all_B sub_smallest) (<= all_f8 all_f4)) (or (< sub_smallest all_B) (<= all_f4 all_f8)) (or (< all_smallest sub_smallest) (<= all_f8 all_f5)) (or (< sub_smallest all_smallest) (<= all_f5 all_f8)) (or (< sub_A sub_smallest) (<= all_f8 all_f6)) (or (< sub_smallest sub_A) (<= all_f6 all_f8)) (or (< sub_B sub_smallest) (<= all_f8 all_f7)) (or (< sub_smallest sub_B) (<= all_f7 all_f8))))
; The invariant at sub_smallest.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< sub_smallest all_A) (< sub_smallest s))) (<= all_f8 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< sub_smallest sub_A) (< sub_smallest s))) (<= sub_f8 0)) (<= sub_done all_done) (<= (+ sub_done sub_f8 t74) (+ all_done all_f8 t77)) (<= (+ sub_done sub_f8 t78) (+ all_done all_f8 t79)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f8 1) (+ all_done all_f8 t79)))))
; The goal fails.
(assert (not (and (<= 0 t16) (<= t16 t17) (<= t17 (+ t16 s)) (<= s t17) (or (not (or (< x t16) (< x s))) (<= (+ all_f1 t80) 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< x sub_A) (< x s))) (<= sub_f1 0)) (<= sub_done all_done) (<= (+ sub_done sub_f1 t20) (+ all_done all_f1 t80 t81)) (<= (+ sub_done sub_f1 t24) (+ all_done all_f1 t80 t82)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f1 1) (+ all_done all_f1 t80 t82))))))
(check-sat)
