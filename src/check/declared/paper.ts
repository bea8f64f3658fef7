import { dotted } from '../../classfile/descriptor.js';
import type { ClassNode, MethodNode } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import type { Starvation } from '../../graph/flow/flow.js';
import type { DeclaredInjector, DeclaredMember, DeclaredPoint } from '../../mixin/declared/injectors.js';
import {
  emptyOutcome,
  type Action,
  type Consequence,
  type Failure,
  type HandlerTrace,
  type Outcome,
  type Party,
  type Site,
  type Touch,
} from '../../mixin/outcome.js';
import type { PlannedMixin } from '../../mixin/plan.js';

type PaperInjector = DeclaredInjector & { mixin: PlannedMixin };
type MethodSelector = DeclaredInjector['methods'][number];

/** Why a finding about this party is not proved. An unlikely one is only worth a note. */
export type Doubts = Map<Party, { condition: string; unlikely: boolean }>;

/** One point of one injector in one method. */
export interface Claim {
  injector: PaperInjector;
  selector: MethodSelector;
  point: DeclaredPoint | undefined;
  method: string;
  touch: Touch;
}

const ACTIONS: Record<string, Action> = {
  Redirect: 'replaces',
  ModifyConstant: 'replaces',
  ModifyArg: 'modifies-input',
  ModifyArgs: 'modifies-input',
  ModifyReceiver: 'modifies-input',
  ModifyVariable: 'modifies-input',
  ModifyExpressionValue: 'modifies-result',
  ModifyReturnValue: 'modifies-result',
  WrapOperation: 'wraps',
  WrapMethod: 'wraps',
  WrapWithCondition: 'guards',
};

/** Each kind of site with its place in the method, as far as that can be known. */
const SITES: Record<string, [Site['kind'], number]> = {
  HEAD: ['head', 0],
  CTOR_HEAD: ['head', 0],
  INVOKE: ['call', 1],
  INVOKE_ASSIGN: ['call', 1],
  INVOKE_STRING: ['call', 1],
  FIELD: ['read', 1],
  NEW: ['new', 1],
  CONSTANT: ['constant', 1],
  LOAD: ['local', 1],
  STORE: ['local', 1],
  RETURN: ['return', 2],
  TAIL: ['return', 2],
};
const WRITES: readonly (number | undefined)[] = [Op.PUTSTATIC, Op.PUTFIELD];

/** How many methods a selector may take. */
export const reach = ({ max }: MethodSelector): number => max ?? 1;

/** Whether nothing that both selectors state differs. */
export function agree(a: DeclaredMember, b: DeclaredMember): boolean {
  return (['owner', 'name', 'desc'] as const).every((part) => !a[part] || !b[part] || a[part] === b[part]);
}

/** What Mixin does when a mixin cannot be applied. */
export const refusalOf = ({ config }: PlannedMixin): Consequence => (config.required ? 'crash' : 'mixin-dropped');

/** An outcome pieced together from declarations, with every injector taken to hit until something shows otherwise. */
export class Paper {
  readonly outcome: Outcome = emptyOutcome();
  readonly starvations: Starvation[] = [];
  readonly doubts: Doubts = new Map();
  /** In the order of application. */
  readonly claims: Claim[] = [];
  private readonly sites = new Map<string, Site>();

  constructor(
    readonly target: string,
    readonly mixins: readonly PlannedMixin[],
    injectors: readonly PaperInjector[],
  ) {
    const selectors = injectors.flatMap(({ methods }) => methods);
    for (const injector of injectors.toSorted((a, b) => a.order - b.order)) this.add(injector, selectors);
  }

  /** Records that an injector finds nothing. One in a group may leave the hits to another. */
  miss({ injector, method }: Claim, failure: Pick<Failure, 'kind' | 'detail' | 'causes' | 'wanted'>): void {
    const { party, group, require, mixin } = injector;
    if (group) return;
    // Too few hits are fatal even in an optional config.
    const ifRequired = failure.kind === 'target-method-missing' ? refusalOf(mixin) : 'crash';
    this.outcome.failures.push({ ...failure, consequence: require > 0 ? ifRequired : 'member-dropped', party, method });
  }

  mixinOf(party: Party): PlannedMixin {
    return this.mixins.find(({ name }) => dotted(name) === party.mixin)!;
  }

  /** The method that a party stands for, and its mixin's class. */
  declaredMethod({ party }: { party: Party }): { owner: ClassNode; method: MethodNode | undefined } {
    const owner = this.mixinOf(party).declared();
    return { owner, method: owner.methods.find(({ name, desc }) => name + desc === party.member) };
  }

  claimsOf(injector: PaperInjector): Claim[] {
    return this.claims.filter((claim) => claim.injector === injector);
  }

  /** A selector without a descriptor borrows that of another which names the same method. */
  private add(injector: PaperInjector, selectors: readonly MethodSelector[]): void {
    const { party, injector: kind, require, cancellable } = injector;
    const handler: HandlerTrace = { party, injector: kind, merged: party.member!, require, hits: 0, cancellable };
    this.outcome.handlers.push(handler);
    const points = injector.points.length > 0 ? injector.points : [undefined];
    for (const selector of injector.methods) {
      if (!selector.name) continue;
      const desc = selector.desc ?? selectors.find((other) => other.name === selector.name && other.desc)?.desc;
      const method = selector.name + (desc ?? '');
      for (const point of points) this.claim({ injector, selector, point, method }, handler);
    }
  }

  private claim(claim: Omit<Claim, 'touch'>, handler: HandlerTrace): void {
    const { method, point, injector } = claim;
    let trace = this.outcome.methods.find((each) => each.method === method);
    if (!trace) this.outcome.methods.push((trace = { method, touches: [] }));
    const action = ACTIONS[injector.injector] ?? ((point?.shift ?? 0) > 0 ? 'runs-after' : 'runs-before');
    const touch: Touch = { handler, site: this.siteOf(method, point), action };
    handler.hits++;
    trace.touches.push(touch);
    this.claims.push({ ...claim, touch });
  }

  private siteOf(method: string, point: DeclaredPoint | undefined): Site {
    const { code, target, constant, ordinal, opcode, slice } = point ?? {};
    const member = [target?.owner, target?.name, target?.desc];
    const key = JSON.stringify([method, code, member, constant, ordinal, WRITES.includes(opcode), slice]);
    if (!this.sites.has(key)) this.sites.set(key, siteAt(point));
    return this.sites.get(key)!;
  }
}

function siteAt(point: DeclaredPoint | undefined): Site {
  if (!point) return { kind: 'method', position: -1 };
  const { code, target, constant, opcode } = point;
  const [kind, position] = SITES[code] ?? ['other', 1];
  const member = target?.name ? { owner: target.owner ?? '', name: target.name, desc: target.desc ?? '' } : undefined;
  return { kind: kind === 'read' && WRITES.includes(opcode) ? 'write' : kind, position, member, text: constant };
}
