// The JSON report. It is public: add fields, never remove or rename one.

export type Verdict = 'starts' | 'crashes' | 'unknown';
export type Severity = 'error' | 'warning' | 'info';
export type Effect = 'crash' | 'wrong' | 'lost' | 'risk';

export interface FindingParty {
  mod: string;
  /** Dotted class name; null where the whole mod is meant. */
  mixin: string | null;
  member: string | null;
  priority: number | null;
  /** Its part in the finding: `wins, as it loads first`. */
  role: string | null;
}

/** A remedy that cleared the finding when the pack was checked again with it. */
export type Fix =
  | { kind: 'remove'; mod: string; files: string[]; dependents: string[] }
  | { kind: 'setting'; mod: string; file: string; line: string };

/** Why a finding does not fail the gate. It still counts toward the verdict. */
export type Suppression = { by: 'ignore'; reason: string } | { by: 'baseline' };

export interface Finding {
  rule: string;
  severity: Severity;
  effect: Effect;
  /** What could not be decided. A finding with a condition is never an error. */
  condition: string | null;
  message: string;
  /** What the player will see. */
  consequence: string | null;
  target: { class: string; member: string | null } | null;
  /** The one that fails or loses first, then the ones that cause it. */
  parties: FindingParty[];
  /** The file at fault, relative to the pack: the first party's jar unless the finding is about another. */
  file: string | null;
  /** Checked remedies for the pack's author; any one of them is enough. */
  fixes: Fix[];
  /** Unchecked advice, mostly for a mod's author. */
  advice: string[];
  /** A sentence that findings with one root cause share, such as a mod made for another version. */
  cause: string | null;
  /** Whether a tie in load order decides the result. */
  dependsOnLoadOrder: boolean;
  /** The sides on which it shows. */
  sides: ('client' | 'server')[];
  /** Stays the same when a mod's version or file name changes. */
  fingerprint: string;
  suppression?: Suppression;
  /** Set on the findings that explain the crash report that was given. */
  explainsCrash?: true;
}

export interface Coverage {
  mods: number;
  configs: number;
  mixins: number;
  applied: number;
  notApplied: number;
  undecided: number;
  internalFaults: number;
}

export interface MixinStatus {
  name: string;
  mod: string;
  state: 'applied' | 'not-applied' | 'undecided' | 'off';
  reason: string | null;
  /** The dotted classes that it patches. Absent for a mixin that is off, or that Mixin drops. */
  targets?: string[];
}

export interface ModSummary {
  id: string;
  name: string;
  version: string;
  file: string;
}

/** Code that changes classes outside Mixin, whose effect is read but not applied. */
export interface TransformerSummary {
  mod: string;
  system: string;
  name: string;
  /** Dotted classes, or `class#method`, that it names. Empty when none is known. */
  targets: string[];
}

export type FailOn = 'error' | 'warning' | 'never';

/** A finding that a baseline accepts, as long as it is no more severe than it was. */
export interface BaselineEntry {
  fingerprint: string;
  rule: string;
  severity: Severity;
  mods: string[];
  message: string;
}

export interface Gate {
  failOn: FailOn;
  /** Whether a finding at or above `failOn` is neither ignored nor in the baseline. */
  failed: boolean;
  /** The settings file that was used. */
  settings: string | null;
  /** The baseline's entries that match no finding any more. */
  staleBaseline: BaselineEntry[];
  /** The reasons of the ignores that match no finding. */
  unusedIgnores: string[];
}

/** What was made of the crash report or log that the user came with. */
export interface CrashSummary {
  file: string;
  /** The error that ended the game, as the file words it. Null when it shows none. */
  error: string | null;
  explained: boolean;
  /** The mixins that the error names. */
  mixins: MixinStatus[];
}

export interface Report {
  schemaVersion: 1;
  verdict: Verdict;
  pack: {
    loader: 'fabric' | 'quilt' | 'forge' | 'neoforge';
    minecraft: string | null;
    side: 'client' | 'server' | 'both';
    /** The game's jars that were used. Empty when the game was not at hand. */
    gameJars: string[];
  };
  findings: Finding[];
  coverage: Coverage;
  mixins: MixinStatus[];
  mods: ModSummary[];
  transformers: TransformerSummary[];
  /** Sentences on what was not checked, and how to get it checked. */
  notes: string[];
  /** Classes on which mixcheck itself failed. */
  internalFaults: { class: string; message: string }[];
  gate?: Gate;
  crash?: CrashSummary;
}
