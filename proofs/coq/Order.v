(** The jobs of a feasible schedule in order of completion, and what Lemma 4 needs of them. *)
From Schedproof Require Export Pieces.

Definition load (s : Z) (l : list job) : Z := sum (map (size s) l).
Definition reached (c : job -> Z) (l : list job) : Z := match l with [] => 0 | j :: _ => c j end.

(** [order] lists the jobs by their completion times [c]. *)
Record paced (s : Z) (c : job -> Z) (order : list job) : Prop := {
  (** The jobs done so far have taken their sizes, *)
  busy : forall l, suffix l order -> load s l <= reached c l;
  (** and those released from [r] on have done so since then. *)
  room : forall l r, suffix l order -> let k := filter (fun j => r <=? release j) l in
    0 < load s k -> r + load s k <= reached c l;
  (** If less than one setup has been lost by some completion, the same is true of each earlier one. *)
  thrift : forall j k l, suffix (j :: k) l -> suffix l order ->
    reached c l < load s l + s -> c j < load s (j :: k) + s }.

Lemma pieces_split (f : piece -> Z) keep sched j :
  sum (map f (pieces_of j sched)) =
  sum (map f (pieces_of j (filter keep sched))) + sum (map f (pieces_of j (filter (fun p => negb (keep p)) sched))).
Proof. induction sched as [|p sched]; simpl; [|destruct (keep p); simpl; destruct (Nat.eqb _ _); simpl]; lia. Qed.

Lemma pieces_apart sched p q : in_order sched -> In p sched -> In q sched -> p = q \/ stop p <= start q \/ stop q <= start p.
Proof. induction 1 as [|? ? _ IH all]; [easy|]. rewrite Forall_forall in all; intros [<-|] [<-|]; auto. Qed.

Lemma last_piece sched : 0 < ending sched -> exists p, In p sched /\ stop p = ending sched.
Proof.
  induction sched as [|p sched IH]; [easy|]. rewrite ending_cons; intros.
  destruct (Z_le_gt_dec (ending sched) (stop p)); [exists p|destruct IH as (q & ? & ?); [|exists q]]; simpl; intuition lia.
Qed.

