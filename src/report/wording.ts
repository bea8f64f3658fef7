import { javaMember, simpleName } from '../classfile/descriptor.js';
import type { Names } from '../game/types.js';
import { unique } from './collections.js';
import { listed, sentence } from './english.js';
import { modsOf, type Entry } from './findings.js';
import { printable } from './printable.js';
import type { Finding, FindingParty, Fix, ModSummary, Report } from './types.js';

const FORMATTING_CODE = /§[0-9a-fk-or]/gi;
const EXAMPLES_PER_CAUSE = 3;

export const memberName = (member: string): string => member.replace(/[(:].*/s, '');

/** An entry in words, for each format to lay out. All of it is printable text. */
export interface Account {
  severity: Finding['severity'];
  rule: string;
  /** Such as `server only`. */
  tags: string[];
  headline: string;
  /** For findings with one cause, what each of them says. */
  instances: string[];
  parties: { mod: string; file: string; handler: string; priority: string; role: string }[];
  remarks: string[];
  fixes: string[];
}

/** Says the report's data in a pack author's words. Whatever it returns has been through `printable`. */
export class Wording {
  private readonly mods: Map<string, ModSummary>;

  constructor(
    private readonly report: Pick<Report, 'mods' | 'pack'>,
    private readonly names: Names | undefined,
  ) {
    this.mods = new Map(report.mods.map((mod) => [mod.id, mod]));
  }

  text(text: string): string {
    return printable((this.names?.readable(text) ?? text).replace(FORMATTING_CODE, ''));
  }

  mod(id: string): string {
    return printable((this.mods.get(id)?.name ?? id).replace(FORMATTING_CODE, ''));
  }

  modWithVersion(id: string): string {
    return `${this.mod(id)} ${printable(this.mods.get(id)?.version ?? '')}`.trimEnd();
  }

  modList(ids: readonly string[], most?: number): string {
    const names = ids.map((id) => this.mod(id));
    return listed(names, 'and', most);
  }

  /** `Furnace.fuel(int)` for a dotted class and `fuel(I)I`. */
  member(className: string, member: string | null): string {
    if (member === null) return this.text(simpleName(className));
    const name = memberName(member);
    return this.text(javaMember(className, name, member.slice(name.length)));
  }

  /** `FurnaceMixin.cheapFuel`. */
  handler({ mixin, member }: Pick<FindingParty, 'mixin' | 'member'>): string {
    if (mixin === null) return '';
    return this.text(simpleName(mixin) + (member === null ? '' : `.${memberName(member)}`));
  }

  /** The message and what it hangs on, for places that have room for one paragraph. */
  brief(finding: Finding): string {
    const condition = finding.condition === null ? [] : [uncertainty(finding.condition)];
    return this.text([sentence(finding.message), ...condition].join(' '));
  }

  account(entry: Entry, { everyInstance = false } = {}): Account {
    const [first] = entry;
    const folded = entry.length > 1;
    const shared = <Value>(pick: (finding: Finding) => Value[]) => sharedBy(entry, pick);
    const conditions = entry.every((finding) => finding.condition) ? shared(({ condition }) => present(condition)) : [];
    return {
      severity: first.severity,
      rule: printable(listed(unique(entry.map((finding) => finding.rule)))),
      tags: this.tags(entry),
      headline: this.text(sentence(folded ? (first.cause ?? first.message) : first.message)),
      instances: folded ? this.instances(entry, everyInstance) : [],
      parties: (folded ? wholeMods(entry) : first.parties).map((party) => this.party(party)),
      remarks: [
        ...(folded ? [] : present(first.cause)),
        ...shared(({ consequence }) => present(consequence)),
        ...conditions.map(uncertainty),
        ...(entry.every((finding) => finding.dependsOnLoadOrder) ? [LOAD_ORDER] : []),
      ].map((remark) => this.text(sentence(remark))),
      fixes: [
        ...this.checkedFixes(shared(({ fixes }) => fixes)),
        ...shared(({ advice }) => advice).map((advice) => this.text(sentence(advice))),
      ],
    };
  }

  private tags(entry: Entry): string[] {
    const [first] = entry;
    const sides = unique(entry.flatMap((finding) => finding.sides));
    return [
      ...(entry.length > 1 ? [`${entry.length} findings with one cause`] : []),
      ...(this.report.pack.side === 'both' && sides.length === 1 ? [`${sides.join()} only`] : []),
      ...(first.explainsCrash ? ['explains your crash'] : []),
      ...(first.suppression?.by === 'baseline' ? ['in the baseline'] : []),
      ...(first.suppression?.by === 'ignore' ? [`ignored: ${printable(first.suppression.reason)}`] : []),
    ];
  }

  private instances(entry: Entry, every: boolean): string[] {
    const shown = every || entry.length <= EXAMPLES_PER_CAUSE + 1 ? entry : entry.slice(0, EXAMPLES_PER_CAUSE);
    const rest = entry.length - shown.length;
    return [...shown.map((finding) => this.brief(finding)), ...(rest ? [`and ${rest} more.`] : [])];
  }

  private party(party: FindingParty): Account['parties'][number] {
    return {
      mod: this.modWithVersion(party.mod),
      file: printable(this.mods.get(party.mod)?.file ?? ''),
      handler: this.handler(party),
      priority: party.priority === null ? '' : `priority ${party.priority}`,
      role: this.text(party.role ?? ''),
    };
  }

  private checkedFixes(fixes: Fix[]): string[] {
    // Keeping a mod is better than losing it, so settings come first.
    const settings = fixes.flatMap((fix) => (fix.kind === 'setting' ? [fix] : []));
    const removals = fixes.flatMap((fix) => (fix.kind === 'remove' ? [this.removal(fix)] : []));
    const lines = settings.map(({ file, line }) => printable(`In ${file}, set ${line} (checked: it clears this).`));
    if (removals.length === 0) return lines;
    const which = ['it', 'either'][removals.length - 1] ?? 'any one';
    return [
      ...lines,
      `${lines.length ? 'Or remove' : 'Remove'} ${listed(removals, 'or')} (checked: ${which} clears this).`,
    ];
  }

  private removal({ files, dependents }: Extract<Fix, { kind: 'remove' }>): string {
    const [own = '', ...others] = files.map(printable);
    if (others.length === 0) return own;
    const why = dependents.length ? `, which need${others.length === 1 ? 's' : ''} it` : '';
    return `${own} together with ${listed(others, 'and', 4)}${why}`;
  }
}

const LOAD_ORDER = 'A tie in load order decides this, so another launch or loader version can end differently.';

const uncertainty = (condition: string): string => `Not certain: ${sentence(condition)}`;

const present = (value: string | null): string[] => (value === null ? [] : [value]);

/** What holds for every finding of the entry: a fix that clears only some of them is no fix for it. */
function sharedBy<Value>([first, ...rest]: Entry, pick: (finding: Finding) => Value[]): Value[] {
  const others = rest.map((finding) => new Set(pick(finding).map((value) => JSON.stringify(value))));
  return pick(first).filter((value) => others.every((values) => values.has(JSON.stringify(value))));
}

const wholeMods = (entry: Entry): FindingParty[] =>
  unique(entry.flatMap(modsOf)).map((mod) => ({ mod, mixin: null, member: null, priority: null, role: null }));
