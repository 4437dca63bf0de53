(** An instance listed backwards, the latest release first, which suits induction over arrivals. *)
From Schedproof Require Export Lists.

Definition size (s : Z) (j : job) : Z := s + processing j.

Definition latest (l : list job) : Z := match l with [] => 0 | j :: _ => release j end.

Fixpoint arrivals (l : list job) : Prop :=
  match l with
  | [] => True
  | j :: rest => arrivals rest /\ latest rest <= release j /\ 0 < processing j /\ ~ In (label j) (map label rest)
  end.

Lemma latest_nonneg l : arrivals l -> 0 <= latest l.
Proof. induction l; simpl; intuition lia. Qed.

Lemma arrivals_in l j : arrivals l -> In j l -> 0 <= release j <= latest l /\ 0 < processing j.
Proof.
  induction l; simpl; [easy|]. intros (ok & ? & ? & _) [->|there%IHl]; auto; apply latest_nonneg in ok; lia.
Qed.

Lemma arrivals_distinct l : arrivals l -> NoDup (map label l).
Proof. induction l; simpl; constructor; tauto. Qed.

Lemma arrivals_sublist k l : sublist k l -> arrivals l -> arrivals k /\ latest k <= latest l.
Proof.
  induction 1 as [|j k l sub IH|j k l sub IH]; simpl; [easy|..]; intros ([]%IH & ? & ? & fresh); intuition try lia.
  now apply fresh, (incl_map label (sublist_in _ _ sub)).
Qed.

Lemma sorted_snoc {A} (R : A -> A -> Prop) l x :
  StronglySorted R (l ++ [x]) <-> StronglySorted R l /\ Forall (fun y => R y x) l.
Proof.
  induction l as [|a l IH]; simpl; [repeat constructor|split].
  - intros [[]%IH [? last%Forall_inv]%Forall_app]%StronglySorted_inv. repeat constructor; auto.
  - intros [[]%StronglySorted_inv all]; invert all. constructor; [tauto|apply Forall_app; auto].
Qed.

Lemma instance_arrivals s jobs : instance s jobs -> arrivals (rev jobs).
Proof.
  induction jobs as [|j jobs IH] using rev_ind; [easy|].
  intros (? & distinct & [? last%Forall_inv]%Forall_app & [? earlier]%sorted_snoc).
  rewrite map_app in distinct; apply NoDup_remove in distinct; rewrite app_nil_r in distinct.
  rewrite rev_unit; simpl; rewrite map_rev, <- in_rev. repeat split; try tauto.
  - apply IH; unfold instance; tauto.
  - apply Forall_rev in earlier; destruct earlier; simpl; lia.
Qed.

Lemma arrivals_instance s l : 0 <= s -> arrivals l -> instance s (rev l).
Proof.
  intros ? ok; repeat split; auto.
  - rewrite map_rev; now apply NoDup_rev, arrivals_distinct.
  - apply Forall_rev, Forall_forall; intros j ?%arrivals_in; auto; lia.
  - induction l as [|j l IH]; simpl in *; [constructor|]. apply sorted_snoc; split; [tauto|].
    apply Forall_rev, Forall_forall; intros k ?%arrivals_in; intuition lia.
Qed.