Section Working.
  Variables (s : Z) (jobs : list job) (sched : schedule).
  Hypothesis valid : instance s jobs.
  Hypothesis competes : feasible s jobs sched.
  Hypothesis working : forall p, In p sched -> 0 < work s p.

  Lemma final_piece j : In j jobs -> exists p, In p sched /\ label (owner p) = label j /\ stop p = completion sched j.
  Proof.
    intros known; destruct (last_piece (pieces_of j sched)) as (p & []%in_pieces_of & ?); eauto.
    pose proof (job_facts s jobs sched valid competes j known); change (0 < completion sched j).
    enough (0 + sum (map (size s) [j]) <= completion sched j) by (simpl in *; lia).
    apply (sizes_fit s jobs sched); try easy; [now repeat constructor|now intros ? [<-|[]]|intros ? [<-|[]]; lia].
  Qed.

  (** A job that pays for one setup only does all its work after any earlier completion. *)
  Lemma whole_after i j : In i jobs -> In j jobs -> label i <> label j -> completion sched j <= completion sched i ->
    occupied sched i < size s i + s -> size s i <= occupied (filter (fun p => completion sched j <=? start p) sched) i.
  Proof.
    intros known other ? ?; set (keep := fun p => completion sched j <=? start p).
    pose proof valid as [setup _]; pose proof competes as (own & order & _).
    destruct (final_piece i known) as (p & mine & ? & ?), (final_piece j other) as (q & theirs & ? & ?).
    pose proof (working p mine) as some; pose proof (working q theirs) as more.
    assert (after : In p (pieces_of i (filter keep sched))).
    { apply in_pieces_of; split; auto; apply filter_In; split; auto. apply Z.leb_le; unfold work in more.
      destruct (pieces_apart sched p q) as [->|]; auto; lia. }
    apply (sum_gain (fun _ => 0) (work s) _ p 1) in after; [rewrite (sum_const _ 0) in after by easy|unfold work; lia|lia].
    pose proof (fun keep => occupied_size s jobs _ i setup (incl_Forall (incl_filter keep sched) own)) as each.
    pose proof (each keep); pose proof (each (fun p => negb (keep p))).
    pose proof (pieces_split (work s) keep sched i); pose proof (pieces_split (fun p => stop p - start p) keep sched i).
    apply (job_facts s jobs sched) in known; auto. unfold occupied, worked, size in *; clear each; lia.
  Qed.

  Variable order : list job.
  Hypothesis same : Permutation order jobs.
  Hypothesis sorted : StronglySorted (fun a b => completion sched b <= completion sched a) order.

  Lemma suffix_facts l : suffix l order ->
    NoDup (map label l) /\ incl l jobs /\ StronglySorted (fun a b => completion sched b <= completion sched a) l /\
    forall j, In j l -> completion sched j <= reached (completion sched) l.
  Proof.
    intros [later shape]; pose proof sorted as top; rewrite shape in top; apply sorted_app in top as [top _]. repeat split; auto.
    - apply (sublist_distinct _ _ _ (sublist_suffix later l)); rewrite <- shape, same; apply valid.
    - intros j ?; rewrite <- same, shape; auto with datatypes.
    - destruct top as [|a l _ top]; [easy|]. rewrite Forall_forall in top; intros j [<-|]; simpl; auto; lia.
  Qed.

  Lemma one_setup_each l i : suffix l order -> reached (completion sched) l < load s l + s -> In i l ->
    occupied sched i < size s i + s.
  Proof.
    intros (distinct & known & _ & early)%suffix_facts little there; apply Z.nle_gt; intros twice.
    pose proof (fun j there => job_facts s jobs sched valid competes j (known j there)) as facts.
    apply (sum_gain (size s) (occupied sched) l) in twice; auto; [|apply facts].
    enough (0 + sum (map (occupied sched) l) <= reached (completion sched) l) by (unfold load in *; lia).
    apply (occupied_fits s jobs); auto; [specialize (facts i there); specialize (early i there); lia|].
    intros; split; [apply facts|]; auto.
  Qed.

  Lemma working_paced : paced s (completion sched) order.
  Proof.
    split.
    - intros l (distinct & known & _ & early)%suffix_facts; apply (sizes_fit s jobs sched valid competes l 0); auto; [now intros ->|].
      intros j there; split; auto. apply (job_facts s jobs sched); auto.
    - intros l r (distinct & known & _ & early)%suffix_facts k some; apply (sizes_fit s jobs sched); auto.
      + now apply (sublist_distinct _ _ _ (sublist_filter _ l)).
      + intros j []%filter_In; auto.
      + intros none; now rewrite none in some.
      + intros j [?%early ?]%filter_In; lia.
    - intros j k l [mid shape] part little; destruct (suffix_facts l part) as (distinct & known & top & early).
      assert (In j l /\ incl mid l) as [there inside] by (subst l; auto with datatypes).
      set (after := filter (fun p => completion sched j <=? start p) sched).
      assert (load s l = load s mid + load s (j :: k)) by (subst l; unfold load; now rewrite map_app, sum_app).
      rewrite shape, map_app in distinct; rewrite shape in top; apply sorted_app in top as [_ top].
      enough (load s mid <= sum (map (occupied after) mid) /\
              completion sched j + sum (map (occupied after) mid) <= reached (completion sched) l) by lia; split.
      + apply sum_le; intros i ?; apply whole_after; eauto using one_setup_each with datatypes.
        intros equal; apply NoDup_remove_2 in distinct; apply distinct; rewrite <- equal; auto using in_or_app, in_map.
      + apply occupied_window; auto; [|apply sorted_filter, competes|].
        * clear - distinct; induction (map label mid); [constructor|invert distinct; constructor; auto with datatypes].
        * intros i p member%inside [[mine ?]%filter_In own]%in_pieces_of; specialize (early i member).
          pose proof (ending_ge _ _ (proj2 (in_pieces_of i p sched) (conj mine own))); unfold completion in *; lia.
  Qed.
End Working.

(** Pieces that process nothing are dropped first, which makes no completion later. *)
Theorem completion_order s jobs sched : instance s jobs -> feasible s jobs sched ->
  exists c order, Permutation order jobs /\ paced s c order /\ sum (map c order) <= total_completion jobs sched.
Proof.
  intros valid (own & sorted & whole); set (keep := fun p => 0 <? work s p); set (useful := filter keep sched).
  destruct (sort_by (completion useful) jobs) as (order & same & ?); exists (completion useful), order; split; [easy|split].
  - apply (working_paced s jobs); auto; [repeat split|intros p [_ ?]%filter_In; unfold keep in *; lia].
    + exact (incl_Forall (incl_filter _ _) own).
    + now apply sorted_filter.
    + eapply Forall_impl, whole; intros j <-; unfold worked; rewrite (pieces_split _ keep sched).
      rewrite (sum_const _ 0 (pieces_of j (filter (fun p => negb _) _))); [fold useful; lia|].
      intros p [[_ none]%filter_In _]%in_pieces_of; apply Bool.negb_true_iff in none; unfold keep, work in *; lia.
  - rewrite (sum_perm _ _ (Permutation_map _ same)); apply sum_le; intros j _; apply ending_incl.
    intros p [[]%filter_In ?]%in_pieces_of; now apply in_pieces_of.
Qed.
