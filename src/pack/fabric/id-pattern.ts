import { Script } from 'node:vm';
import { memoised } from '../../collections.js';
import { InputError } from '../../errors.js';
import { LIMITS } from '../limits.js';

/** Tests whole ids against a user's regular expression. One that runs past the limit matches nothing from then on. */
export function idPattern(source: string): (id: string) => boolean {
  let pattern: RegExp | undefined;
  try {
    pattern = new RegExp(`^(?:${source})$`);
  } catch {
    throw new InputError(`"${source}" is no regular expression`);
  }
  // A script's timeout is the only way to interrupt a regular expression.
  const script = new Script('pattern.test(id)');
  const test = (id: string): boolean => {
    try {
      return script.runInNewContext({ pattern, id }, { timeout: LIMITS.patternMilliseconds }) === true;
    } catch {
      pattern = undefined;
      return false;
    }
  };
  return memoised((id: string) => pattern !== undefined && test(id));
}
