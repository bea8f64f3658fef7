import { Stop } from './values.js';

/** What one mod's code may use in all. Memory counts every allocation, as nothing is known to be freed. */
const MOD_STEPS = 10_000_000;
const MOD_BYTES = 96 << 20;
/** What all mods may use together. */
const PACK_STEPS = 10 * MOD_STEPS;
const PACK_BYTES = 6 * MOD_BYTES;

/** The size of any one string or array, which bounds what a model needs while it works on one. */
export const MAX_ALLOCATION = 16 << 20;
export const MAX_DEPTH = 256;
export const OBJECT_BYTES = 96;
export const SLOT_BYTES = 8;

interface Account {
  steps: number;
  bytes: number;
}

/** Counts work and memory rather than time, so that an answer never depends on the machine. */
export class Budget {
  private readonly accounts = new Map<string, Account>();
  private readonly pack: Account = { steps: PACK_STEPS, bytes: PACK_BYTES };
  private steps = 0;
  private bytes = 0;

  /** Runs `work` on what is left of a mod's allowance. */
  charge<T>(mod: string, work: () => T): T {
    let account = this.accounts.get(mod);
    if (!account) this.accounts.set(mod, (account = { steps: MOD_STEPS, bytes: MOD_BYTES }));
    const steps = (this.steps = Math.min(account.steps, this.pack.steps));
    const bytes = (this.bytes = Math.min(account.bytes, this.pack.bytes));
    try {
      return work();
    } finally {
      for (const payer of [account, this.pack]) {
        payer.steps -= steps - Math.max(0, this.steps);
        payer.bytes -= bytes - Math.max(0, this.bytes);
      }
    }
  }

  spend(steps: number): void {
    if ((this.steps -= steps) < 0) throw new Stop('it runs for too long', true);
  }

  /** Call before making something whose size the mod's code chooses. */
  allocate(bytes: number): void {
    if (!(bytes <= Math.min(this.bytes, MAX_ALLOCATION))) throw new Stop('it needs too much memory', true);
    if (bytes > 0) this.bytes -= bytes;
  }
}
