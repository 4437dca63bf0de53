(** The results for any rule with a margin, over the rationals. *)
From Schedproof Require Import Bounds Existence Scaling.

Theorem rule_has_a_run m rate ties s jobs : (0 <= m)%Q -> (0 <= rate)%Q -> Rat.instance s jobs ->
  exists sched, Rat.run_of_rule m rate ties s jobs sched.
Proof.
  intros ? ? valid; destruct (denominator s 0 0 jobs [] []) as (D & ? & _ & _ & ? & _); apply (instance_iff D) in valid; auto.
  destruct (some_rule m rate (up D s) (proj1 valid)) with ties as [R ?]; auto.
  destruct (run_exists R _ _ valid) as [zs (sched & _ & _ & ?)%(run_down D m rate ties)]; eauto.
Qed.

Section Ratios.
  Context {m rate each total : Q}.
  Hypothesis fine : conditions m rate each total.
  Variables (ties : nat -> bool) (s : Q) (jobs : list Rat.job) (sched rival : Rat.schedule).

  (** The denominator is chosen so that [scale] divides the setup time, which makes [spare] whole. *)
  Lemma in_integers t u : Rat.instance s jobs -> Rat.run_of_rule m rate ties s jobs sched -> Rat.feasible s jobs rival ->
    exists D R spare, let (z, zs) := (up D s, map (up_job D) jobs) in
      (fits D t /\ fits D u /\ pieces_fit D sched /\ pieces_fit D rival) /\
      0 <= z /\ scale m rate * spare = excess m rate * z /\ obeys m rate z ties R /\
      instance z zs /\ run_of_rule R z zs (map (up_piece D) sched) /\ feasible z zs (map (up_piece D) rival).
  Proof.
    intros valid ? ?; set (share := (s / inject_Z (scale m rate))%Q); destruct (in_range fine) as (? & ? & _).
    destruct (denominator share t u jobs sched rival) as (D & whole%(scales_times D (scale m rate)) & ? & ? & ? & ? & ?).
    unfold scales in whole; subst share; rewrite Qmult_div_r in whole by easy; apply (scales_up D s) in whole as [divides ?].
    apply (instance_iff D) in valid; auto. destruct (some_rule m rate (up D s) (proj1 valid)) with ties as [R ?]; auto.
    exists D, R, (excess m rate * up D (s / inject_Z (scale m rate))); split; [easy|]; split; [apply valid|split; [lia|]].
    eauto 6 using run_up, feasible_up.
  Qed.

  Theorem total_ratio : Rat.instance s jobs -> Rat.run_of_rule m rate ties s jobs sched -> Rat.feasible s jobs rival ->
    (Rat.total_completion jobs sched <= total * Rat.total_completion jobs rival)%Q.
  Proof.
    intros; destruct (in_integers 0 0) as (D & R & spare & (_ & _ & ? & ?) & ? & ? & ? & ? & ? & ?); auto.
    rewrite (ratio_iff D) by now apply scales_total. now apply (total_bound fine ties R (up D s) spare).
  Qed.

  Theorem makespan_ratio : Rat.instance s jobs -> Rat.run_of_rule m rate ties s jobs sched -> Rat.feasible s jobs rival ->
    (Rat.makespan jobs sched <= each * Rat.makespan jobs rival)%Q.
  Proof.
    intros; destruct (in_integers 0 0) as (D & R & spare & (_ & _ & ? & ?) & ? & ? & ? & ? & ? & ?); auto.
    rewrite (ratio_iff D) by now apply scales_makespan. now apply (makespan_bound fine ties R (up D s) spare).
  Qed.

  Theorem positions_ratio t : Rat.instance s jobs -> Rat.run_of_rule m rate ties s jobs sched -> Rat.feasible s jobs rival ->
    (0 <= t)%Q -> (Rat.completed_by t jobs rival <= Rat.completed_by (each * t) jobs sched)%nat.
  Proof.
    intros; destruct (in_integers t (each * t)) as (D & R & spare & (now & later & ? & ?) & ? & ? & ? & ? & ? & ?); auto.
    rewrite !(completed_by_up D) by easy; apply (positions_bound fine ties R (up D s) spare); auto; [now apply (le_iff D 0 t)|].
    apply (le_iff D _ _ _ _ (scales_times D _ _ _ now) (scales_times D _ _ _ later)).
    destruct each as [p q]; unfold Qle; cbn [Qmult Qnum Qden inject_Z]; lia.
  Qed.
End Ratios.
