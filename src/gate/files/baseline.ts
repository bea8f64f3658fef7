import fs from 'node:fs';
import schema from '../../../schemas/baseline.schema.json' with { type: 'json' };
import { compareText } from '../../collections.js';
import { InputError } from '../../errors.js';
import { writeText } from '../../files.js';
import { printableJson } from '../../report/printable.js';
import type { BaselineEntry } from '../../report/types.js';
import { FORMAT_VERSION, readJsonFile } from './json.js';

export function readBaseline(file: string, { mayBeAbsent = false } = {}): BaselineEntry[] {
  if (fs.existsSync(file)) return readJsonFile<{ findings: BaselineEntry[] }>(file, 'baseline', schema).findings;
  if (mayBeAbsent) return [];
  throw new InputError(`There is no baseline ${file}. Add --update-baseline to create it.`);
}

/** Sorted, so that a change to the pack is a small change to the file. */
export function writeBaseline(file: string, entries: readonly BaselineEntry[]): void {
  const key = ({ mods, rule, fingerprint }: BaselineEntry) => `${mods.join()} ${rule} ${fingerprint}`;
  const findings = entries.toSorted((a, b) => compareText(key(a), key(b)));
  writeText(file, printableJson({ formatVersion: FORMAT_VERSION, findings }));
}
