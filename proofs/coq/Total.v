(** From the window lemma and Lemma 8 to the bound 3/2, by peeling windows off the end of any schedule. *)
From Schedproof Require Export Monotone Window.

(** The sum of the [n] smallest elements of a descending list. *)
Fixpoint earliest (l : list Z) (n : nat) : Z :=
  match n with O => 0 | S fewer => kth l n + earliest l fewer end.

Lemma earliest_step l n : earliest l n = kth l n + earliest l (n - 1).
Proof. destruct n; simpl; [now rewrite kth_0|now rewrite Nat.sub_0_r]. Qed.

Lemma earliest_all l : earliest l (length l) = sum l.
Proof.
  induction l as [|a l IH]; auto. cbn [length earliest sum fold_right]; f_equal.
  - unfold kth; simpl; now rewrite Nat.sub_diag.
  - change (earliest (a :: l) (length l) = sum l); rewrite <- IH.
    enough (forall n, (n <= length l)%nat -> earliest (a :: l) n = earliest l n) by auto.
    induction n; simpl; intros; [|rewrite kth_cons, IHn]; lia.
Qed.

(** Takes out the job that completes last, at time [t]. *)
Lemma take_last (c : job -> Z) k : (forall j, 0 <= c j) ->
  exists rest t, sublist rest k /\ length rest = (length k - 1)%nat /\ 0 <= t /\
                 Forall (fun j => c j <= t) k /\ sum (map c k) = t + sum (map c rest).
Proof.
  intros positive; induction k as [|j k (rest & t & ? & ? & ? & early & ?)]; [now exists [], 0|].
  specialize (positive j); destruct (Z_le_gt_dec t (c j)).
  - exists k, (c j); simpl; repeat split; auto; try lia. constructor; [lia|weaken early].
  - exists (j :: rest), t; simpl; repeat split; auto; try lia; [|constructor; auto; lia].
    destruct k; simpl in *; [|lia]. destruct rest; simpl in *; lia.
Qed.

Section Total.
  Variables (s : Z) (jobs : list job) (sched : schedule).
  Hypothesis setup : 0 <= s.
  Hypothesis valid : arrivals (rev jobs).
  Hypothesis competes : feasible s jobs sched.

  Lemma peel k : sublist k (rev jobs) ->
    exists rest t, sublist rest k /\ length rest = (length k - 1)%nat /\ span s k <= t /\
                   sum (map (completion sched) k) = t + sum (map (completion sched) rest).
  Proof.
    intros; destruct (take_last (completion sched) k) as (rest & t & ? & ? & ? & ? & ?); [intros; apply maximum_nonneg|].
    exists rest, t; eauto 6 using span_le.
  Qed.

  Lemma total_bound n : forall k, length k = n -> sublist k (rev jobs) ->
    2 * earliest (plan (run s (rev jobs))) n <= 3 * sum (map (completion sched) k).
  Proof.
    induction n as [n IH] using lt_wf_ind; intros k0 size0 sub0.
    destruct (Nat.eq_dec n 0) as [->|]; [now destruct k0|].
    destruct (peel k0 sub0) as (k1 & t0 & in1 & ? & ? & ?); pose proof (sublist_trans _ _ _ in1 sub0) as sub1.
    destruct (peel k1 sub1) as (k2 & t1 & in2 & ? & ? & ?); pose proof (sublist_trans _ _ _ in2 sub1) as sub2.
    destruct (peel k2 sub2) as (k3 & t2 & in3 & ? & ? & ?); pose proof (sublist_trans _ _ _ in3 sub2) as sub3.
    pose proof (least_le_span s k0 k0 (sublist_refl _) 0 ltac:(lia)).
    pose proof (least_le_span s k1 k0 in1 1 ltac:(lia)).
    pose proof (least_le_span s k2 k0 (sublist_trans _ _ _ in2 in1) 2 ltac:(lia)).
    set (all := plan (run s (rev jobs))) in *.
    assert (sooner : forall d, kth all (n - d) <= nth d (plan (run s k0)) 0).
    { intros; rewrite kth_top, plan_length, size0; apply more_jobs_kth; auto; lia. }
    pose proof (sooner 0%nat) as C0; pose proof (sooner 1%nat); pose proof (sooner 2%nat); rewrite Nat.sub_0_r in C0.
    pose proof (earliest_step all n); pose proof (earliest_step all (n - 1)) as second; pose proof (earliest_step all (n - 2)).
    replace (n - 1 - 1)%nat with (n - 2)%nat in second by lia.
    destruct (window s setup k0 (proj1 (arrivals_sublist _ _ sub0 valid))) as [|[|]].
    - pose proof (IH (n - 1)%nat ltac:(lia) k1 ltac:(lia) sub1); lia.
    - pose proof (IH (n - 2)%nat ltac:(lia) k2 ltac:(lia) sub2); lia.
    - pose proof (IH (n - 2 - 1)%nat ltac:(lia) k3 ltac:(lia) sub3); lia.
  Qed.

  Theorem total_within_three_halves : 2 * total_completion jobs (H s jobs) <= 3 * total_completion jobs sched.
  Proof.
    unfold total_completion; rewrite (sum_perm _ _ (proj2 (H_follows_plan s setup jobs valid))).
    rewrite (sum_perm _ _ (Permutation_map (completion sched) (Permutation_rev jobs))), <- earliest_all, plan_length.
    now apply total_bound.
  Qed.

  Lemma makespan_of_H : makespan jobs (H s jobs) = finish (run s (rev jobs)).
  Proof.
    unfold makespan; rewrite (maximum_perm _ _ (proj2 (H_follows_plan s setup jobs valid))).
    apply (plan_facts s setup _ _ (proj1 (sound_run s setup _ valid))).
  Qed.

  Theorem makespan_within : 16 * makespan jobs (H s jobs) <= 25 * makespan jobs sched.
  Proof.
    rewrite makespan_of_H. pose proof (makespan_bound s setup _ valid).
    pose proof (least_le_span s _ _ (sublist_refl (rev jobs)) 0 ltac:(lia)).
    enough (span s (rev jobs) <= makespan jobs sched) by lia.
    apply (span_le s setup jobs sched); auto; [apply maximum_nonneg|].
    apply Forall_rev, Forall_forall; intros; now apply maximum_ge, in_map.
  Qed.
End Total.

Lemma total_nonneg jobs sched : 0 <= total_completion jobs sched.
Proof. apply sum_nonneg, Forall_map, Forall_forall; intros; apply maximum_nonneg. Qed.

Theorem more_jobs s jobs keep t : 0 <= s -> arrivals (rev jobs) ->
  (completed_by t (filter keep jobs) (H s (filter keep jobs)) <= completed_by t jobs (H s jobs))%nat.
Proof.
  intros setup ok; pose proof (sublist_rev_filter keep jobs) as sub.
  unfold completed_by; apply Nat2Z.inj_le; rewrite <- !count_filter.
  rewrite (count_perm _ _ _ (proj2 (H_follows_plan s setup _ ok))).
  rewrite (count_perm _ _ _ (proj2 (H_follows_plan s setup _ (proj1 (arrivals_sublist _ _ sub ok))))).
  now apply more_jobs_count.
Qed.
