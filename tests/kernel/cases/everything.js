// One module with every form of term, coercion and declaration.
export const EVERYTHING = `
  (axiom funny E (pi (I n Nat) (~> (= n n) Nat)))
  (type-in-type (assumed-termination (def spin (-> Type0 Void) (rec f (-> Type0 Void) (lam (A Type0) (f Type0))))))
  (mutual
    (data Tree ((A Type0)) 0 (Node (x A) (E n Nat) (I p (< n n)) (children (Forest A))))
    (data Forest ((A Type0)) 0 (None) (Some (t (Tree A)) (rest (Forest A)))))
  (mutual
    (ind even (-> Nat Bool) (lam (n Nat) (case R n h Bool (Zero () True) (Succ (k) (call (odd k) (ord 0 (use h)))))) 1)
    (ind odd (-> Nat Bool) (lam (n Nat) (case R n h Bool (Zero () False) (Succ (k) (call (even k) (ord 0 (use h)))))) 1))
  (rec ones Rp (List Nat) (Cons Nat (Succ Zero) ones))
  (def half (-> Nat Nat) (ind f (-> Nat Nat) (lam (n Nat) (case R n h Nat (Zero () n) (Succ (k) (case R k g Nat (Zero () k)
    (Succ (j) (Succ (call (f j) (ordtrans (ord 0 (use g)) (ord 0 (use h)))))))))) 1))
  (def computed (= (even (num 4 Succ Zero)) True) (proof (join 64 (even (num 4 Succ Zero)) True)))
  (def rewritten (pi (b Bool) (I h (= b True)) (= (not b) False))
    (lam (b Bool) (I h (= b True)) (proof (red (not b) 2 (use h) 1))))
  (def moved (pi (E A Type0) (I B Type0) (I h (= (-> A A) (-> B Nat))) (a A) B)
    (lam (E A Type0) (I B Type0) (I h (= (-> A A) (-> B Nat))) (a A)
      (let I p g (proof (sym (inst (use h) box))) (cast a (trans A (nth 0 (use h)))))))
  (def shapes Rp Nat (let E p h
    (proof (fn x (fix f (match (x abort) (Nil () (Pi Ep y Type1 (< y (= f (sym x))))) (Cons (a b) (app Zero a b))))))
    (case E Tt g Nat (Tt () ((lam (E n Nat) (I m Nat) (Rp k Nat) (abort Nat)) (E Zero) (I Zero) (trustme Nat))))))
  (def clash (-> (= True False) Void) (lam (h (= True False)) (absurd (use h) Void)))
`;
