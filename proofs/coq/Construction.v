(** Section 2's reduction from Numerical Matching with Target Sums, in integers. *)
From Coq Require Export ZArith List Permutation.
Import ListNotations.
Local Open Scope Z_scope.

Definition add_up : list Z -> Z := fold_right Z.add 0.

Section Construction.
  (** The paper's x'_i and b'_j. *)
  Variables xs targets : list Z.

  Definition m : Z := Z.of_nat (length targets).

  Definition nmts : Prop :=
    0 < m /\ Z.of_nat (length xs) = 2 * m /\
    Forall (Z.lt 0) xs /\ Forall (Z.lt 0) targets /\ add_up xs = add_up targets.

  (** The numbers can be paired off so that the j-th pair adds up to the j-th target. *)
  Definition matching : Prop :=
    exists pairs : list (Z * Z),
      Permutation (flat_map (fun '(u, v) => [u; v]) pairs) xs /\ map (fun '(u, v) => u + v) pairs = targets.

  (** The paper's b, its b_k for k from 1 to m, L, and R_j. *)
  Definition base : Z := 2 * m * m * add_up targets.
  Definition gap (k : nat) : Z := 2 * base + nth (k - 1) targets 0.
  Definition L : Z := 2 * add_up (map gap (seq 1 (length targets))) + 1.
  Definition R (j : nat) : Z := add_up (map gap (seq 1 j)) + 2 * (Z.of_nat j - 1) * L.

  (** Each job's release date and processing time: the X-jobs, and then L U-jobs for each j. *)
  Definition rows : list (Z * Z) :=
    map (fun x => (0, base + x - 1)) xs ++
    flat_map (fun j => repeat (R j, 1) (Z.to_nat L)) (seq 1 (length targets)).

  (** The paper's δ. *)
  Definition threshold : Z :=
    m * m * L * L + (2 * m - 1) * m * L +
    (2 + L) * add_up (map (fun k => (m - Z.of_nat k + 1) * gap k) (seq 1 (length targets))).
End Construction.
