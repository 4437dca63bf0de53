(** H's schedule is feasible, and its completion times are the machine's plan. *)
From Schedproof Require Export Machine.

Definition worked (s : Z) (sched : schedule) (j : job) : Z := sum (map (work s) (pieces_of j sched)).

Lemma pieces_of_own p sched : pieces_of (owner p) (p :: sched) = p :: pieces_of (owner p) sched.
Proof. simpl; now rewrite Nat.eqb_refl. Qed.

Lemma pieces_of_other j p sched : label (owner p) <> label j -> pieces_of j (p :: sched) = pieces_of j sched.
Proof. simpl; now intros ->%Nat.eqb_neq. Qed.

Lemma pieces_of_none j sched : Forall (fun p => label (owner p) <> label j) sched -> pieces_of j sched = [].
Proof. induction 1; [|rewrite pieces_of_other]; auto. Qed.

Lemma completion_le sched j t : 0 <= t -> Forall (fun p => stop p <= t) sched -> completion sched j <= t.
Proof. unfold completion; induction 2; simpl; [|destruct (Nat.eqb _ _); simpl]; lia. Qed.

Lemma enqueue_perm j a q : Permutation (enqueue j a q) ((j, a) :: q).
Proof. induction q as [|[] q IH]; simpl; auto. destruct (orb _ _); auto. rewrite IH; constructor. Qed.

Lemma enqueue_sizes j a q : ascending (map snd q) -> map snd (enqueue j a q) = insert a (map snd q).
Proof.
  induction q as [|[k b] q IH]; simpl; auto. intros [sorted least]%StronglySorted_inv.
  destruct (Z.ltb_spec a b), (Z.eqb_spec a b), (Nat.ltb _ _); simpl; compare_once; rewrite ?IH; auto.
  subst; now rewrite insert_least.
Qed.

