/** The rules that every claim may name, as a file of rules. */
export const CATALOGUE_TEXT = `\
# Liu and Cheng's algorithm: run the job that can finish first.
rule H:
  order by size
  preempt when gain > 0

# The shortest waiting job first, without preemption.
rule SPT:
  order by size
  preempt when never

# First come, first served.
rule FIFO:
  order by release
  preempt when never

# Hoogeveen and Vestjens (1996): start no job before a time equal to its size.
rule DelayedSPT:
  order by size
  preempt when never
  wait until best.size

# After van Stee and La Poutré (2005), for restarts: --model startup --repeat 1.
rule RSPT:
  order by size
  preempt when now + best.size <= 2/3 * (running.start + running.size)

# After Amouzandeh and others, for restarts: interrupt if the new job would
# otherwise complete later by more than this factor.
rule Amouzandeh:
  param factor = 1.4568
  order by size
  preempt when best.size < running.size
    and running.start + running.size + best.size > factor * (now + best.size)

# Preempt only when that saves more than it throws away.
rule Patient:
  param m = 1
  order by size
  preempt when gain > m * wasted

# As Patient, but ask for more as time goes on, so that a stream of short jobs
# cannot hold up a crowd of longer ones for ever.
rule Thrifty:
  param m = 1
  param rate = 1/10
  order by size
  preempt when gain > m * wasted + rate * now

# Thrifty's form, with a margin that also keeps every single completion
# within 3/2 of the earliest possible.
rule Frugal:
  param m = 1/2
  param rate = 1/4
  order by size
  preempt when gain > m * wasted + rate * now

# The same form again, with the least ratio for the total that is proved for
# any number of jobs.
rule Sparing:
  param m = 1/3
  param rate = 3/10
  order by size
  preempt when gain > m * wasted + rate * now
`;
