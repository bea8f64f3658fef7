import { handlersRun } from './trials.js';

/** Counts what a run reached. */
export class Tally {
  packs = 0;
  valid = 0;
  crashing = 0;
  handlersRun = 0;
  #features = new Map();

  add({ pack, outcome }) {
    const handlers = handlersRun(outcome);
    const crashes = outcome.verdict === 'crashes';
    this.packs++;
    this.valid += !pack.mayFail;
    this.crashing += crashes;
    this.handlersRun += handlers.size;
    const run = pack.features(handlers);
    for (const name of pack.features()) {
      const { packs = 0, crashing = 0, ran = 0 } = this.#features.get(name) ?? {};
      this.#features.set(name, { packs: packs + 1, crashing: crashing + crashes, ran: ran + run.has(name) });
    }
  }

  /** For each feature: the packs that have it, those that crash, and those in which a handler with it ran. */
  features() {
    return Object.fromEntries([...this.#features].sort(([a], [b]) => a.localeCompare(b)));
  }

  summary() {
    return `${this.packs} packs (${this.valid} valid, ${this.crashing} crashing, ${this.handlersRun} handlers ran)`;
  }
}
