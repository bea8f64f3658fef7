import type { ClassNode, MethodNode } from '../../classfile/model.js';
import type { Starvation } from '../../graph/flow/flow.js';
import type { DeclaredInjector, DeclaredMember, DeclaredPoint } from '../../mixin/declared/injectors.js';
import type { Action, Consequence, Failure, HandlerTrace, Outcome, Party, Site, Touch } from '../../mixin/outcome.js';
import { partyOf } from '../../mixin/parties.js';
import type { PlannedMixin } from '../../mixin/plan.js';
import type { Doubts } from './declarations.js';

export type PaperInjector = DeclaredInjector & { mixin: PlannedMixin };
export type MethodSelector = DeclaredInjector['methods'][number];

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
const WRITES = [179, 181];

/** How many methods a selector may take. */
export const reach = ({ max }: MethodSelector): number => max ?? 1;

/** Whether nothing that both selectors state differs. */
export function agree(a: DeclaredMember, b: DeclaredMember): boolean {
  return (['owner', 'name', 'desc'] as const).every((part) => !a[part] || !b[part] || a[part] === b[part]);
}

/** An outcome pieced together from declarations, with every injector taken to hit until something shows otherwise. */
export class Paper {
  readonly outcome: Outcome = { failures: [], unapplied: [], offers: [], interfaces: [], handlers: [], methods: [] };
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
    for (const injector of injectors.toSorted((a, b) => a.order - b.order)) {
      const { party, require, cancellable } = injector;
      const handler: HandlerTrace = {
        party,
        injector: injector.injector,
        merged: party.member!,
        require,
        hits: 0,
        cancellable,
      };
      this.outcome.handlers.push(handler);
      for (const selector of injector.methods) {
        if (!selector.name) continue;
        const desc = selector.desc ?? selectors.find((other) => other.name === selector.name && other.desc)?.desc;
        const points = injector.points.length > 0 ? injector.points : [undefined];
        for (const point of points)
          this.claim({ injector, selector, point, method: selector.name + (desc ?? '') }, handler);
      }
    }
  }

  /** Records that an injector finds nothing. */
  miss({ injector, method }: Claim, failure: Pick<Failure, 'kind' | 'detail' | 'causes' | 'wanted'>): void {
    const consequence: Consequence = injector.require > 0 && !injector.group ? 'crash' : 'member-dropped';
    if (consequence === 'member-dropped' && injector.group) return;
    const isSurvived =
      failure.kind === 'target-method-missing' && consequence === 'crash' && !injector.mixin.config.required;
    this.outcome.failures.push({
      ...failure,
      consequence: isSurvived ? 'mixin-dropped' : consequence,
      party: injector.party,
      method,
    });
  }

  /** The method that a party stands for, and its mixin's class. */
  declaredMethod({ party }: { party: Party }): { owner: ClassNode; method: MethodNode | undefined } {
    const owner = this.mixins.find((mixin) => partyOf(mixin).mixin === party.mixin)!.declared();
    return { owner, method: owner.methods.find(({ name, desc }) => name + desc === party.member) };
  }

  claimsOf(injector: PaperInjector): Claim[] {
    return this.claims.filter((claim) => claim.injector === injector);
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
    const isWrite = WRITES.includes(opcode ?? 0);
    const key = JSON.stringify([
      method,
      code,
      target?.owner,
      target?.name,
      target?.desc,
      constant,
      ordinal,
      isWrite,
      slice,
    ]);
    if (!this.sites.has(key)) {
      const [kind, position] = code === undefined ? (['method', -1] as const) : (SITES[code] ?? ['other', 1]);
      const member = target?.name
        ? { owner: target.owner ?? '', name: target.name, desc: target.desc ?? '' }
        : undefined;
      this.sites.set(key, { kind: kind === 'read' && isWrite ? 'write' : kind, position, member, text: constant });
    }
    return this.sites.get(key)!;
  }
}
