(** The parts of the argument by marks that speak of numbers alone, and of no run. *)
From Schedproof Require Export Conditions.

Definition wasted (frames : list (Z * Z)) : Z := sum (map fst frames).

Section Frames.
  Context {m rate each total : Q}.
  Hypothesis fine : conditions m rate each total.

  Notation good := (good each total).

  (** * What holds of any numbers that meet the conditions *)

  Lemma signs : 0 < scale m rate /\ 0 <= steep m rate /\ QDen total <= Qnum total /\ 0 <= Qnum each.
  Proof.
    destruct (in_range fine) as (one & other & large & larger); pose proof (Qle_trans _ _ _ large larger).
    pose proof (weighted_grows m rate one other 0 1 0 1); assert (weighted m rate 0 0 = 0) by (unfold weighted; lia).
    assert (0 < scale m rate) by easy.
    unfold steep, Qle in *; cbn [Qnum Qden] in *; nia.
  Qed.

  Lemma within_shift x C M C' M' : within total C M -> 0 <= x -> C' <= C + x -> M + x <= M' -> within total C' M'.
  Proof. destruct signs as (_ & _ & large & _); clear - large; unfold within; nia. Qed.

  Lemma within_no_lag C M : 0 <= M -> C <= M -> within total C M.
  Proof. intros; apply (within_shift M 0 0); unfold within; lia. Qed.

  Lemma within_good C D M N : 0 <= M -> within total C M -> good C D M N.
  Proof.
    destruct (in_range fine) as (_ & _ & larger); clear - larger; split; auto.
    unfold within, Qle in *; apply (Z.mul_le_mono_pos_l _ _ (QDen total)); nia.
  Qed.

  Lemma good_weaken C D M N C' D' M' N' : good C D M N -> C' <= C -> D' <= D -> M <= M' -> N <= N' -> good C' D' M' N'.
  Proof.
    destruct signs as (_ & _ & large & positive); clear - large positive; unfold Conditions.good, within.
    intros [one other] ? ? ? ?; split; [clear other; nia|clear one]. destruct other as [|[one other]]; [left; nia|right; split; [|clear one; nia]].
    eapply Z.le_trans; [|eapply Z.le_trans; [exact one|]]; [apply Z.add_le_mono|]; apply Z.mul_le_mono_nonneg_l; auto; clear - large; nia.
  Qed.

  Variable s : Z.

  Notation frame := (frame m rate s).

  Lemma accepted_sooner b f t a : 0 <= s -> accepted m rate s b f t a ->
    t + a <= f /\ forall u B, u <= t -> refused m rate s b f u B -> t + a <= u + B.
  Proof.
    intros setup; destruct signs as [positive _], (in_range fine) as (one & other & _).
    pose proof (demand_grows m rate s setup one other b) as grows.
    clear - positive grows; intros (? & _ & ?); split; [specialize (grows t t)|intros u B ? (? & _ & ?); specialize (grows u t)]; nia.
  Qed.

  (** * Frames: preemptions of one marked job by another that no completion has paid for, the latest first *)

  Fixpoint stacked (a : Z) (frames : list (Z * Z)) : Prop :=
    match frames with [] => True | (w, z) :: rest => frame a w z /\ stacked z rest end.

  Lemma stacked_smaller a a' frames : stacked a frames -> a' <= a -> stacked a' frames.
  Proof. destruct signs as [positive _]; clear - positive; destruct frames as [|[]]; simpl; unfold Conditions.frame; intuition nia. Qed.

  Lemma stacked_above frames : forall a, stacked a frames -> Forall (Z.le a) (map snd frames).
  Proof.
    destruct signs as (one & other & _); clear - one other; induction frames as [|[w z] frames IH]; simpl; auto.
    intros a ([] & rest%IH); assert (a <= z) by nia. constructor; [lia|weaken rest].
  Qed.

  (** [G] is the job of the oldest frame. *)
  Lemma stacked_deep frames : forall v W, 0 <= v -> stacked v frames -> sum (map snd frames) <= W ->
    exists G, In G (0 :: map snd frames) /\ deep m rate s v (wasted frames) G W /\ (frames = [] \/ v <= G).
  Proof.
    destruct signs as (one & other & _); clear - one other; unfold deep, wasted.
    induction frames as [|[w z] frames IH]; cbn [map fst snd stacked]; rewrite ?sum_cons; intros v W ? chain ?.
    { exists 0; simpl in *; intuition lia. }
    destruct chain as [[] chain]. assert (v <= z /\ 0 <= scale m rate * v /\ steep m rate * w <= steep m rate * s) by nia.
    destruct (IH z (W - z)) as (G & there & [? bounds] & oldest); auto; try lia. clear IH; destruct oldest as [->|].
    - assert (scale m rate * z <= scale m rate * W) by nia. exists z; cbn [map sum fold_right]; split; [auto with datatypes|lia].
    - assert (scale m rate * z <= scale m rate * G <= scale m rate * W) by nia.
      exists G; split; [destruct there as [<-|]; auto with datatypes|destruct bounds as [->|]; lia].
  Qed.
End Frames.
