/** Draws from fast-check's random source. */
export class Dice {
  constructor(random) {
    this.random = random;
  }

  between(least, most) {
    return this.random.nextInt(least, most);
  }

  chance(probability) {
    return this.between(0, 999) < probability * 1000;
  }

  /** Undefined when there is nothing to pick from. */
  pick(items) {
    return items.length === 0 ? undefined : items[this.between(0, items.length - 1)];
  }

  times(least, most, make) {
    return Array.from({ length: this.between(least, most) }, (_, index) => make(index));
  }

  /** Runs one of the `[weight, make]` choices, and draws again while that gives undefined. */
  oneOf(choices) {
    const total = choices.reduce((sum, [weight]) => sum + Number(weight), 0);
    for (;;) {
      let rest = this.between(0, total - 1);
      const made = choices.find(([weight]) => (rest -= weight) < 0)[1]();
      if (made !== undefined) return made;
    }
  }
}
