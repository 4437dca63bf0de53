; Lemma 8, ties keep: the invariant survives when time passes.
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
(declare-const dt Real)
(define-fun t15 () Real (ite (<= (+ dt all_B) (+ all_A s)) all_B (- (+ all_A s) dt)))
(define-fun t16 () Real (ite (and all_running (<= all_A dt)) 1 0))
(define-fun t17 () Real (ite (and all_running (<= all_A dt)) all_smallest (- all_A dt)))
(define-fun t18 () Real (ite (and all_running (<= all_A dt)) all_smallest t15))
(define-fun t19 () Real (ite (<= (+ dt sub_B) (+ sub_A s)) sub_B (- (+ sub_A s) dt)))
(define-fun t20 () Real (ite (and sub_running (<= sub_A dt)) 1 0))
(define-fun t21 () Real (ite (and sub_running (<= sub_A dt)) sub_smallest (- sub_A dt)))
(define-fun t22 () Real (ite (and sub_running (<= sub_A dt)) sub_smallest t19))
(declare-const sub_f1 Real)
(define-fun t24 () Real (ite (and sub_waits (<= sub_smallest x)) 1 0))
(define-fun t25 () Real (ite (and sub_running (<= sub_A x)) 1 0))
(declare-const all_f1 Real)
(define-fun t27 () Real (ite (and all_waits (<= all_smallest x)) 1 0))
(define-fun t28 () Real (ite (and all_running (<= all_A x)) 1 0))
(define-fun t29 () Real (ite (and sub_running (<= sub_B x)) 1 0))
(define-fun t30 () Real (ite (and all_running (<= all_B x)) 1 0))
(declare-const sub_f2 Real)
(define-fun t32 () Real (ite (and sub_waits (<= (+ dt sub_smallest) (+ all_A s))) 1 0))
(define-fun t33 () Real (ite (and sub_running (<= (+ dt sub_A) (+ all_A s))) 1 0))
(declare-const all_f2 Real)
(define-fun t35 () Real (ite (and all_waits (<= (+ dt all_smallest) (+ all_A s))) 1 0))
(define-fun t36 () Real (ite (and all_running (<= dt s)) 1 0))
(define-fun t37 () Real (ite (and sub_running (<= (+ dt sub_B) (+ all_A s))) 1 0))
(define-fun t38 () Real (ite (and all_running (<= (+ dt all_B) (+ all_A s))) 1 0))
(declare-const sub_f3 Real)
(define-fun t40 () Real (ite (and sub_waits (<= (+ dt sub_smallest) (+ sub_A s))) 1 0))
(define-fun t41 () Real (ite (and sub_running (<= dt s)) 1 0))
(declare-const all_f3 Real)
(define-fun t43 () Real (ite (and all_waits (<= (+ dt all_smallest) (+ sub_A s))) 1 0))
(define-fun t44 () Real (ite (and all_running (<= (+ dt all_A) (+ sub_A s))) 1 0))
(define-fun t45 () Real (ite (and sub_running (<= (+ dt sub_B) (+ sub_A s))) 1 0))
(define-fun t46 () Real (ite (and all_running (<= (+ dt all_B) (+ sub_A s))) 1 0))
(declare-const sub_f4 Real)
(define-fun t48 () Real (ite (and sub_waits (<= sub_smallest all_A)) 1 0))
(define-fun t49 () Real (ite (and sub_running (<= sub_A all_A)) 1 0))
(declare-const all_f4 Real)
(define-fun t51 () Real (ite (and all_waits (<= all_smallest all_A)) 1 0))
(define-fun t52 () Real (ite all_running 1 0))
(define-fun t53 () Real (ite (and sub_running (<= sub_B all_A)) 1 0))
(define-fun t54 () Real (ite (and all_running (<= all_B all_A)) 1 0))
(declare-const sub_f5 Real)
(define-fun t56 () Real (ite (and sub_waits (<= sub_smallest all_B)) 1 0))
(define-fun t57 () Real (ite (and sub_running (<= sub_A all_B)) 1 0))
(declare-const all_f5 Real)
(define-fun t59 () Real (ite (and all_waits (<= all_smallest all_B)) 1 0))
(define-fun t60 () Real (ite (and all_running (<= all_A all_B)) 1 0))
(define-fun t61 () Real (ite (and sub_running (<= sub_B all_B)) 1 0))
(declare-const sub_f6 Real)
(define-fun t63 () Real (ite (and sub_waits (<= sub_smallest all_smallest)) 1 0))
(define-fun t64 () Real (ite (and sub_running (<= sub_A all_smallest)) 1 0))
(declare-const all_f6 Real)
(define-fun t66 () Real (ite all_waits 1 0))
(define-fun t67 () Real (ite (and all_running (<= all_A all_smallest)) 1 0))
(define-fun t68 () Real (ite (and sub_running (<= sub_B all_smallest)) 1 0))
(define-fun t69 () Real (ite (and all_running (<= all_B all_smallest)) 1 0))
(declare-const sub_f7 Real)
(define-fun t71 () Real (ite (and sub_waits (<= sub_smallest sub_A)) 1 0))
(define-fun t72 () Real (ite sub_running 1 0))
(declare-const all_f7 Real)
(define-fun t74 () Real (ite (and all_waits (<= all_smallest sub_A)) 1 0))
(define-fun t75 () Real (ite (and all_running (<= all_A sub_A)) 1 0))
(define-fun t76 () Real (ite (and sub_running (<= sub_B sub_A)) 1 0))
(define-fun t77 () Real (ite (and all_running (<= all_B sub_A)) 1 0))
(declare-const sub_f8 Real)
(define-fun t79 () Real (ite (and sub_waits (<= sub_smallest sub_B)) 1 0))
(define-fun t80 () Real (ite (and sub_running (<= sub_A sub_B)) 1 0))
(declare-const all_f8 Real)
(define-fun t82 () Real (ite (and all_waits (<= all_smallest sub_B)) 1 0))
(define-fun t83 () Real (ite (and all_running (<= all_A sub_B)) 1 0))
(define-fun t84 () Real (ite (and all_running (<= all_B sub_B)) 1 0))
(declare-const sub_f9 Real)
(define-fun t86 () Real (ite sub_waits 1 0))
(define-fun t87 () Real (ite (and sub_running (<= sub_A sub_smallest)) 1 0))
(declare-const all_f9 Real)
(define-fun t89 () Real (ite (and all_waits (<= all_smallest sub_smallest)) 1 0))
(define-fun t90 () Real (ite (and all_running (<= all_A sub_smallest)) 1 0))
(define-fun t91 () Real (ite (and sub_running (<= sub_B sub_smallest)) 1 0))
(define-fun t92 () Real (ite (and all_running (<= all_B sub_smallest)) 1 0))
(define-fun t93 () Real (ite (and sub_running (<= sub_A dt) sub_waits (<= sub_smallest x)) 1 0))
(define-fun t94 () Real (ite (and sub_running (or (not (and sub_running (<= sub_A dt))) sub_waits) (<= t21 x)) 1 0))
(define-fun t95 () Real (ite (and all_running (<= all_A dt) all_waits (<= all_smallest x)) 1 0))
(define-fun t96 () Real (ite (and all_running (or (not (and all_running (<= all_A dt))) all_waits) (<= t17 x)) 1 0))
(define-fun t97 () Real (ite (and sub_running (or (not (and sub_running (<= sub_A dt))) sub_waits) (<= t22 x)) 1 0))
(define-fun t98 () Real (ite (and all_running (or (not (and all_running (<= all_A dt))) all_waits) (<= t18 x)) 1 0))
(assert (<= 0 s))
; Time dt passes, up to the next completion at most.
(assert (and (<= 0 dt) (or (not all_running) (<= dt all_A)) (<= 0 dt) (or (not sub_running) (<= dt sub_A))))
; Counts are whole numbers.
(assert (or (<= all_done sub_done) (<= (+ sub_done 1) all_done)))
; sub_f1 counts the waiting sizes up to x.
(assert (and (<= t24 sub_f1) (or (and sub_waits (<= sub_smallest x)) (<= sub_f1 0))))
; all_f1 counts the waiting sizes up to x.
(assert (and (<= t27 all_f1) (or (and all_waits (<= all_smallest x)) (<= all_f1 0))))
; The invariant at x.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< x all_A) (< x s))) (<= all_f1 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< x sub_A) (< x s))) (<= sub_f1 0)) (<= sub_done all_done) (<= (+ sub_done sub_f1 t25) (+ all_done all_f1 t28)) (<= (+ sub_done sub_f1 t29) (+ all_done all_f1 t30)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f1 1) (+ all_done all_f1 t30)))))
; sub_f2 counts the waiting sizes up to (- (+ all_A s) dt).
(assert (and (<= t32 sub_f2) (or (and sub_waits (<= (+ dt sub_smallest) (+ all_A s))) (<= sub_f2 0)) (or (< (+ x dt) (+ all_A s)) (<= sub_f2 sub_f1)) (or (< (+ all_A s) (+ dt x)) (<= sub_f1 sub_f2))))
; all_f2 counts the waiting sizes up to (- (+ all_A s) dt).
(assert (and (<= t35 all_f2) (or (and all_waits (<= (+ dt all_smallest) (+ all_A s))) (<= all_f2 0)) (or (< (+ x dt) (+ all_A s)) (<= all_f2 all_f1)) (or (< (+ all_A s) (+ dt x)) (<= all_f1 all_f2))))
; The invariant at (- (+ all_A s) dt).
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< s dt) (< all_A dt))) (<= all_f2 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< (+ all_A s) (+ sub_A dt)) (< all_A dt))) (<= sub_f2 0)) (<= sub_done all_done) (<= (+ sub_done sub_f2 t33) (+ all_done all_f2 t36)) (<= (+ sub_done sub_f2 t37) (+ all_done all_f2 t38)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f2 1) (+ all_done all_f2 t38)))))
; sub_f3 counts the waiting sizes up to (- (+ sub_A s) dt).
(assert (and (<= t40 sub_f3) (or (and sub_waits (<= (+ dt sub_smallest) (+ sub_A s))) (<= sub_f3 0)) (or (< (+ x dt) (+ sub_A s)) (<= sub_f3 sub_f1)) (or (< (+ sub_A s) (+ dt x)) (<= sub_f1 sub_f3)) (or (< all_A sub_A) (<= sub_f3 sub_f2)) (or (< sub_A all_A) (<= sub_f2 sub_f3))))
; all_f3 counts the waiting sizes up to (- (+ sub_A s) dt).
(assert (and (<= t43 all_f3) (or (and all_waits (<= (+ dt all_smallest) (+ sub_A s))) (<= all_f3 0)) (or (< (+ x dt) (+ sub_A s)) (<= all_f3 all_f1)) (or (< (+ sub_A s) (+ dt x)) (<= all_f1 all_f3)) (or (< all_A sub_A) (<= all_f3 all_f2)) (or (< sub_A all_A) (<= all_f2 all_f3))))
; The invariant at (- (+ sub_A s) dt).
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< (+ sub_A s) (+ all_A dt)) (< sub_A dt))) (<= all_f3 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< s dt) (< sub_A dt))) (<= sub_f3 0)) (<= sub_done all_done) (<= (+ sub_done sub_f3 t41) (+ all_done all_f3 t44)) (<= (+ sub_done sub_f3 t45) (+ all_done all_f3 t46)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f3 1) (+ all_done all_f3 t46)))))
; sub_f4 counts the waiting sizes up to all_A.
(assert (and (<= t48 sub_f4) (or (and sub_waits (<= sub_smallest all_A)) (<= sub_f4 0)) (or (< x all_A) (<= sub_f4 sub_f1)) (or (< all_A x) (<= sub_f1 sub_f4)) (or (< s dt) (<= sub_f4 sub_f2)) (or (< dt s) (<= sub_f2 sub_f4)) (or (< (+ sub_A s) (+ dt all_A)) (<= sub_f4 sub_f3)) (or (< (+ all_A dt) (+ sub_A s)) (<= sub_f3 sub_f4))))
; all_f4 counts the waiting sizes up to all_A.
(assert (and (<= t51 all_f4) (or (and all_waits (<= all_smallest all_A)) (<= all_f4 0)) (or (< x all_A) (<= all_f4 all_f1)) (or (< all_A x) (<= all_f1 all_f4)) (or (< s dt) (<= all_f4 all_f2)) (or (< dt s) (<= all_f2 all_f4)) (or (< (+ sub_A s) (+ dt all_A)) (<= all_f4 all_f3)) (or (< (+ all_A dt) (+ sub_A s)) (<= all_f3 all_f4))))
; The invariant at all_A.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< all_A s))) (<= all_f4 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< all_A sub_A) (< all_A s))) (<= sub_f4 0)) (<= sub_done all_done) (<= (+ sub_done sub_f4 t49) (+ all_done all_f4 t52)) (<= (+ sub_done sub_f4 t53) (+ all_done all_f4 t54)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f4 1) (+ all_done all_f4 t54)))))
; sub_f5 counts the waiting sizes up to all_B.
(assert (and (<= t56 sub_f5) (or (and sub_waits (<= sub_smallest all_B)) (<= sub_f5 0)) (or (< x all_B) (<= sub_f5 sub_f1)) (or (< all_B x) (<= sub_f1 sub_f5)) (or (< (+ all_A s) (+ dt all_B)) (<= sub_f5 sub_f2)) (or (< (+ all_B dt) (+ all_A s)) (<= sub_f2 sub_f5)) (or (< (+ sub_A s) (+ dt all_B)) (<= sub_f5 sub_f3)) (or (< (+ all_B dt) (+ sub_A s)) (<= sub_f3 sub_f5)) (or (< all_A all_B) (<= sub_f5 sub_f4)) (or (< all_B all_A) (<= sub_f4 sub_f5))))
; all_f5 counts the waiting sizes up to all_B.
(assert (and (<= t59 all_f5) (or (and all_waits (<= all_smallest all_B)) (<= all_f5 0)) (or (< x all_B) (<= all_f5 all_f1)) (or (< all_B x) (<= all_f1 all_f5)) (or (< (+ all_A s) (+ dt all_B)) (<= all_f5 all_f2)) (or (< (+ all_B dt) (+ all_A s)) (<= all_f2 all_f5)) (or (< (+ sub_A s) (+ dt all_B)) (<= all_f5 all_f3)) (or (< (+ all_B dt) (+ sub_A s)) (<= all_f3 all_f5)) (or (< all_A all_B) (<= all_f5 all_f4)) (or (< all_B all_A) (<= all_f4 all_f5))))
; The invariant at all_B.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< all_B all_A) (< all_B s))) (<= all_f5 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< all_B sub_A) (< all_B s))) (<= sub_f5 0)) (<= sub_done all_done) (<= (+ sub_done sub_f5 t57) (+ all_done all_f5 t60)) (<= (+ sub_done sub_f5 t61) (+ all_done all_f5 t52)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f5 1) (+ all_done all_f5 t52)))))
; sub_f6 counts the waiting sizes up to all_smallest.
(assert (and (<= t63 sub_f6) (or (and sub_waits (<= sub_smallest all_smallest)) (<= sub_f6 0)) (or (< x all_smallest) (<= sub_f6 sub_f1)) (or (< all_smallest x) (<= sub_f1 sub_f6)) (or (< (+ all_A s) (+ dt all_smallest)) (<= sub_f6 sub_f2)) (or (< (+ all_smallest dt) (+ all_A s)) (<= sub_f2 sub_f6)) (or (< (+ sub_A s) (+ dt all_smallest)) (<= sub_f6 sub_f3)) (or (< (+ all_smallest dt) (+ sub_A s)) (<= sub_f3 sub_f6)) (or (< all_A all_smallest) (<= sub_f6 sub_f4)) (or (< all_smallest all_A) (<= sub_f4 sub_f6)) (or (< all_B all_smallest) (<= sub_f6 sub_f5)) (or (< all_smallest all_B) (<= sub_f5 sub_f6))))
; all_f6 counts the waiting sizes up to all_smallest.
(assert (and (<= t66 all_f6) (or all_waits (<= all_f6 0)) (or (< x all_smallest) (<= all_f6 all_f1)) (or (< all_smallest x) (<= all_f1 all_f6)) (or (< (+ all_A s) (+ dt all_smallest)) (<= all_f6 all_f2)) (or (< (+ all_smallest dt) (+ all_A s)) (<= all_f2 all_f6)) (or (< (+ sub_A s) (+ dt all_smallest)) (<= all_f6 all_f3)) (or (< (+ all_smallest dt) (+ sub_A s)) (<= all_f3 all_f6)) (or (< all_A all_smallest) (<= all_f6 all_f4)) (or (< all_smallest all_A) (<= all_f4 all_f6)) (or (< all_B all_smallest) (<= all_f6 all_f5)) (or (< all_smallest all_B) (<= all_f5 all_f6))))
; The invariant at all_smallest.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< all_smallest all_A) (< all_smallest s))) (<= all_f6 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< all_smallest sub_A) (< all_smallest s))) (<= sub_f6 0)) (<= sub_done all_done) (<= (+ sub_done sub_f6 t64) (+ all_done all_f6 t67)) (<= (+ sub_done sub_f6 t68) (+ all_done all_f6 t69)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f6 1) (+ all_done all_f6 t69)))))
; sub_f7 counts the waiting sizes up to sub_A.
(assert (and (<= t71 sub_f7) (or (and sub_waits (<= sub_smallest sub_A)) (<= sub_f7 0)) (or (< x sub_A) (<= sub_f7 sub_f1)) (or (< sub_A x) (<= sub_f1 sub_f7)) (or (< (+ all_A s) (+ dt sub_A)) (<= sub_f7 sub_f2)) (or (< (+ sub_A dt) (+ all_A s)) (<= sub_f2 sub_f7)) (or (< s dt) (<= sub_f7 sub_f3)) (or (< dt s) (<= sub_f3 sub_f7)) (or (< all_A sub_A) (<= sub_f7 sub_f4)) (or (< sub_A all_A) (<= sub_f4 sub_f7)) (or (< all_B sub_A) (<= sub_f7 sub_f5)) (or (< sub_A all_B) (<= sub_f5 sub_f7)) (or (< all_smallest sub_A) (<= sub_f7 sub_f6)) (or (< sub_A all_smallest) (<= sub_f6 sub_f7))))
; all_f7 counts the waiting sizes up to sub_A.
(assert (and (<= t74 all_f7) (or (and all_waits (<= all_smallest sub_A)) (<= all_f7 0)) (or (< x sub_A) (<= all_f7 all_f1)) (or (< sub_A x) (<= all_f1 all_f7)) (or (< (+ all_A s) (+ dt sub_A)) (<= all_f7 all_f2)) (or (< (+ sub_A dt) (+ all_A s)) (<= all_f2 all_f7)) (or (< s dt) (<= all_f7 all_f3)) (or (< dt s) (<= all_f3 all_f7)) (or (< all_A sub_A) (<= all_f7 all_f4)) (or (< sub_A all_A) (<= all_f4 all_f7)) (or (< all_B sub_A) (<= all_f7 all_f5)) (or (< sub_A all_B) (<= all_f5 all_f7)) (or (< all_smallest sub_A) (<= all_f7 all_f6)) (or (< sub_A all_smallest) (<= all_f6 all_f7))))
; The invariant at sub_A.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< sub_A all_A) (< sub_A s))) (<= all_f7 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< sub_A s))) (<= sub_f7 0)) (<= sub_done all_done) (<= (+ sub_done sub_f7 t72) (+ all_done all_f7 t75)) (<= (+ sub_done sub_f7 t76) (+ all_done all_f7 t77)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f7 1) (+ all_done all_f7 t77)))))
; sub_f8 counts the waiting sizes up to sub_B.
(assert (and (<= t79 sub_f8) (or (and sub_waits (<= sub_smallest sub_B)) (<= sub_f8 0)) (or (< x sub_B) (<= sub_f8 sub_f1)) (or (< sub_B x) (<= sub_f1 sub_f8)) (or (< (+ all_A s) (+ dt sub_B)) (<= sub_f8 sub_f2)) (or (< (+ sub_B dt) (+ all_A s)) (<= sub_f2 sub_f8)) (or (< (+ sub_A s) (+ dt sub_B)) (<= sub_f8 sub_f3)) (or (< (+ sub_B dt) (+ sub_A s)) (<= sub_f3 sub_f8)) (or (< all_A sub_B) (<= sub_f8 sub_f4)) (or (< sub_B all_A) (<= sub_f4 sub_f8)) (or (< all_B sub_B) (<= sub_f8 sub_f5)) (or (< sub_B all_B) (<= sub_f5 sub_f8)) (or (< all_smallest sub_B) (<= sub_f8 sub_f6)) (or (< sub_B all_smallest) (<= sub_f6 sub_f8)) (or (< sub_A sub_B) (<= sub_f8 sub_f7)) (or (< sub_B sub_A) (<= sub_f7 sub_f8))))
; all_f8 counts the waiting sizes up to sub_B.
(assert (and (<= t82 all_f8) (or (and all_waits (<= all_smallest sub_B)) (<= all_f8 0)) (or (< x sub_B) (<= all_f8 all_f1)) (or (< sub_B x) (<= all_f1 all_f8)) (or (< (+ all_A s) (+ dt sub_B)) (<= all_f8 all_f2)) (or (< (+ sub_B dt) (+ all_A s)) (<= all_f2 all_f8)) (or (< (+ sub_A s) (+ dt sub_B)) (<= all_f8 all_f3)) (or (< (+ sub_B dt) (+ sub_A s)) (<= all_f3 all_f8)) (or (< all_A sub_B) (<= all_f8 all_f4)) (or (< sub_B all_A) (<= all_f4 all_f8)) (or (< all_B sub_B) (<= all_f8 all_f5)) (or (< sub_B all_B) (<= all_f5 all_f8)) (or (< all_smallest sub_B) (<= all_f8 all_f6)) (or (< sub_B all_smallest) (<= all_f6 all_f8)) (or (< sub_A sub_B) (<= all_f8 all_f7)) (or (< sub_B sub_A) (<= all_f7 all_f8))))
; The invariant at sub_B.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< sub_B all_A) (< sub_B s))) (<= all_f8 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< sub_B sub_A) (< sub_B s))) (<= sub_f8 0)) (<= sub_done all_done) (<= (+ sub_done sub_f8 t80) (+ all_done all_f8 t83)) (<= (+ sub_done sub_f8 t72) (+ all_done all_f8 t84)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f8 1) (+ all_done all_f8 t84)))))
; sub_f9 counts the waiting sizes up to sub_smallest.
(assert (and (<= t86 sub_f9) (or sub_waits (<= sub_f9 0)) (or (< x sub_smallest) (<= sub_f9 sub_f1)) (or (< sub_smallest x) (<= sub_f1 sub_f9)) (or (< (+ all_A s) (+ dt sub_smallest)) (<= sub_f9 sub_f2)) (or (< (+ sub_smallest dt) (+ all_A s)) (<= sub_f2 sub_f9)) (or (< (+ sub_A s) (+ dt sub_smallest)) (<= sub_f9 sub_f3)) (or (< (+ sub_smallest dt) (+ sub_A s)) (<= sub_f3 sub_f9)) (or (< all_A sub_smallest) (<= sub_f9 sub_f4)) (or (< sub_smallest all_A) (<= sub_f4 sub_f9)) (or (< all_B sub_smallest) (<= sub_f9 sub_f5)) (or (< sub_smallest all_B) (<= sub_f5 sub_f9)) (or (< all_smallest sub_smallest) (<= sub_f9 sub_f6)) (or (< sub_smallest all_smallest) (<= sub_f6 sub_f9)) (or (< sub_A sub_smallest) (<= sub_f9 sub_f7)) (or (< sub_smallest sub_A) (<= sub_f7 sub_f9)) (or (< sub_B sub_smallest) (<= sub_f9 sub_f8)) (or (< sub_smallest sub_B) (<= sub_f8 sub_f9))))
; all_f9 counts the waiting sizes up to sub_smallest.
(assert (and (<= t89 all_f9) (or (and all_waits (<= all_smallest sub_smallest)) (<= all_f9 0)) (or (< x sub_smallest) (<= all_f9 all_f1)) (or (< sub_smallest x) (<= all_f1 all_f9)) (or (< (+ all_A s) (+ dt sub_smallest)) (<= all_f9 all_f2)) (or (< (+ sub_smallest dt) (+ all_A s)) (<= all_f2 all_f9)) (or (< (+ sub_A s) (+ dt sub_smallest)) (<= all_f9 all_f3)) (or (< (+ sub_smallest dt) (+ sub_A s)) (<= all_f3 all_f9)) (or (< all_A sub_smallest) (<= all_f9 all_f4)) (or (< sub_smallest all_A) (<= all_f4 all_f9)) (or (< all_B sub_smallest) (<= all_f9 all_f5)) (or (< sub_smallest all_B) (<= all_f5 all_f9)) (or (< all_smallest sub_smallest) (<= all_f9 all_f6)) (or (< sub_smallest all_smallest) (<= all_f6 all_f9)) (or (< sub_A sub_smallest) (<= all_f9 all_f7)) (or (< sub_smallest sub_A) (<= all_f7 all_f9)) (or (< sub_B sub_smallest) (<= all_f9 all_f8)) (or (< sub_smallest sub_B) (<= all_f8 all_f9))))
; The invariant at sub_smallest.
(assert (and (or (not all_running) (and (<= 0 all_A) (<= all_A all_B) (<= all_B (+ all_A s)) (<= s all_B))) (or (not (or (not all_running) (< sub_smallest all_A) (< sub_smallest s))) (<= all_f9 0)) (or (not sub_running) (and (<= 0 sub_A) (<= sub_A sub_B) (<= sub_B (+ sub_A s)) (<= s sub_B))) (or (not (or (not sub_running) (< sub_smallest sub_A) (< sub_smallest s))) (<= sub_f9 0)) (<= sub_done all_done) (<= (+ sub_done sub_f9 t87) (+ all_done all_f9 t90)) (<= (+ sub_done sub_f9 t91) (+ all_done all_f9 t92)) (or (not (and (<= (+ sub_done 1) all_done) sub_running)) (<= (+ sub_done sub_f9 1) (+ all_done all_f9 t92)))))
; The goal fails.
(assert (not (and (or (not (and all_running (or (not (and all_running (<= all_A dt))) all_waits))) (and (<= 0 t17) (<= t17 t18) (<= t18 (+ t17 s)) (<= s t18))) (or (not (or (not (and all_running (or (not (and all_running (<= all_A dt))) all_waits))) (< x t17) (< x s))) (<= all_f1 t95)) (or (not (and sub_running (or (not (and sub_running (<= sub_A dt))) sub_waits))) (and (<= 0 t21) (<= t21 t22) (<= t22 (+ t21 s)) (<= s t22))) (or (not (or (not (and sub_running (or (not (and sub_running (<= sub_A dt))) sub_waits))) (< x t21) (< x s))) (<= sub_f1 t93)) (<= (+ sub_done t20) (+ all_done t16)) (<= (+ t95 sub_done t20 sub_f1 t94) (+ all_done t16 all_f1 t96 t93)) (<= (+ t95 sub_done t20 sub_f1 t97) (+ all_done t16 all_f1 t98 t93)) (or (not (and (<= (+ sub_done t20 1) (+ all_done t16)) sub_running (or (not (and sub_running (<= sub_A dt))) sub_waits))) (<= (+ t95 sub_done t20 sub_f1 1) (+ all_done t16 all_f1 t98 t93))))))
(check-sat)
