/** H's last one, two or three completions add up to within 3/2 of the least possible. Certificates rest on this text. */
export const WINDOW_LEMMA =
  "C(H, n) <= 3/2 * C(OPT, n)" +
  " or n >= 2 and C(H, n) + C(H, n-1) <= 3/2 * (C(OPT, n) + C(OPT, n-1))" +
  " or n >= 3 and C(H, n) + C(H, n-1) + C(H, n-2) <= 3/2 * (C(OPT, n) + C(OPT, n-1) + C(OPT, n-2))";