Section Execution.
  Variable s : Z.
  Hypothesis setup : 0 <= s.

  (** The pieces so far are in order, and end by time [t]. *)
  Definition orderly (l : list job) (sched : schedule) (t : Z) : Prop :=
    Forall (fun p => In (owner p) l /\ release (owner p) <= start p <= stop p) sched /\
    StronglySorted (fun later earlier => stop earlier <= start later) sched /\
    Forall (fun p => stop p <= t) sched.

  Lemma orderly_piece l sched j t u :
    orderly l sched t -> In j l -> release j <= t <= u -> orderly l (Piece j t u :: sched) u.
  Proof. intros (? & ? & past) ? ?; repeat split; constructor; simpl; auto; [lia|weaken past]. Qed.

  Lemma orderly_more l sched j t u : orderly l sched t -> t <= u -> orderly (j :: l) sched u.
  Proof. intros (own & ? & past) ?; repeat split; auto; [weaken own; tauto|weaken past]. Qed.

  (** Each job of [l] is finished, with its completion in [times], or queued with its true size. *)
  Definition accounted (l : list job) (sched : schedule) (times : list Z) (q : list (job * Z)) : Prop :=
    exists finished,
      Permutation (map fst q ++ finished) l /\
      times = map (completion sched) finished /\
      Forall (fun j => worked s sched j = processing j) finished /\
      Forall (fun e => worked s sched (fst e) + snd e = size s (fst e)) q.

  Lemma accounted_perm l sched times q q' : Permutation q' q -> accounted l sched times q -> accounted l sched times q'.
  Proof. intros same (finished & ?); exists finished; now rewrite same. Qed.

  Lemma accounted_in l sched times q e : accounted l sched times q -> In e q -> In (fst e) l.
  Proof. intros (? & <- & _) ?; auto using in_or_app, in_map. Qed.

  Lemma accounted_piece l sched times j a q t u : NoDup (map label l) ->
    accounted l sched times ((j, a) :: q) ->
    accounted l (Piece j t u :: sched) times ((j, a - work s (Piece j t u)) :: q).
  Proof.
    intros distinct (finished & all & -> & whole & sizes); exists finished.
    rewrite <- all in distinct; apply NoDup_cons_iff in distinct as [fresh _].
    assert (same : forall k, In k (map fst q) \/ In k finished -> pieces_of k (Piece j t u :: sched) = pieces_of k sched).
    { intros k ?%in_or_app; apply pieces_of_other; simpl; intros equal. apply fresh; simpl; rewrite equal; now apply in_map. }
    apply Forall_cons_iff in sizes as [own sizes]; unfold worked, completion in *; repeat split; auto.
    - apply map_ext_in; intros; rewrite same; auto.
    - rewrite Forall_forall in *; intros; rewrite same; auto.
    - constructor; [simpl in *; rewrite Nat.eqb_refl; simpl; lia|].
      rewrite Forall_forall in *; intros; rewrite same; auto using in_map.
  Qed.

  Lemma accounted_finish l sched times j q :
    accounted l sched times ((j, s) :: q) -> accounted l sched (completion sched j :: times) q.
  Proof.
    intros (finished & all & -> & ? & [own ?]%Forall_cons_iff); exists (j :: finished); repeat split; auto.
    - now rewrite <- Permutation_middle.
    - constructor; auto. unfold size in own; simpl in own; lia.
  Qed.

  Lemma accounted_new l sched times j q t : ~ In (label j) (map label l) -> orderly l sched t ->
    accounted l sched times q -> accounted (j :: l) sched times ((j, size s j) :: q).
  Proof.
    intros fresh [own _] (finished & ? & ? & ? & ?); exists finished; repeat split; simpl; auto.
    constructor; auto. unfold worked; simpl; rewrite pieces_of_none; auto.
    weaken own. intros equal; apply fresh; rewrite <- equal; now apply in_map.
  Qed.

  Record mirrors (l : list job) (st : state) (m : machine) : Prop := {
    same_since : since m = began st;
    same_sizes : sizes m = map snd (queue st);
    in_order : orderly l (past st) (began st);
    all_accounted : accounted l (past st) (done m) (queue st);
    released : match queue st with
               | [] => True
               | (j, a) :: _ => release j <= began st /\ latest l <= began st + a
               end }.

  Lemma mirrors_advance l t st m now : arrivals l -> sound s now m -> mirrors l st m ->
    mirrors l (advance t (past st) (began st) (queue st)) (wait t m).
  Proof.
    intros ok [[positive _] big _ _ _ _ _]; destruct st as [sched b q], m as [d b' ws]; unfold wait; simpl in *.
    revert sched b d b' ws positive big.
    induction q as [|[j a] q IH]; intros * positive big mirror; pose proof mirror as [? ? order account ready];
      simpl in *; subst; simpl; [|compare_once]; auto.
    invert big. apply IH; auto; [lia|]. split; simpl; auto.
    - apply orderly_piece; auto; [apply (accounted_in _ _ _ _ (j, a) account); now left|lia].
    - apply (accounted_piece _ _ _ _ _ _ b (b + a)) in account; [|now apply arrivals_distinct].
      replace (a - work _ _) with s in account by (unfold work; simpl; lia).
      apply accounted_finish in account. replace (completion _ j) with (b + a) in account; auto.
      pose proof (completion_le sched j b positive ltac:(apply order)).
      unfold completion in *; simpl; rewrite Nat.eqb_refl; simpl; lia.
    - destruct q as [|[k c] q]; auto. pose proof (accounted_in _ _ _ _ (k, c) account ltac:(simpl; auto)) as there.
      apply arrivals_in in there; auto. match goal with h : Forall _ _ |- _ => invert h end; simpl in *; lia.
  Qed.

  Lemma mirrors_run l : arrivals l -> mirrors l (fold_right (fun j st => arrive s st j) (State [] 0 []) l) (run s l).
  Proof.
    induction l as [|j l IH]; simpl; [split; simpl; auto; [|exists []]; repeat constructor|].
    intros (ok & ? & ? & fresh). destruct (sound_run s setup l ok) as [before _].
    pose proof (mirrors_advance l (release j) _ _ _ ok before (IH ok)) as mirror.
    apply (sound_wait s setup _ (release j)) in before as [? _ sorted _ _ _ _]; auto.
    pose proof (wait_settles (release j) (run s l)) as calm.
    set (st := fold_right _ _ l) in *; clearbody st; unfold arrive, take, settled in *; fold (size s j).
    destruct (advance _ _ _ _) as [sched b q], (wait _ _) as [d b' ws], mirror as [? ? order account ready].
    simpl in *; subst. destruct q as [|[k a] q]; simpl in *; [|compare_once].
    - split; simpl; eauto using accounted_new; [eapply orderly_more; eauto|unfold size]; lia.
    - assert (cut : orderly l (Piece k b (release j) :: sched) (release j)).
      { apply orderly_piece; auto; [apply (accounted_in _ _ _ _ (k, a) account); now left|lia]. }
      split; simpl; auto; [now rewrite enqueue_sizes|eapply orderly_more; eauto; lia| |unfold size; lia].
      eapply accounted_perm; [apply perm_skip, enqueue_perm|].
      eauto using accounted_new, accounted_piece, arrivals_distinct.
    - split; simpl; auto; [now rewrite enqueue_sizes|eapply orderly_more; eauto; lia| |lia].
      eapply accounted_perm; [rewrite enqueue_perm; apply perm_swap|eauto using accounted_new].
  Qed.

  Theorem H_follows_plan jobs : arrivals (rev jobs) ->
    feasible s jobs (H s jobs) /\ Permutation (map (completion (H s jobs)) jobs) (plan (run s (rev jobs))).
  Proof.
    intros ok; destruct (sound_run s setup _ ok) as [last _]; pose proof (mirrors_run _ ok) as mirror.
    rewrite fold_left_rev_right in mirror; unfold H.
    change (fun st j => arrive s st j) with (arrive s) in mirror.
    rewrite <- (same_sizes _ _ _ mirror). replace (began _ + _) with (finish (run s (rev jobs))) by now rewrite <- (same_since _ _ _ mirror).
    apply (mirrors_advance _ (finish (run s (rev jobs))) _ _ _ ok last) in mirror.
    rewrite (wait_out s setup _ _ _ last) in mirror by lia.
    destruct mirror as [_ empty (own & ? & _) (finished & all & times & whole & _) _]; simpl in *.
    symmetry in empty; apply map_eq_nil in empty; rewrite empty, <- Permutation_rev in all; simpl in all.
    repeat split; auto.
    - weaken own. now rewrite in_rev.
    - exact (Permutation_Forall all whole).
    - rewrite times; now apply Permutation_map.
  Qed.
End Execution.
