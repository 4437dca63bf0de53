(** The results, for any number of jobs and against every feasible preemptive schedule.
    Every name in a statement is defined in Definitions.v or in Coq's standard library. *)
From Schedproof Require Import Tight.
From Schedproof Require Import Definitions.

Theorem H_feasible s jobs : instance s jobs -> feasible s jobs (H s jobs).
Proof. intros valid; apply H_follows_plan; [apply valid|now apply (instance_arrivals s)]. Qed.

(** Lemma 8: with more jobs, H never has fewer completions. *)
Theorem lemma_8 s jobs (keep : job -> bool) t : instance s jobs ->
  let subset := filter keep jobs in
  (completed_by t subset (H s subset) <= completed_by t jobs (H s jobs))%nat.
Proof. intros valid; apply more_jobs; [apply valid|now apply (instance_arrivals s)]. Qed.

(** Theorem 2: H's makespan is within 25/16 of any schedule's. *)
Theorem theorem_2 s jobs rival : instance s jobs -> feasible s jobs rival ->
  16 * makespan jobs (H s jobs) <= 25 * makespan jobs rival.
Proof. intros valid; apply makespan_within; [apply valid|now apply (instance_arrivals s)]. Qed.

(** No fraction num/den below 25/16 would do. *)
Theorem theorem_2_tight num den : 0 < den -> 16 * num < 25 * den ->
  exists s jobs rival, instance s jobs /\ feasible s jobs rival /\
    num * makespan jobs rival < den * makespan jobs (H s jobs).
Proof. apply makespan_tight. Qed.

(** H's total completion time is within 3/2 of any schedule's. *)
Theorem three_halves s jobs rival : instance s jobs -> feasible s jobs rival ->
  2 * total_completion jobs (H s jobs) <= 3 * total_completion jobs rival.
Proof. intros valid; apply total_within_three_halves; [apply valid|now apply (instance_arrivals s)]. Qed.

(** No fraction num/den below 3/2 would do. *)
Theorem three_halves_tight num den : 0 < den -> 2 * num < 3 * den ->
  exists s jobs rival, instance s jobs /\ feasible s jobs rival /\
    num * total_completion jobs rival < den * total_completion jobs (H s jobs).
Proof. apply total_tight. Qed.

(** Theorem 3, which is therefore not tight. *)
Theorem theorem_3 s jobs rival : instance s jobs -> feasible s jobs rival ->
  16 * total_completion jobs (H s jobs) <= 25 * total_completion jobs rival.
Proof.
  intros valid competes; pose proof (three_halves _ _ _ valid competes).
  pose proof (total_nonneg jobs rival); lia.
Qed.

(** The hypotheses can be met, by a schedule that preempts where no job is released and so beats H. *)
Example early_preemption :
  let '(long, a, b, c) := (Job 0 0 6, Job 1 1 1, Job 2 4 1, Job 3 12 1) in
  let jobs := [long; a; b; c] in
  let rival := [Piece c 12 14; Piece long 6 12; Piece b 4 6; Piece a 2 4; Piece long 0 2] in
  instance 1 jobs /\ feasible 1 jobs rival /\
  total_completion jobs rival = 36 /\ total_completion jobs (H 1 jobs) = 37.
Proof. repeat (split || apply Forall_cons || apply NoDup_cons || apply SSorted_cons); simpl; try tauto; try lia; constructor. Qed.
