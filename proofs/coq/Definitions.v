(** The problem and Algorithm H. This file and Theorems.v are all that a reader has to audit.

    Times are integers, with any setup time [s >= 0]. Rational data are covered by multiplying all
    times of an instance and of a competing schedule by a common denominator: H only adds, subtracts
    and compares times, so its schedule is scaled alike and every ratio stays as it is. *)
From Coq Require Export ZArith List Sorted.
Export ListNotations.
#[global] Open Scope Z_scope.

Definition sum : list Z -> Z := fold_right Z.add 0.
Definition maximum : list Z -> Z := fold_right Z.max 0.

(** * Instances: jobs with distinct labels, listed by release date *)

Record job := Job { label : nat; release : Z; processing : Z }.

Definition instance (s : Z) (jobs : list job) : Prop :=
  0 <= s /\
  NoDup (map label jobs) /\
  Forall (fun j => 0 <= release j /\ 0 < processing j) jobs /\
  StronglySorted (fun j k => release j <= release k) jobs.

(** * Schedules: pieces, the latest first *)

Record piece := Piece { owner : job; start : Z; stop : Z }.
Definition schedule := list piece.

(** A piece processes its job only once a whole setup is over. *)
Definition work (s : Z) (p : piece) : Z := Z.max 0 (stop p - start p - s).

Definition pieces_of (j : job) : schedule -> schedule :=
  filter (fun p => Nat.eqb (label (owner p)) (label j)).

Definition feasible (s : Z) (jobs : list job) (sched : schedule) : Prop :=
  Forall (fun p => In (owner p) jobs /\ release (owner p) <= start p <= stop p) sched /\
  StronglySorted (fun later earlier => stop earlier <= start later) sched /\
  Forall (fun j => sum (map (work s) (pieces_of j sched)) = processing j) jobs.

Definition completion (sched : schedule) (j : job) : Z := maximum (map stop (pieces_of j sched)).
Definition makespan (jobs : list job) (sched : schedule) : Z := maximum (map (completion sched) jobs).
Definition total_completion (jobs : list job) (sched : schedule) : Z := sum (map (completion sched) jobs).

Definition completed_by (t : Z) (jobs : list job) (sched : schedule) : nat :=
  length (filter (fun j => completion sched j <=? t) jobs).

(** * Algorithm H *)

(** The queue pairs each unfinished job with its size: a setup plus its remaining processing. The
    first has been running since [began]. The others wait in order of size, and then of label. *)
Record state := State { past : schedule; began : Z; queue : list (job * Z) }.

Fixpoint enqueue (j : job) (size : Z) (waiting : list (job * Z)) : list (job * Z) :=
  match waiting with
  | (k, other) :: rest =>
      if ((size <? other) || ((size =? other) && Nat.ltb (label j) (label k)))%bool
      then (j, size) :: waiting
      else (k, other) :: enqueue j size rest
  | [] => [(j, size)]
  end.

(** Completes every job that ends by time [t]. *)
Fixpoint advance (t : Z) (past : schedule) (began : Z) (queue : list (job * Z)) : state :=
  match queue with
  | (j, size) :: rest =>
      if began + size <=? t
      then advance t (Piece j began (began + size) :: past) (began + size) rest
      else State past began queue
  | [] => State past began []
  end.

(** A new job preempts if it would finish strictly before the running one. *)
Definition arrive (s : Z) (before : state) (j : job) : state :=
  let r := release j in
  let size := s + processing j in
  let st := advance r (past before) (began before) (queue before) in
  match queue st with
  | (k, need) :: waiting =>
      if r + size <? began st + need
      then let cut := Piece k (began st) r in
           State (cut :: past st) r ((j, size) :: enqueue k (need - work s cut) waiting)
      else State (past st) (began st) ((k, need) :: enqueue j size waiting)
  | [] => State (past st) r [(j, size)]
  end.

Definition H (s : Z) (jobs : list job) : schedule :=
  let st := fold_left (arrive s) jobs (State [] 0 []) in
  past (advance (began st + sum (map snd (queue st))) (past st) (began st) (queue st)).
