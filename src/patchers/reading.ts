import type { Reading } from './types.js';

export type FullReading = Required<Reading>;

export function combine(readings: readonly Reading[]): FullReading {
  return {
    transformers: readings.flatMap(({ transformers = [] }) => transformers),
    generated: readings.flatMap(({ generated = [] }) => generated),
    faults: readings.flatMap(({ faults = [] }) => faults),
    discards: readings.flatMap(({ discards = [] }) => discards),
    unapplied: readings.flatMap(({ unapplied = [] }) => unapplied),
    owners: readings.flatMap(({ owners = [] }) => owners),
    notes: readings.flatMap(({ notes = [] }) => notes),
  };
}
