// The types that users compile against. Add to them; never change or remove a field.
// Never run: `npm run typecheck` holds this against the sources, and the package's test against the built declarations.
import { check, InputError } from 'mixcheck';
import type { CheckOptions, CheckResult, CustomRule, Finding, MethodGraph, Report } from 'mixcheck';
import { matchers } from 'mixcheck/vitest';
import { expect } from 'vitest';

/** Compiles only where a value of the first type can be used as the second. */
type Fits<Given extends Wanted, Wanted> = Given;

type Severity = 'error' | 'warning' | 'info';
type Target = { class: string; member: string | null } | null;
type MixinStatus = {
  name: string;
  mod: string;
  state: 'applied' | 'not-applied' | 'undecided' | 'off';
  reason: string | null;
};

interface PromisedFinding {
  rule: string;
  severity: Severity;
  effect: 'crash' | 'wrong' | 'lost' | 'risk';
  condition: string | null;
  message: string;
  consequence: string | null;
  target: Target;
  parties: { mod: string; mixin: string | null; member: string | null; priority: number | null; role: string | null }[];
  file: string | null;
  fixes: (
    | { kind: 'remove'; mod: string; files: string[]; dependents: string[] }
    | { kind: 'setting'; mod: string; file: string; line: string }
  )[];
  advice: string[];
  cause: string | null;
  dependsOnLoadOrder: boolean;
  sides: ('client' | 'server')[];
  fingerprint: string;
  suppression: { by: 'ignore'; reason: string } | { by: 'baseline' };
  explainsCrash: true;
}

interface PromisedReport {
  schemaVersion: 1;
  verdict: 'starts' | 'crashes' | 'unknown';
  pack: {
    loader: 'fabric' | 'quilt' | 'forge' | 'neoforge';
    minecraft: string | null;
    side: 'client' | 'server' | 'both';
    gameJars: string[];
  };
  findings: Finding[];
  coverage: Record<'mods' | 'configs' | 'mixins' | 'applied' | 'notApplied' | 'undecided' | 'internalFaults', number>;
  mixins: MixinStatus[];
  mods: Record<'id' | 'name' | 'version' | 'file', string>[];
  transformers: { mod: string; system: string; name: string; targets: string[] }[];
  notes: string[];
  internalFaults: { class: string; message: string }[];
  gate: {
    failOn: 'error' | 'warning' | 'never';
    failed: boolean;
    settings: string | null;
    staleBaseline: { fingerprint: string; rule: string; severity: Severity; mods: string[]; message: string }[];
    unusedIgnores: string[];
  };
  crash: { file: string; error: string | null; explained: boolean; mixins: MixinStatus[] };
}

type SiteKind = 'method' | 'head' | 'return' | 'call' | 'read' | 'write' | 'new' | 'constant' | 'local' | 'other';
type EdgeToSite = 'runs-before' | 'runs-after' | 'replaces' | 'wraps' | 'guards' | 'displaced' | 'rewrites';
type EdgeToValue = 'modifies-input' | 'modifies-result';
type EdgeToHandler = 'precedes' | 'encloses' | 'displaces' | 'starves';

interface PromisedGraph {
  class: string;
  method: string;
  applied: boolean;
  sites: { id: string; kind: SiteKind; label: string; line: number | null }[];
  handlers: {
    id: string;
    mod: string;
    mixin: string;
    member: string | null;
    injector: string;
    priority: number | null;
    hits: number;
    runs: boolean;
  }[];
  edges: { from: string; to: string; kind: EdgeToSite | EdgeToValue | EdgeToHandler }[];
}

interface PromisedResult {
  report: Report;
  graphs: (className?: string) => MethodGraph[];
  names: { readable(text: string): string } | undefined;
}

export type Results = [
  Fits<Required<Finding>, PromisedFinding>,
  Fits<Required<Report>, PromisedReport>,
  Fits<Report['mixins'][number]['targets'], string[] | undefined>,
  Fits<MethodGraph, PromisedGraph>,
  Fits<CheckResult, PromisedResult>,
  Fits<InputError, Error>,
];

const everyOption: CheckOptions = {
  game: ['game.jar'],
  side: 'both',
  loader: 'neoforge',
  minecraft: '1.21.1',
  mappings: ['a.tiny'],
  names: ['b.tiny'],
  against: 'pack',
  download: false,
  requireGame: true,
  assumeOn: ['alpha'],
  assumeOff: ['beta'],
  emit: 'out',
  cache: false,
  jobs: 2,
  onProgress: ({ stage, done, total }) => stage.repeat(total - done),
  settings: false,
  failOn: 'warning',
  baseline: 'known.json',
  updateBaseline: true,
  mod: ['alpha'],
  crash: 'latest.log',
};

const result: CheckResult = await check(['a.jar'] as const, everyOption);
await check('pack');
await check('pack', { settings: 'mixcheck.json' });
// @ts-expect-error There is no such side.
await check('pack', { side: 'left' });

expect.extend(matchers);
expect(result).toStart();
expect(result).toPassGate();
expect(result).toHaveFinding({ rule: 'a', severity: 'info', mods: ['b'], mixin: 'c', target: 'd', fingerprint: 'e' });
expect(result).toInject('a', { times: 1, in: 'b' });
expect(result).toRunBefore('a', 'b', { in: 'c' });

export const rules: CustomRule[] = [
  { id: 'a/b', check: async ({ report }) => [{ message: report.verdict, parties: [{ mod: 'alpha' }] }] },
  {
    id: 'a/c',
    severity: 'info',
    *check({ graphs }) {
      for (const { handlers, ...graph } of graphs('game.Furnace')) {
        yield { message: 'a', advice: 'b', parties: handlers, target: { class: graph.class, member: graph.method } };
      }
    },
  },
];

throw new InputError('It can be made, too.');
