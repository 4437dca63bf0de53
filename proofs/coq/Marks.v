(** The invariant of proofs/marks.md: a rule with a margin keeps up with any subset of the jobs. *)
From Schedproof Require Export Frames Machine Optimum.

(** At least [k] of the completions [d] are by the time [t]. *)
Definition done_by (d : list Z) (k t : Z) : Prop := 0 <= t /\ k <= count t d.

Lemma done_by_more c d k t : done_by d k t -> done_by (c :: d) k t.
Proof. unfold done_by; simpl; unfold below; compare_once; lia. Qed.

Lemma done_by_all d k b t : Forall (Z.ge b) d -> 0 <= b <= t -> k <= size_of d -> done_by d k t.
Proof. intros past ? ?; split; [|rewrite count_all; [|weaken past]]; lia. Qed.

Section Marks.
  Variables (m rate each total : Q) (ties : nat -> bool) (R : rule) (s spare : Z).
  Hypothesis fine : conditions m rate each total.
  Hypothesis setup : 0 <= s.
  Hypothesis spare_is : scale m rate * spare = excess m rate * s.
  Hypothesis follows : obeys m rate s ties R.

  Notation good := (good each total).
  Notation stacked := (@stacked m rate s).
  Notation refused := (refused m rate s).
  Notation accepted := (accepted m rate s).
  Let step := all_steps fine s spare setup spare_is.
  Let within_shift := within_shift fine.
  Let within_no_lag := within_no_lag fine.
  Let within_good := within_good fine.
  Let good_weaken := good_weaken fine.
  Let stacked_smaller := stacked_smaller fine s.
  Let stacked_above := stacked_above fine s.

  Lemma spare_nonneg : 0 <= spare.
  Proof. destruct (signs fine) as [positive _]; unfold excess in spare_is; clear - positive spare_is setup; nia. Qed.

  (** * The invariant, after [k] marked arrivals whose last two completions are at least [M] and [N] *)

  (** By [D], all the marked jobs but one are done, if the marked jobs [W] wait and all are done by [C]. *)
  Definition all_but_one (k : Z) (d W : list Z) (C D : Z) : Prop :=
    (W = [] /\ done_by d (k - 1) D) \/ exists G, In G W /\ C - G <= D.

  Inductive marked (k M N now : Z) : machine -> Prop :=
  | ahead d b l C D : good C D M N -> done_by d k C -> done_by d (k - 1) D -> marked k M N now (Machine d b l)
  | busy d b h ws W frames D : let C := b + h + sum W in
      part W ws -> k <= size_of d + 1 + size_of W -> good C D M N -> all_but_one k d W C D ->
      part (map snd frames) W -> stacked h frames -> 2 * (C - M) <= b + wasted frames + spare ->
      marked k M N now (Machine d b (h :: ws))
  | behind d b h ws W B u :
      part (B :: W) ws -> k <= size_of d + 1 + size_of W -> u <= now -> refused b (b + h) u B -> u + B + sum W <= M ->
      marked k M N now (Machine d b (h :: ws)).

  Arguments ahead {k M N now d b l}.
  Arguments busy {k M N now d b h ws}.
  Arguments behind {k M N now d b h ws}.

  Lemma marked_later k M N now t machine : now <= t -> marked k M N now machine -> marked k M N t machine.
  Proof. destruct 2; [eapply ahead|eapply busy|apply (behind W B u)]; eauto; lia. Qed.

  Lemma waiting_sizes {now d b h ws W} : sound R s now (Machine d b (h :: ws)) -> part W ws ->
    0 <= b <= now /\ s < h /\ Forall (Z.ge b) d /\ Forall (Z.le 0) W /\ 0 <= sum W.
  Proof.
    intros [? [? big]%Forall_cons_iff _ _ _ ? _] sub; apply (part_all _ _ _ sub) in big.
    assert (Forall (Z.le 0) W) by weaken big. repeat split; auto using sum_nonneg; easy.
  Qed.

  (** When the last completion is within the ratio of the total, the one before it does not matter. *)
  Lemma busy_within {k M N now d b h ws} W frames : let C := b + h + sum W in
    sound R s now (Machine d b (h :: ws)) -> 0 <= M ->
    part W ws -> k <= size_of d + 1 + size_of W -> within total C M ->
    part (map snd frames) W -> stacked h frames -> 2 * (C - M) <= b + wasted frames + spare ->
    marked k M N now (Machine d b (h :: ws)).
  Proof.
    intros C ok ? sub counted; destruct (waiting_sizes ok sub) as (? & ? & ? & sizes & ?).
    intros; apply (busy W frames C); auto using within_good.
    destruct sizes as [|G]; [left; split; auto|right; exists G; split; [now left|lia]].
    apply (done_by_all _ _ b); auto; change (size_of []) with 0 in counted; lia.
  Qed.

  (** * A completion *)

  Lemma next_job W ws : W <> [] -> part W ws -> ascending ws ->
    exists x rest a others, Permutation W (x :: rest) /\ Forall (Z.le x) rest /\ ws = a :: others /\ a <= x /\ part rest others.
  Proof.
    destruct W as [|y W]; [easy|]; intros _ sub sorted; destruct (least_first y W) as (x & rest & same & least).
    rewrite same in sub; destruct sorted as [|a others _ first]; [now destruct (part_in _ _ sub x (in_eq _ _))|].
    apply part_behead in sub as []; auto. now exists x, rest, a, others.
  Qed.

  Lemma marked_complete k M N t d b h ws : 0 <= M -> b + h <= t -> sound R s t (Machine d b (h :: ws)) ->
    marked k M N t (Machine d b (h :: ws)) -> marked k M N t (Machine (b + h :: d) (b + h) ws).
  Proof.
    intros ? due ok holds; pose proof (sound_complete s setup _ _ _ _ _ due ok) as after; pose proof spare_nonneg.
    pose proof (fun k t => done_by_all _ k _ t (sound_past _ _ _ _ after)) as all; cbn [done since] in all; rewrite size_of_cons in all.
    inversion holds as [|? ? ? ? W frames D C sub counted now pair under chain lag|? ? ? ? W B u sub%part_tail counted ? refusal ?]; subst.
    - eapply ahead; eauto using done_by_more.
    - destruct (waiting_sizes ok sub) as (? & ? & _ & sizes & ?); subst C.
      destruct (list_eq_dec Z.eq_dec W []) as [->|(x & rest & a & others & same & least & -> & ? & ?)%(next_job W ws)]; auto; [| |apply ok].
      { destruct pair as [[_ ?]|(? & [] & _)]. eapply ahead; eauto using done_by_more. apply all; cbn in *; lia. }
      unfold size_of in counted; rewrite (sum_perm _ _ same), (Permutation_length same), sum_cons in *; rewrite same in under.
      assert (part (map snd (tl frames)) rest /\ stacked a (tl frames) /\ wasted frames <= wasted (tl frames) + s) as (? & ? & ?).
      { destruct frames as [|[w z] frames]; [cbn; auto with zarith|]. destruct chain as [[] chain].
        apply part_behead in under as []; auto using stacked_above. cbn [snd] in *.
        repeat split; auto; [apply (stacked_smaller z); auto|unfold wasted; simpl]; lia. }
      apply (busy rest (tl frames) D); auto; try lia.
      + unfold size_of; cbn [length] in *; lia.
      + eapply good_weaken; eauto; lia.
      + destruct pair as [[-> _]|(G & there & ?)]; [now apply Permutation_nil in same|]. rewrite same in there.
        destruct there as [<-|]; [|right; exists G; split; auto; lia].
        destruct least as [|y]; [left; split; auto; apply all; unfold size_of; cbn in *; lia|right; exists y; split; [now left|lia]].
    - destruct (waiting_sizes ok sub) as (? & ? & _ & sizes & ?), (opens step _ _ _ _ refusal), refusal as (? & ? & _).
      destruct (list_eq_dec Z.eq_dec W []) as [->|(x & rest & a & others & same & least & -> & ? & ?)%(next_job W ws)]; auto; [| |apply ok].
      { apply (ahead (b + h) (b + h)); [apply within_good; auto; eapply (within_shift 0); eauto|apply all..]; cbn in *; lia. }
      pose proof (sum_perm _ _ same); apply Permutation_length in same; rewrite sum_cons in *.
      apply (busy_within rest []); cbn [map stacked]; auto; [unfold size_of in *; cbn [length] in *; lia| |change (wasted []) with 0; lia].
      eapply (within_shift (sum W)); eauto; lia.
  Qed.

  Lemma marked_wait k M N now t machine : 0 <= M -> now <= t -> sound R s now machine ->
    marked k M N now machine -> marked k M N t (wait t machine).
  Proof.
    intros; apply (wait_ind (fun n => sound R s t n /\ marked k M N t n)); [|eauto using sound_later, marked_later].
    intros * ? []; auto using sound_complete, marked_complete.
  Qed.

  (** * An arrival *)

  Section Arrival.
    Variables (j : job) (k M N : Z) (d : list Z) (b : Z).

    Let r := release j.
    Let a := size s j.
    Notation next l := (take s r a (head_start R j b) (Machine d b l)).

    Hypotheses (nonneg : 0 <= M) (large : s < a) (started : 0 <= b <= r).

    Lemma decision h : if r + a <? b + h + head_start R j b then accepted b (b + h) r a else refused b (b + h) r a.
    Proof.
      pose proof (follows j b (b + h) (proj2 started)) as same; pose proof (edge_range ties j); unfold preempts in same; fold r a in same.
      unfold Conditions.accepted, Conditions.refused; compare_once; lia.
    Qed.

    Lemma unmarked_arrives l : sound R s r (next l) -> marked k M N r (Machine d b l) -> marked k M N r (next l).
    Proof.
      pose proof spare_nonneg; unfold take; cbn [done since sizes].
      inversion 2 as [|? ? h ws W frames D C sub ? ? pair|? ? h ws W B u sub ? ? refusal]; subst.
      { destruct l; [|compare_once]; eapply ahead; eauto. }
      all: pose proof (decision h) as choice; destruct (_ <? _); [destruct (accepted_sooner fine s _ _ _ _ setup choice) as [? sooner]|].
      - destruct choice as [? _]; subst C; apply (busy W frames D); rewrite ?insert_perm; auto; try lia.
        + eapply good_weaken; eauto; lia.
        + destruct pair as [|(G & ? & ?)]; [now left|right; exists G; split; auto; lia].
        + apply (stacked_smaller h); auto; lia.
      - apply (busy W frames D); rewrite ?insert_perm; auto.
      - apply part_tail in sub; apply sooner in refusal; auto; destruct choice as [? _].
        apply (busy_within W []); rewrite ?insert_perm; cbn [map stacked]; auto; [apply within_no_lag|change (wasted []) with 0]; lia.
      - apply (behind W B u); rewrite ?insert_perm; auto.
    Qed.

    Notation goal := (marked (k + 1) (Z.max M r + a) (Z.min M (Z.max N r + a)) r).

    (** A marked job of size [z] joins other marked jobs that wait. *)
    Lemma one_more W C D G z : In G W -> C - G <= D -> a <= z -> good C D M N ->
      exists D', good (C + a) D' (Z.max M r + a) (Z.min M (Z.max N r + a)) /\ all_but_one (k + 1) d (z :: W) (C + a) D'.
    Proof.
      intros ? ? ? now; exists (Z.min C (D + a)); split.
      - apply (joins step _ _ _ _ a) in now; [eapply good_weaken; eauto|]; lia.
      - right; destruct (Z_le_gt_dec G z); [exists z|exists G]; split; auto with datatypes; lia.
    Qed.

    Lemma marked_refused h ws : refused b (b + h) r a -> sound R s r (Machine d b (h :: insert a ws)) ->
      marked k M N r (Machine d b (h :: ws)) -> goal (Machine d b (h :: insert a ws)).
    Proof.
      intros refusal ok; inversion 1 as [? ? ? C ? _ [_ ?]|? ? ? ? W frames D C sub ? now pair|? ? ? ? W B u sub]; subst.
      - pose proof (count_range C d); apply (behind [] a r); rewrite ?insert_perm; auto; cbn; lia.
      - destruct pair as [[-> _]|(G & there & near)].
        + apply proj1 in now; subst C; change (sum []) with 0 in *; rewrite Z.add_0_r in now.
          apply (busy_within [a] frames); rewrite ?insert_perm, ?size_of_cons, ?sum_cons; change (sum []) with 0; auto; try lia.
          rewrite Z.add_0_r; now apply (joins_last step b).
        + destruct (one_more W C D G a) as (D' & ? & ?); auto; [lia|].
          apply (busy (a :: W) frames D'); rewrite ?insert_perm, ?size_of_cons;
            replace (b + h + sum (a :: W)) with (C + a) by (rewrite sum_cons; lia); auto; lia.
      - apply (behind (a :: W) B u); rewrite ?insert_perm, ?size_of_cons, ?sum_cons; auto; try lia.
        rewrite perm_swap; auto.
    Qed.

    Lemma marked_starts ws C : sound R s r (Machine d r (a :: ws)) -> done_by d k C -> goal (Machine d r (a :: ws)).
    Proof.
      intros ok [_ ?]; pose proof (count_range C d); pose proof spare_nonneg.
      apply (busy_within [] []); cbn [map stacked]; auto; [| |apply within_no_lag|]; cbn [sum fold_right wasted map]; change (size_of []) with 0; lia.
    Qed.

    Lemma marked_preempts h ws : sound R s r (Machine d b (h :: ws)) -> accepted b (b + h) r a -> let v := h - Z.max 0 (r - b - s) in
      sound R s r (Machine d r (a :: insert v ws)) ->
      marked k M N r (Machine d b (h :: ws)) -> goal (Machine d r (a :: insert v ws)).
    Proof.
      intros before choice v ok holds; destruct (accepted_sooner fine s _ _ _ _ setup choice) as [? _]; pose proof choice as [? _].
      set (w := Z.min s (r - b)); assert (victim : b + h - r + w = v) by lia.
      inversion holds as [|? ? ? ? W frames D C sub ? now pair under chain lag|? ? ? ? W B u sub ? early refusal]; subst d0 b0; [eapply marked_starts; eauto|subst h0 ws0..].
      - destruct (waiting_sizes before sub) as (_ & _ & _ & sizes & _), (Z.eq_dec b r) as [same|].
        + enough (exists D', good (C + a) D' (Z.max M r + a) (Z.min M (Z.max N r + a)) /\ all_but_one (k + 1) d (v :: W) (C + a) D') as (D' & ? & ?).
          { apply (busy (v :: W) frames D'); rewrite ?insert_perm, ?size_of_cons;
              replace (r + a + sum (v :: W)) with (C + a) by (rewrite sum_cons; lia); auto; try lia. apply (stacked_smaller h); auto; lia. }
          destruct pair as [[-> _]|(G & ? & ?)]; [|apply (one_more W C D G); auto; lia].
          destruct frames as [|f]; [|now destruct (part_in _ _ under _ (in_eq _ _))]. change (wasted []) with 0 in lag; change (sum []) with 0 in C.
          exists (r + a); split; [|right; exists v; split; [now left|lia]].
          eapply good_weaken; [apply (swaps step r v a M)|..]; lia.
        + destruct (pushes step b (b + h) r a 0 0 0 M) as [pushed _]; auto; [lia|]. fold w in pushed; rewrite victim in pushed.
          apply (stacked_smaller _ v) in chain; [|lia].
          destruct (stacked_deep fine s frames v (sum W)) as (G & there & depth & _); auto; [lia|now apply part_sum|].
          eapply (pushes step b (b + h) r a) with (M := M) in choice as [_ next_good]; auto; [|lia].
          fold w in next_good; rewrite victim in next_good; specialize (next_good depth lag).
          apply (busy (v :: W) ((w, v) :: frames) (r + a + v + sum W - Z.max v G));
            unfold wasted in *; cbn [map fst snd stacked]; rewrite ?insert_perm, ?size_of_cons, ?sum_cons; auto; try lia.
          * eapply good_weaken; eauto; lia.
          * right; exists (Z.max v G); split; [|lia]. destruct there as [|?%(part_in _ _ under)]; [left; lia|apply Z.max_case; auto with datatypes].
      - destruct (cuts step _ _ _ _ _ _ refusal early choice) as [ratio pushed]; fold w in ratio, pushed; rewrite victim in ratio, pushed.
        destruct (waiting_sizes before (part_tail _ _ _ sub)) as (_ & _ & _ & _ & ?).
        eapply (busy_within (Z.min B v :: W) [(_, Z.min B v)]); unfold wasted; cbn [map fst snd stacked];
          rewrite ?insert_perm, ?size_of_cons, ?sum_cons; try (split; [exact pushed|easy]); auto; try lia.
        + apply Z.min_case; eauto using part_tail.
        + eapply (within_shift (sum W)); eauto; lia.
        + change (sum []) with 0; lia.
    Qed.

    Lemma marked_arrives l : sound R s r (Machine d b l) -> sound R s r (next l) -> marked k M N r (Machine d b l) -> goal (next l).
    Proof.
      pose proof marked_refused; pose proof marked_preempts; unfold take; cbn [done since sizes].
      destruct l as [|h ws]; [inversion 3; eapply marked_starts; eauto|]. pose proof (decision h); destruct (_ <? _); auto.
    Qed.
  End Arrival.

  (** * Every run *)

  Lemma marked_run k l : sublist k l -> arrivals l ->
    marked (Z.of_nat (length k)) (least s k 0) (least s k 1) (latest l) (run R s l).
  Proof.
    induction 1 as [|j k l sub IH|j k l sub IH]; intros ok.
    { apply (ahead 0 0); try easy. now apply within_good, within_no_lag. }
    all: destruct (sound_run R s setup _ ok) as [after _], ok as (ok & ? & ? & _), (sound_run R s setup _ ok) as [before _].
    all: assert (0 <= least s k 0) by (apply least_nonneg; auto; now apply (arrivals_sublist _ _ sub)).
    all: apply (marked_wait _ _ _ _ (release j)) in IH; auto; apply (sound_wait s setup _ (release j)) in before; auto.
    all: pose proof (sound_since _ _ _ before); cbn [run latest least length] in *; destruct (wait _ _) as [d b sizes]; cbn [since] in *; rewrite ?Nat2Z.inj_succ.
    - apply unmarked_arrives; auto; unfold size; lia.
    - apply marked_arrives; auto; unfold size; lia.
  Qed.

  (** For any [k] of the jobs, the rule's completions number [k] and [k - 1] are good against their least spans. *)
  Theorem keeps_up k l : sublist k l -> arrivals l ->
    good (kth (plan (run R s l)) (length k)) (kth (plan (run R s l)) (length k - 1)) (least s k 0) (least s k 1).
  Proof.
    intros sub ok; destruct (sound_run R s setup _ ok) as [last _]; pose proof (marked_run _ _ sub ok) as holds.
    assert (0 <= least s k 0) by (apply least_nonneg; auto; now apply (arrivals_sublist _ _ sub)).
    apply (marked_wait _ _ _ _ (Z.max (latest l) (finish (run R s l)))) in holds; auto; [|lia].
    rewrite (wait_out s setup _ _ _ last) in holds by lia.
    assert (position : forall n t, (n <= length k)%nat -> 0 <= t -> Z.of_nat n <= Z.max 0 (count t (plan (run R s l))) -> kth (plan (run R s l)) n <= t).
    { intros [|n] t ? ? ?; [now rewrite kth_0|]. apply sublist_length in sub.
      apply kth_count; [apply (plan_facts s setup _ _ last)|rewrite plan_length|]; lia. }
    inversion holds as [? ? ? C D now [] []| |]; subst. eapply good_weaken; [exact now|apply position..|lia|lia]; lia.
  Qed.
End Marks.
