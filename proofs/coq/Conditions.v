(** The arithmetic of the argument by marks, which proofs/marks.md explains. For given numbers each
    condition is linear, and [check_conditions] decides it. *)
From Schedproof Require Export Margin.

Section Conditions.
  (** The margin; the ratio of each completion; and the ratio of the total. *)
  Variables m rate each total : Q.

  Notation scale := (scale m rate).

  (** [steep / scale] is 1 + m + rate, and [excess / scale] is how far m + rate is above 1. *)
  Definition steep : Z := scale + weighted m rate 1 1.
  Definition excess : Z := Z.max 0 (weighted m rate 1 1 - scale).

  Definition within (ratio : Q) (x y : Z) : Prop := QDen ratio * x <= Qnum ratio * y.

  (** The rule's last two completions [C] and [D], against the bounds [M] and [N] on the rival's. *)
  Definition good (C D M N : Z) : Prop :=
    let (p, q) := (Qnum total, QDen total) in
    within each C M /\
    (within total C M \/ (q * q * C + q * (p - q) * D <= p * p * M /\ within total (C + D) (M + N))).

  Section Steps.
    Variables s spare : Z.
    Notation demand := (demand m rate s).

    (** A job of size [a] comes at [t], during a piece from [b] to [f]. *)
    Definition refused (b f t a : Z) : Prop := 0 <= b <= t /\ s <= a /\ scale * (f - t - a) <= demand b t.
    Definition accepted (b f t a : Z) : Prop := 0 <= b <= t /\ s <= a /\ demand b t <= scale * (f - t - a).

    (** A frame that wasted [w] left a job of size [z] waiting, under one of size [a]. *)
    Definition frame (a w z : Z) : Prop := 0 <= w <= s /\ scale * a + steep * w <= scale * z.

    (** Under a job of size [v], frames wasted [X] in all. Jobs of total size [W] wait, one of size [G] among them. *)
    Definition deep (v X G W : Z) : Prop :=
      0 <= G <= W /\ (X = 0 \/ (scale * v + steep * X <= scale * G /\ scale * G + steep * (X - s) <= scale * W)).

    Record steps : Prop := {
      opens b f u B : refused b f u B -> within total f (u + B) /\ f - u - B <= u + spare;
      joins C D M N a : 0 <= a -> good C D M N -> good (C + a) (Z.min C (D + a)) (M + a) (Z.min M (N + a));
      joins_last b f t a M : refused b f t a -> within each f M -> within total (f + a) (Z.max M t + a);
      pushes b f t a X G W M : accepted b f t a -> b < t -> 0 <= M ->
        let w := Z.min s (t - b) in let v := f - t + w in let C := t + a + v + W in
        frame a w v /\
        (deep v X G W -> 2 * (f + W - M) <= b + X + spare -> good C (C - Z.max v G) (Z.max M t + a) (Z.min M (t + a)));
      swaps t v a M : 0 <= t -> s <= a <= v -> 0 <= M -> 2 * (t + v - M) <= t + spare ->
        good (t + a + v) (t + a) (Z.max M t + a) (Z.min M (t + a));
      cuts b f u B t a : refused b f u B -> u <= t -> accepted b f t a ->
        let z := Z.min B (f - t + Z.min s (t - b)) in
        within total (t + a + z) (u + B + a) /\ frame a (Z.max 0 (2 * (t + z - u - B) - t - spare)) z }.
  End Steps.

  Record conditions : Prop := {
    in_range : (0 <= m /\ 0 <= rate /\ 1 <= total <= each)%Q;
    all_steps s spare : 0 <= s -> scale * spare = excess * s -> steps s spare }.
End Conditions.

Arguments in_range {m rate each total}.
Arguments all_steps {m rate each total}.
Arguments opens {m rate each total s spare}.
Arguments joins {m rate each total s spare}.
Arguments joins_last {m rate each total s spare}.
Arguments pushes {m rate each total s spare}.
Arguments swaps {m rate each total s spare}.
Arguments cuts {m rate each total s spare}.

Ltac check_conditions :=
  lazymatch goal with |- conditions ?m ?rate ?each ?total =>
    let numbers := eval vm_compute in (m, rate, each, total) in
    lazymatch numbers with (?m, ?rate, ?each, ?total) => change (conditions m rate each total) end
  end;
  split; [now vm_compute|]; intros s spare; split; intros *;
  unfold refused, accepted, frame, deep, good, within, steep, excess, demand, weighted, scale in *;
  cbn [Qnum Qden] in *; repeat compare_once; lia.
