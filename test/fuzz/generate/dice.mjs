/**
 * The random choices of one program. Each program leaves out some rules and favours others, since faults hide in
 * combinations that an even mix seldom makes.
 */
export class Dice {
  #random;
  #without;
  #favoured;
  #biases = new Map();
  #serial = 0;

  constructor(random, { without = [], favoured = [] }) {
    this.#random = random;
    this.#without = new Set(without);
    this.#favoured = new Set(favoured);
  }

  between(min, max) {
    return this.#random.nextInt(min, max);
  }

  chance(probability) {
    return this.between(0, 9999) < probability * 10_000;
  }

  pick(list) {
    return list.length > 0 ? list[this.between(0, list.length - 1)] : undefined;
  }

  several(min, max, make) {
    return Array.from({ length: this.between(min, max) }, (_, index) => make(index));
  }

  /** A number that this program has not used yet. */
  serial() {
    return ++this.#serial;
  }

  hasFeature(name, probability) {
    return this.#favoured.has(name) || (this.chance(probability) && !this.#without.has(name));
  }

  /** Applies one of `{ name: [weight, make] }`. A rule that does not fit gives a false value, and another is drawn. */
  apply(rules, ...inputs) {
    const names = Object.keys(rules);
    const weights = names.map((name) => Math.ceil(this.#weigh(name, rules[name][0]) * 100));
    for (let total = weights.reduce((sum, weight) => sum + weight); total > 0;) {
      let index = 0;
      for (let left = this.between(0, total - 1); left >= weights[index]; index++) left -= weights[index];
      const made = rules[names[index]][1](...inputs);
      if (made) return made;
      total -= weights[index];
      weights[index] = 0;
    }
    return rules[names[0]][1](...inputs);
  }

  #weigh(name, weight) {
    if (this.#without.has(name)) return 0;
    if (this.#favoured.has(name)) return weight * 10;
    // The heaviest rules are the ordinary forms, which every program needs.
    if (weight >= 10) return weight;
    if (!this.#biases.has(name)) this.#biases.set(name, this.pick([0.05, 1, 1, 1, 1, 4]));
    return weight * this.#biases.get(name);
  }
}
