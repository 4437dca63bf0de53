(** The margin [m * wasted + rate * now] in integers. Everything is multiplied by [scale], to clear the fractions. *)
From Coq Require Export QArith.
From Schedproof Require Export Arrivals.
#[global] Open Scope Z_scope.

Section Margin.
  Variables (m rate : Q) (s : Z).

  Definition scale : Z := Zpos (Qden m * Qden rate).
  Definition weighted (wasted now : Z) : Z := Qnum m * QDen rate * wasted + Qnum rate * QDen m * now.

  (** The margin at time [t] of a piece that began at [b]. *)
  Definition demand (b t : Z) : Z := if b <? t then weighted (Z.min s (t - b)) t else 0.

  (** The twin of [preempts] in Definitions.v. *)
  Definition obeys (ties : nat -> bool) (R : rule) : Prop := forall j b finish, b <= release j ->
    let gain := finish - (release j + size s j) in
    preempts R s j b finish <-> demand b (release j) < scale * gain + edge ties j.

  Hypotheses (setup : 0 <= s) (m_nonneg : (0 <= m)%Q) (rate_nonneg : (0 <= rate)%Q).

  Lemma weighted_grows w w' t t' : w <= w' -> t <= t' -> weighted w t <= weighted w' t'.
  Proof.
    unfold Qle, weighted in *; cbn [Qnum Qden] in *; intros.
    apply Z.add_le_mono; apply Z.mul_le_mono_nonneg_l; auto; apply Z.mul_nonneg_nonneg; lia.
  Qed.

  Lemma demand_grows b t u : 0 <= b -> b <= t <= u -> 0 <= demand b t <= demand b u.
  Proof.
    intros; assert (weighted 0 0 = 0) by (unfold weighted; lia).
    pose proof (weighted_grows 0 (Z.min s (t - b)) 0 t); pose proof (weighted_grows 0 (Z.min s (u - b)) 0 u).
    pose proof (weighted_grows (Z.min s (t - b)) (Z.min s (u - b)) t u); unfold demand; repeat compare_once; lia.
  Qed.

  (** Round the margin down. A tie is then possible only where nothing was rounded. *)
  Lemma some_rule ties : exists R, obeys ties R.
  Proof.
    assert (0 < scale) by easy.
    unshelve eexists (Rule (Margin (fun b t => demand b t / scale) _ _) (fun b t i => (demand b t mod scale =? 0) && ties i)%bool).
    - intros; unfold demand; now rewrite Z.ltb_irrefl.
    - intros; now apply Z.div_le_mono, demand_grows.
    - intros j b finish _; unfold preempts, head_start, edge; cbn [margin_of asked winners]; set (x := demand _ _).
      pose proof (Z.div_mod x scale); pose proof (Z.mod_pos_bound x scale).
      destruct (Z.eqb_spec (x mod scale) 0), (ties _); cbn [andb]; nia.
  Qed.
End Margin.

Lemma H_obeys s ties : obeys 0 0 s ties (algorithm_H ties).
Proof.
  intros j b finish _; unfold preempts, head_start, demand, weighted; change (scale 0 0) with 1.
  cbn [algorithm_H margin_of no_margin asked winners Qnum]; compare_once; lia.
Qed.
