/**
 * Items in order, in a treap that is never changed, so that many states can share it. Inserting takes
 * about log n comparisons, and taking the first item takes none. `undefined` is the empty queue.
 */
export type SortedQueue<T> = Node<T> | undefined;

interface Node<T> {
  readonly item: T;
  /** No greater than the parent's. It only keeps the tree shallow. */
  readonly rank: number;
  readonly earlier: SortedQueue<T>;
  readonly later: SortedQueue<T>;
}

/** `serial` is a whole number that no other item of the queue has. */
export function inserted<T>(
  queue: SortedQueue<T>,
  item: T,
  serial: number,
  precedes: (a: T, b: T) => boolean,
): Node<T> {
  if (!queue) return { item, rank: scrambled(serial), earlier: undefined, later: undefined };
  if (precedes(item, queue.item)) {
    const side = inserted(queue.earlier, item, serial, precedes);
    return side.rank <= queue.rank
      ? between(side, queue, queue.later)
      : between(side.earlier, side, between(side.later, queue, queue.later));
  }
  const side = inserted(queue.later, item, serial, precedes);
  return side.rank <= queue.rank
    ? between(queue.earlier, queue, side)
    : between(between(queue.earlier, queue, side.earlier), side, side.later);
}

export function firstOf<T>(queue: SortedQueue<T>): T | undefined {
  return queue?.earlier ? firstOf(queue.earlier) : queue?.item;
}

export function withoutFirst<T>(queue: SortedQueue<T>): SortedQueue<T> {
  return queue?.earlier ? between(withoutFirst(queue.earlier), queue, queue.later) : queue?.later;
}

function between<T>(earlier: SortedQueue<T>, { item, rank }: Node<T>, later: SortedQueue<T>): Node<T> {
  return { item, rank, earlier, later };
}

function scrambled(serial: number): number {
  const mixed = Math.imul(serial, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
}
