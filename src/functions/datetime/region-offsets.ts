// A region's offsets from UTC. Intl tells only the offset at an instant, and slowly, so its changes are found and kept.

/** About six days: shorter than any period after which a region went back to its former offset. */
const SLICE = 2 ** 19;
const SLICES_PER_PAGE = 256;
/** No region changed its offset before 1800. */
const EARLIEST = -5_364_662_400;
/** From 2100 on, rules only repeat, and so does the calendar every 400 years. */
const REPEATS_FROM = 4_102_444_800;
const CYCLE = 146_097 * 86_400;
/** Stands for the offset in a slice with several changes. */
const IRREGULAR = 2 ** 20;

export class RegionOffsets {
  readonly #format: Intl.DateTimeFormat;
  /** Three numbers a slice: the seconds until its change (0 while unknown), the offset before, and the offset after. */
  readonly #pages: (Int32Array | undefined)[] = new Array(
    Math.ceil((REPEATS_FROM + CYCLE - EARLIEST) / SLICE / SLICES_PER_PAGE),
  ).fill(undefined);

  /** Throws a RangeError for a region that Intl does not know. */
  constructor(region: string) {
    this.#format = new Intl.DateTimeFormat('en-US', { timeZone: region, year: 'numeric', timeZoneName: 'longOffset' });
  }

  get canonicalName(): string {
    return this.#format.resolvedOptions().timeZone;
  }

  /** In seconds, at so many seconds since 1970. */
  at(seconds: number): number {
    const folded = seconds >= REPEATS_FROM + CYCLE ? REPEATS_FROM + ((seconds - REPEATS_FROM) % CYCLE) : seconds;
    const elapsed = folded > EARLIEST ? folded - EARLIEST : 0;
    const slice = (elapsed / SLICE) | 0;
    const index = (slice % SLICES_PER_PAGE) * 3;
    let page = this.#pages[(slice / SLICES_PER_PAGE) | 0];
    if (page === undefined || page[index] === 0) page = this.#learn(slice);
    const offset = page[elapsed - slice * SLICE < page[index] ? index + 1 : index + 2];
    return offset === IRREGULAR ? this.#ask(folded) : offset;
  }

  #learn(slice: number): Int32Array {
    const start = EARLIEST + slice * SLICE;
    const [before, after] = [this.#ask(start), this.#ask(start + SLICE)];
    let change = SLICE;
    if (before !== after)
      for (let step = SLICE / 2; step >= 1; step /= 2) if (this.#ask(start + change - step) !== before) change -= step;
    const isRegular = change === SLICE || this.#ask(start + change) === after;
    const number = Math.floor(slice / SLICES_PER_PAGE);
    const page = this.#pages[number] ?? new Int32Array(SLICES_PER_PAGE * 3);
    this.#pages[number] = page;
    page.set([change, before, isRegular ? after : IRREGULAR], (slice % SLICES_PER_PAGE) * 3);
    return page;
  }

  #ask(seconds: number): number {
    const [, sign, hours = 0, minutes = 0, rest = 0] =
      /GMT(.)(\d+):(\d+)(?::(\d+))?/.exec(this.#format.format(seconds * 1000)) ?? [];
    return ((sign === '+' ? 1 : -1) * (Number(hours) * 3600 + Number(minutes) * 60 + Number(rest))) | 0;
  }
}
