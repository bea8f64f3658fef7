import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';

const FIRST_WITH_EXPRESSIONS = '0.5.0-beta.1';
const SEMANTIC_VERSION = /^(\d+\.\d+\.\d+)(?:-([\w.-]+))?(?:\+[\w.-]+)?$/;

/** Negative where `a` is older. Undefined where either is not a semantic version. */
function compare(a: string, b: string): number | undefined {
  const [left, right] = [SEMANTIC_VERSION.exec(a), SEMANTIC_VERSION.exec(b)];
  if (!left || !right) return undefined;
  // A release comes after all of its pre-releases.
  const order = (part: 1 | 2): number =>
    (left[part] ?? 'zz').localeCompare(right[part] ?? 'zz', 'en', { numeric: true });
  return order(1) || order(2);
}

/** MixinExtras only reads expressions for a config that says which version it needs. */
export function checkMinVersion({ mixin: { config }, application }: Handler): void {
  const problem = problemWith(config.extrasMinVersion, application.environment.runtime.extrasVersion);
  if (problem) throw invalidInjector(`uses @Expression, but ${config.name} ${problem}`);
}

function problemWith(wanted: string | undefined, present: string | undefined): string | undefined {
  const age = wanted === undefined ? -1 : compare(wanted, FIRST_WITH_EXPRESSIONS);
  if (age === undefined) return `asks for MixinExtras "${wanted}", which is not a version`;
  if (age < 0) return 'does not declare "mixinextras": {"minVersion": "0.5.0"} or later';
  const isTooNew = wanted && present && (compare(wanted, present) ?? 0) > 0;
  return isTooNew ? `asks for MixinExtras ${wanted}, and the pack has ${present}` : undefined;
}
