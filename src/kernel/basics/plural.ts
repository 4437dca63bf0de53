/** Such as "1 job" or "79,420 instances". */
export function plural(count: number | bigint, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${Number(count) === 1 ? "" : "s"}`;
}
