import { javaMember, simpleName } from '../../classfile/descriptor.js';
import { listed } from '../../english.js';
import type { Names } from '../../game/types.js';
import { printable } from '../printable.js';
import type { FindingParty, ModSummary, Report } from '../types.js';

/** Minecraft's codes for colour and style, which some mods have in their names. */
const FORMATTING_CODE = /§[0-9a-fk-or]/gi;

/** `fuel` for `fuel(I)I`, and `lit` for `lit:Z`. */
export const memberName = (member: string): string => member.replace(/[(:].*/s, '');

/** How many mods or files a line names before it counts the rest. */
export const MOST_NAMED = 3;

/** At most so many items, or all of them where "and 1 more" would take the place of the last. */
export const firstFew = <Item>(items: readonly Item[], most: number): readonly Item[] =>
  items.length > most + 1 ? items.slice(0, most) : items;

/** Names mods and members as a pack's author knows them. Whatever it returns has been through `printable`. */
export class Wording {
  readonly bothSides: boolean;
  private readonly mods: Map<string, ModSummary>;

  constructor(
    report: Pick<Report, 'mods' | 'pack'>,
    private readonly names: Names | undefined,
  ) {
    this.bothSides = report.pack.side === 'both';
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

  fileOfMod(id: string): string {
    return printable(this.mods.get(id)?.file ?? '');
  }
}
