(** From the marks to the ratios of a rule with a margin, in integers. *)
From Schedproof Require Export Execution Marks.

Section Bounds.
  Context {m rate each total : Q}.
  Hypothesis fine : conditions m rate each total.
  Variables (ties : nat -> bool) (R : rule) (s spare : Z).
  Hypothesis setup : 0 <= s.
  Hypothesis spare_is : scale m rate * spare = excess m rate * s.
  Hypothesis follows : obeys m rate s ties R.

  Section InOrder.
    Variables (l : list job) (rival : schedule).
    Hypothesis valid : arrivals l.
    Hypothesis competes : feasible s l rival.

    Notation nth_completion := (kth (plan (run R s l))).

    Lemma good_against k M N : sublist k l -> least s k 0 <= M -> least s k 1 <= N ->
      good each total (nth_completion (length k)) (nth_completion (length k - 1)) M N.
    Proof. intros; eapply (good_weaken fine); [eapply keeps_up|..]; eauto; lia. Qed.

    Lemma position_bound k t : sublist k l -> 0 <= t -> Forall (fun j => completion rival j <= t) k ->
      within each (nth_completion (length k)) t.
    Proof.
      intros sub ? early%(span_le s setup l); auto. pose proof (least_le_span s _ _ (sublist_refl k) 0).
      apply (good_against k t (least s k 1)); auto; lia.
    Qed.

    (** Peels one or two positions off the end. *)
    Lemma sum_bound n : forall k, length k = n -> sublist k l ->
      within total (earliest (plan (run R s l)) n) (sum (map (completion rival) k)).
    Proof.
      unfold within; induction n as [n IH] using lt_wf_ind; intros k0 <- sub0.
      destruct (Nat.eq_dec (length k0) 0) as [->%length_zero_iff_nil|]; [cbn; lia|].
      destruct (peel s setup l rival k0) as (k1 & t0 & in1 & ? & ? & ->); auto; pose proof (sublist_trans _ _ _ in1 sub0) as sub1.
      destruct (peel s setup l rival k1) as (k2 & t1 & in2 & ? & ? & rest); auto; pose proof (sublist_trans _ _ _ in2 sub1) as sub2.
      pose proof (least_le_span s _ _ (sublist_refl k0) 0); pose proof (least_le_span s _ _ in1 1).
      destruct (good_against k0 t0 t1) as [_ [alone|[_ together]]]; auto; try lia; unfold within in *; rewrite earliest_step.
      - pose proof (IH (length k0 - 1)%nat ltac:(lia) k1 ltac:(lia) sub1); lia.
      - pose proof (IH (length k0 - 1 - 1)%nat ltac:(lia) k2 ltac:(lia) sub2); rewrite earliest_step, rest; lia.
    Qed.
  End InOrder.

  Variables (jobs : list job) (sched rival : schedule).
  Hypothesis valid : instance s jobs.
  Hypothesis runs : run_of_rule R s jobs sched.
  Hypothesis competes : feasible s jobs rival.

  Theorem positions_bound t u : 0 <= t -> Qnum each * t <= QDen each * u -> (completed_by t jobs rival <= completed_by u jobs sched)%nat.
  Proof.
    intros; destruct (instance_arrivals s jobs valid) as (l & same & ok); unfold completed_by.
    rewrite <- (filter_perm _ _ _ same); set (k := filter _ l); assert (sub : sublist k l) by apply sublist_filter.
    destruct (Nat.eq_dec (length k) 0) as [->|]; [lia|]. pose proof (sublist_length _ _ sub).
    apply Nat2Z.inj_le; rewrite <- count_filter, (count_perm _ _ _ (completions_of_run R s l _ _ setup ok same runs)).
    apply kth_count; [apply (plan_facts s setup _ _ (proj1 (sound_run R s setup _ ok)))|rewrite plan_length; lia|].
    apply (position_bound l rival) with (t := t) in sub; eauto using feasible_perm.
    - apply (Z.mul_le_mono_pos_l _ _ (QDen each)); unfold within in sub; lia.
    - apply Forall_forall; intros j [_ ?]%filter_In; lia.
  Qed.

  Theorem makespan_bound : within each (makespan jobs sched) (makespan jobs rival).
  Proof.
    destruct (instance_arrivals s jobs valid) as (l & same & ok).
    unfold makespan at 1; rewrite (maximum_perm _ _ (completions_of_run R s l _ _ setup ok same runs)).
    destruct (plan_facts s setup _ _ (proj1 (sound_run R s setup _ ok))) as (_ & <- & ->); rewrite kth_top, plan_length, Nat.sub_0_r.
    apply (position_bound l rival); eauto using feasible_perm; [apply maximum_nonneg|].
    rewrite same; apply Forall_forall; intros; now apply maximum_ge, in_map.
  Qed.

  Theorem total_bound : within total (total_completion jobs sched) (total_completion jobs rival).
  Proof.
    destruct (instance_arrivals s jobs valid) as (l & same & ok); unfold total_completion.
    rewrite (sum_perm _ _ (completions_of_run R s l _ _ setup ok same runs)).
    rewrite <- (sum_perm _ _ (Permutation_map (completion rival) same)), <- earliest_all, plan_length.
    apply sum_bound; eauto using feasible_perm.
  Qed.
End Bounds.
