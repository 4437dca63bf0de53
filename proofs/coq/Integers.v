(** Definitions.v with integer times, in which the proofs are done. Scaling.v carries them over. *)
From Coq Require Export ZArith List Sorted.
Export ListNotations.
#[global] Open Scope Z_scope.

Definition sum : list Z -> Z := fold_right Z.add 0.
Definition maximum : list Z -> Z := fold_right Z.max 0.

Record job := Job { label : nat; release : Z; processing : Z }.

Definition size (s : Z) (j : job) : Z := s + processing j.

Definition instance (s : Z) (jobs : list job) : Prop :=
  0 <= s /\ NoDup (map label jobs) /\ Forall (fun j => 0 <= release j /\ 0 < processing j) jobs.

Record piece := Piece { owner : job; start : Z; stop : Z }.
Definition schedule := list piece.

Definition work (s : Z) (p : piece) : Z := Z.max 0 (stop p - start p - s).

Definition pieces_of (j : job) : schedule -> schedule :=
  filter (fun p => Nat.eqb (label (owner p)) (label j)).

Definition worked (s : Z) (sched : schedule) (j : job) : Z := sum (map (work s) (pieces_of j sched)).

Definition placed (jobs : list job) (p : piece) : Prop := In (owner p) jobs /\ release (owner p) <= start p <= stop p.
Notation in_order := (StronglySorted (fun later earlier => stop earlier <= start later)).

Definition feasible (s : Z) (jobs : list job) (sched : schedule) : Prop :=
  Forall (placed jobs) sched /\ in_order sched /\ Forall (fun j => worked s sched j = processing j) jobs.

Definition ending (sched : schedule) : Z := maximum (map stop sched).
Definition completion (sched : schedule) (j : job) : Z := ending (pieces_of j sched).
Definition makespan (jobs : list job) (sched : schedule) : Z := maximum (map (completion sched) jobs).
Definition total_completion (jobs : list job) (sched : schedule) : Z := sum (map (completion sched) jobs).

Definition completed_by (t : Z) (jobs : list job) (sched : schedule) : nat :=
  length (filter (fun j => completion sched j <=? t) jobs).

(** The gain that a rule asks for, given when the running piece began and the time now. A piece that has
    only just begun gives way to any smaller job, since a run has no piece of length 0. *)
Record margin := Margin {
  asked :> Z -> Z -> Z;
  none_at_first : forall b, asked b b = 0;
  never_less : forall b t u, 0 <= b -> b <= t <= u -> asked b t <= asked b u }.

(** [winners], at the same two times, has the labels that preempt with a gain equal to the margin. *)
Record rule := Rule { margin_of :> margin; winners : Z -> Z -> nat -> bool }.

Definition no_margin : margin := Margin (fun _ _ => 0) (fun _ => eq_refl) (fun _ _ _ _ _ => Z.le_refl 0).
Definition algorithm_H (ties : nat -> bool) : rule := Rule no_margin (fun _ _ => ties).

(** In integers, winning a tie is a head start of 1. *)
Definition edge (ties : nat -> bool) (j : job) : Z := if ties (label j) then 1 else 0.

Section Rule.
  Variables (R : rule) (s : Z) (jobs : list job).

  Definition head_start (j : job) (began : Z) : Z := - R began (release j) + edge (winners R began (release j)) j.
  Definition preempts (j : job) (began finish : Z) : Prop := release j + size s j < finish + head_start j began.

  Definition need (past : schedule) (j : job) : Z := size s j - worked s past j.

  Definition greedy_piece (past : schedule) (p : piece) : Prop :=
    let finish := start p + need past (owner p) in
    s < need past (owner p) /\ start p < stop p /\
    Forall (fun j => s < need past j ->
      start p <= Z.max (ending past) (release j) /\
      (release j <= start p -> need past (owner p) <= need past j) /\
      (start p < release j < stop p -> ~ preempts j (start p) finish)) jobs /\
    (stop p = finish \/ Exists (fun j => release j = stop p /\ preempts j (start p) finish) jobs).

  Fixpoint greedy (sched : schedule) : Prop :=
    match sched with [] => True | p :: past => greedy past /\ greedy_piece past p end.

  Definition run_of_rule (sched : schedule) : Prop := feasible s jobs sched /\ greedy sched.
End Rule.

Notation run_of_H ties := (run_of_rule (algorithm_H ties)).
