(** The problem and Algorithm H, over the rationals. This file, Construction.v and the statements of
    Theorems.v are all that a reader has to audit. [==] is equality of rationals. *)
From Coq Require Export QArith Qminmax List Sorted.
Export ListNotations.

Definition sum : list Q -> Q := fold_right Qplus 0.
Definition maximum : list Q -> Q := fold_right Qmax 0.

(** * Instances: a setup time [s], and jobs with distinct labels in any order *)

Record job := Job { label : nat; release : Q; processing : Q }.

Definition instance (s : Q) (jobs : list job) : Prop :=
  0 <= s /\ NoDup (map label jobs) /\ Forall (fun j => 0 <= release j /\ 0 < processing j) jobs.

(** Jobs from integer pairs (release date, processing time), labelled from [first] on. *)
Fixpoint numbered (first : nat) (rows : list (Z * Z)) : list job :=
  match rows with
  | [] => []
  | (r, p) :: rest => Job first (inject_Z r) (inject_Z p) :: numbered (S first) rest
  end.

(** * Schedules: pieces, the latest first *)

Record piece := Piece { owner : job; start : Q; stop : Q }.
Definition schedule := list piece.

(** A piece processes its job only once a whole setup is over. *)
Definition work (s : Q) (p : piece) : Q := Qmax 0 (stop p - start p - s).

Definition pieces_of (j : job) : schedule -> schedule :=
  filter (fun p => Nat.eqb (label (owner p)) (label j)).

Definition worked (s : Q) (sched : schedule) (j : job) : Q := sum (map (work s) (pieces_of j sched)).

Definition feasible (s : Q) (jobs : list job) (sched : schedule) : Prop :=
  Forall (fun p => In (owner p) jobs /\ release (owner p) <= start p <= stop p) sched /\
  StronglySorted (fun later earlier => stop earlier <= start later) sched /\
  Forall (fun j => worked s sched j == processing j) jobs.

Definition completion (sched : schedule) (j : job) : Q := maximum (map stop (pieces_of j sched)).
Definition makespan (jobs : list job) (sched : schedule) : Q := maximum (map (completion sched) jobs).
Definition total_completion (jobs : list job) (sched : schedule) : Q := sum (map (completion sched) jobs).

Definition completed_by (t : Q) (jobs : list job) (sched : schedule) : nat :=
  length (filter (fun j => Qle_bool (completion sched j) t) jobs).

(** * Algorithm H: at each completion and each release, run a job that can finish first

    The paper leaves ties open, and so does [run_of_H]. Of the waiting jobs of least size, any may start.
    A new job that would finish together with the running one preempts it if [ties] is true of the new
    job's label. A job is released once, so "for all [ties]" covers every choice at every tie. *)

Section H.
  Variables (ties : nat -> bool) (s : Q) (jobs : list job).

  (** On its release, [j] preempts a job that would end at [finish]. *)
  Definition preempts (j : job) (finish : Q) : Prop :=
    let own := release j + s + processing j in
    if ties (label j) then own <= finish else own < finish.

  (** After the pieces [past], H may go on with the piece [p]. *)
  Definition greedy_piece (past : schedule) (p : piece) : Prop :=
    let unfinished j := worked s past j < processing j in
    let size j := s + processing j - worked s past j in
    let finish := start p + size (owner p) in
    unfinished (owner p) /\ start p < stop p /\
    Forall (fun j => unfinished j ->
      (* The machine has not idled while j was waiting. *)
      start p <= Qmax (maximum (map stop past)) (release j) /\
      (* If j is waiting, it would not finish sooner. *)
      (release j <= start p -> size (owner p) <= size j) /\
      (* If j comes during the piece, it does not preempt. *)
      (start p < release j < stop p -> ~ preempts j finish)) jobs /\
    (* The piece ends with its job's completion, or with a preemption. *)
    (stop p == finish \/ Exists (fun j => release j == stop p /\ preempts j finish) jobs).

  Fixpoint greedy (sched : schedule) : Prop :=
    match sched with [] => True | p :: past => greedy past /\ greedy_piece past p end.

  Definition run_of_H (sched : schedule) : Prop := feasible s jobs sched /\ greedy sched.
End H.
