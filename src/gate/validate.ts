import { listed } from '../english.js';
import { InputError } from '../errors.js';
import { CHOICES } from './choices.js';
import type { GateOptions } from './options.js';

const LISTS = ['game', 'mappings', 'names', 'assumeOn', 'assumeOff', 'mod'] as const;

const isListOfText = (value: unknown): boolean =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

/** Holds a caller in plain JavaScript to the types, as a misspelt loader would otherwise give a wrong verdict. */
export function validateCall(inputs: readonly string[], options: GateOptions): void {
  if (inputs.length === 0 || !isListOfText(inputs)) {
    throw new InputError("Name the pack to check, as a path or a list of paths: check('my-pack').");
  }
  for (const [name, choices] of Object.entries<readonly string[]>(CHOICES)) {
    const value = options[name as keyof typeof CHOICES];
    if (!value || choices.includes(value)) continue;
    const quoted = choices.map((choice) => `"${choice}"`);
    throw new InputError(`The option ${name} must be ${listed(quoted, 'or')}, not "${value}".`);
  }
  const notAList = LISTS.find((name) => options[name] && !isListOfText(options[name]));
  if (notAList) throw new InputError(`The option ${notAList} must be a list of strings.`);
}
