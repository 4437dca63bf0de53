(** Lower bounds on every feasible schedule, and schedules without preemption. *)
From Schedproof Require Export Execution.

Section Optimum.
  Variable s : Z.
  Hypothesis setup : 0 <= s.

  (** When the jobs end, run whole from the last of the list to the first. *)
  Fixpoint span (l : list job) : Z :=
    match l with [] => 0 | j :: rest => Z.max (span rest) (release j) + size s j end.

  (** The least span when [d] of the jobs may be left out. *)
  Fixpoint least (l : list job) (d : nat) : Z :=
    match l with
    | [] => 0
    | j :: rest =>
        let kept := Z.max (least rest d) (release j) + size s j in
        match d with O => kept | S fewer => Z.min (least rest fewer) kept end
    end.

  Lemma least_le_span k l : sublist k l -> forall d, (length l <= length k + d)%nat -> least l d <= span k.
  Proof.
    induction 1 as [|j k l sub%sublist_length IH|j k l _ IH]; simpl; intros d ?; [lia|..].
    - destruct d as [|d]; [|specialize (IH d)]; lia.
    - specialize (IH d); destruct d; lia.
  Qed.

  (** * No schedule finishes a set of jobs before their span *)

  Definition occupied (sched : schedule) (j : job) : Z := sum (map (fun p => stop p - start p) (pieces_of j sched)).

  Lemma occupied_size sched j : Forall (fun p => start p <= stop p) sched ->
    0 <= occupied sched j /\ (0 < worked s sched j -> s + worked s sched j <= occupied sched j).
  Proof. unfold occupied, worked, work; induction 1; simpl; [|destruct (Nat.eqb _ _); simpl]; lia. Qed.

  Lemma occupied_piece p sched k : NoDup (map label k) ->
    (In (label (owner p)) (map label k) /\
     sum (map (occupied (p :: sched)) k) = stop p - start p + sum (map (occupied sched) k)) \/
    (~ In (label (owner p)) (map label k) /\ sum (map (occupied (p :: sched)) k) = sum (map (occupied sched) k)).
  Proof.
    induction k as [|j k IH]; [now right|]. intros [fresh [[]|[]]%IH]%NoDup_cons_iff;
      unfold occupied in *; simpl in *; destruct (Nat.eqb_spec (label (owner p)) (label j)) as [same|]; simpl.
    - now rewrite <- same in fresh.
    - left; split; [auto|lia].
    - left; split; [auto|lia].
    - right; split; [intuition|lia].
  Qed.

  Lemma occupied_window k r sched : NoDup (map label k) ->
    StronglySorted (fun later earlier => stop earlier <= start later) sched ->
    forall t, r <= t ->
    (forall p, In p sched -> In (label (owner p)) (map label k) -> r <= start p /\ stop p <= t) ->
    r + sum (map (occupied sched) k) <= t.
  Proof.
    intros distinct; induction 1 as [|p sched _ IH earlier]; intros t ? inside.
    - replace (sum _) with 0; [lia|]. clear; now induction k.
    - destruct (occupied_piece p sched k distinct) as [[there ->]|[_ ->]]; [|auto with datatypes].
      pose proof (inside p (in_eq _ _) there). enough (r + sum (map (occupied sched) k) <= start p) by lia.
      rewrite Forall_forall in earlier; apply IH; [lia|]. intros q ? ?; split; [apply inside|]; auto with datatypes.
  Qed.

  (** The span is the end of the last unbroken run of jobs. *)
  Lemma span_block l : arrivals l ->
    exists k r, sublist k l /\ span l = r + sum (map (size s) k) /\
                Forall (fun j => r <= release j) k /\ r <= latest l /\ (k = [] -> r = 0).
  Proof.
    induction l as [|j l IH]; simpl; [now exists [], 0|]. intros ((k & r & ? & ? & ? & ? & _)%IH & ? & _).
    destruct (Z.le_ge_cases (span l) (release j)); [exists [j], (release j)|exists (j :: k), r];
      simpl; repeat split; auto; try easy; try constructor; auto; lia.
  Qed.

  Lemma same_label l j k : NoDup (map label l) -> In j l -> In k l -> label j = label k -> j = k.
  Proof.
    induction l; simpl; [easy|]. intros [fresh ?]%NoDup_cons_iff [->|?] [->|?] same; auto;
      destruct fresh; [rewrite same|rewrite <- same]; now apply in_map.
  Qed.

  Theorem span_le jobs sched l t : arrivals (rev jobs) -> feasible s jobs sched -> sublist l (rev jobs) ->
    0 <= t -> Forall (fun j => completion sched j <= t) l -> span l <= t.
  Proof.
    intros ok (own & order & whole) sub ? early.
    destruct (span_block l) as (k & r & block & -> & after & _ & none); [now apply (arrivals_sublist _ _ sub)|].
    pose proof (sublist_trans _ _ _ block sub) as inner.
    assert (forward : Forall (fun p => start p <= stop p) sched) by weaken own.
    rewrite Forall_forall in own, whole, early, after.
    assert (needs : forall j, In j k -> 0 < size s j <= occupied sched j).
    { intros j there%(sublist_in _ _ inner). pose proof (arrivals_in _ _ ok there).
      apply in_rev, whole in there. pose proof (occupied_size sched j forward); unfold size, worked in *; lia. }
    assert (inside : forall p, In p sched -> In (label (owner p)) (map label k) -> r <= start p /\ stop p <= t).
    { intros p there (j & same & member)%in_map_iff. destruct (own p there) as [known%in_rev ?].
      apply (same_label (rev jobs)) in same; auto using arrivals_distinct; [subst j|now apply (sublist_in _ _ inner)].
      pose proof (after _ member); pose proof (early _ (sublist_in _ _ block _ member)).
      enough (stop p <= completion sched (owner p)) by lia.
      apply maximum_ge, in_map, filter_In; auto using Nat.eqb_refl. }
    assert (r <= t).
    { destruct k as [|j k]; [now rewrite none|]. specialize (needs j (in_eq _ _)); unfold occupied in needs.
      destruct (pieces_of j sched) as [|p ?] eqn:some; [simpl in needs; lia|].
      assert (In p (pieces_of j sched)) as [there same%Nat.eqb_eq]%filter_In by (rewrite some; now left).
      pose proof (own p there); pose proof (inside p there (or_introl (eq_sym same))); lia. }
    apply occupied_window in inside; auto; [|now apply arrivals_distinct, (arrivals_sublist _ _ inner)].
    enough (sum (map (size s) k) <= sum (map (occupied sched) k)) by lia.
    apply Forall_forall in needs; clear - needs; induction needs; simpl; lia.
  Qed.

  (** * Running whole jobs in any order is feasible *)

  Fixpoint serial (l : list job) : schedule :=
    match l with [] => [] | j :: rest => Piece j (Z.max (span rest) (release j)) (span l) :: serial rest end.

  Fixpoint spans (l : list job) : list Z := match l with [] => [] | _ :: rest => span l :: spans rest end.

  Lemma serial_facts l : NoDup (map label l) -> Forall (fun j => 0 < processing j) l ->
    0 <= span l /\ maximum (spans l) = span l /\ orderly l (serial l) (span l) /\
    Forall (fun j => worked s (serial l) j = processing j) l /\ map (completion (serial l)) l = spans l.
  Proof.
    induction l as [|j l IH]; [now repeat constructor|].
    intros [fresh distinct]%NoDup_cons_iff [? positive]%Forall_cons_iff.
    destruct (IH distinct positive) as (? & ? & order & whole & times); clear IH.
    assert (alone : pieces_of j (serial l) = []).
    { apply pieces_of_none; weaken (proj1 order). intros same; apply fresh; rewrite <- same; now apply in_map. }
    assert (others : forall k, In k l -> pieces_of k (serial (j :: l)) = pieces_of k (serial l)).
    { intros k ?; apply pieces_of_other; simpl; intros same; apply fresh; rewrite same; now apply in_map. }
    split; [|split; [|split; [|split]]]; try (simpl; unfold size; lia).
    - apply orderly_piece; [eapply orderly_more; eauto|now left|simpl; unfold size]; lia.
    - constructor; unfold worked in *.
      + simpl; rewrite Nat.eqb_refl, alone; unfold work, size; simpl; lia.
      + rewrite Forall_forall in *; intros; rewrite others; auto.
    - cbn [map spans]; rewrite <- times; unfold completion; f_equal.
      + simpl; rewrite Nat.eqb_refl, alone; unfold size; simpl; lia.
      + apply map_ext_in; intros; now rewrite others.
  Qed.

  Theorem serial_feasible jobs l : instance s jobs -> Permutation l jobs ->
    feasible s jobs (serial l) /\ makespan jobs (serial l) = span l /\ total_completion jobs (serial l) = sum (spans l).
  Proof.
    intros (_ & distinct & positive & _) same; rewrite <- same in distinct, positive.
    destruct (serial_facts l distinct) as (_ & <- & (own & ? & _) & whole & <-); [weaken positive|].
    repeat split; auto.
    - weaken own. now rewrite <- same.
    - now rewrite <- same.
    - now apply maximum_perm, Permutation_map.
    - now apply sum_perm, Permutation_map.
  Qed.
End Optimum.
