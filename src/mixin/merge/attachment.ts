import type { NameAndType } from '../../classfile/descriptor.js';
import { MemberMap } from '../../classfile/member-map.js';
import type { ClassNode, Code, FieldNode, MemberHeader, MethodNode } from '../../classfile/model.js';
import type { Accessor } from '../accessor/accessor.js';
import type { MergedMethod, MergedMixin } from '../application.js';
import type { Failure, MemberOffer, Party } from '../outcome.js';
import { partyOf } from '../parties.js';
import type { PlannedMixin } from '../plan.js';
import type { Merge } from './merge.js';
import { Relocator } from './relocate/relocator.js';

/** A member on its way into the target. */
export interface Incoming<T> {
  /** As the mixin declares it. Never edited. */
  declared: T;
  /** The copy that goes into the target. */
  member: T;
  party: Party;
  /** Undefined for a member that no other can meet, such as one with a name of its own. */
  role: MemberOffer['role'] | undefined;
}

export interface Shadow<T> {
  declared: T;
  /** Its name and descriptor in the target. */
  name: string;
  desc: string;
}

interface FaultFacts extends Partial<Pick<Failure, 'kind' | 'causes' | 'wanted' | 'method'>> {
  /** Mixin throws something here that not even an optional config forgives. */
  fatal?: boolean;
}

/** Unwinds a pass over a mixin that Mixin has just given up. */
class Dropped extends Error {}

/** One mixin while it is applied to one target. */
export class Attachment implements MergedMixin {
  readonly node: ClassNode;
  readonly relocator: Relocator;
  readonly methods: MergedMethod[] = [];
  dropped = false;

  readonly incomingMethods: Incoming<MethodNode>[] = [];
  readonly incomingFields: Incoming<FieldNode>[] = [];
  readonly shadowMethods: Shadow<MethodNode>[] = [];
  readonly shadowFields: Shadow<FieldNode>[] = [];
  readonly accessors: Accessor[] = [];
  /** The code that initialises instance fields, cut out of the constructor. */
  initialiser: { declared: MethodNode; code: Code } | undefined;
  staticInitialiser: MethodNode | undefined;
  /** Members that a failure has left out of the target, though the mixin's code may use them. */
  readonly lacking: Shadow<MemberHeader>[] = [];
  /** Private methods, by their declared key, that are not private in the target. */
  readonly widened = new Set<string>();
  private readonly renames = new MemberMap<string>();

  constructor(
    readonly mixin: PlannedMixin,
    readonly merge: Merge,
    public position: number,
  ) {
    this.node = mixin.declared();
    this.relocator = new Relocator(this);
  }

  /** Runs one pass over this mixin, unless it has been dropped. */
  run(pass: (attachment: Attachment) => void): void {
    if (this.dropped) return;
    try {
      pass(this);
    } catch (error) {
      if (!(error instanceof Dropped)) throw error;
    }
  }

  /**
   * Records a fault. Where it would crash the game this returns, so that the caller can go on to find more.
   * Where Mixin forgives it by dropping the mixin, the pass ends here.
   */
  fail(member: MemberHeader | undefined, detail: string, facts: FaultFacts = {}): undefined {
    const { fatal, kind = 'invalid-mixin', ...rest } = facts;
    const crashes = fatal || this.mixin.config.required;
    const consequence = crashes ? 'crash' : 'mixin-dropped';
    const party = partyOf(this.mixin, member);
    this.merge.application.outcome.failures.push({ kind, consequence, party, detail, ...rest });
    if (crashes) return;
    this.dropped = true;
    throw new Dropped();
  }

  rename(declared: MemberHeader, name: string): string {
    if (name !== declared.name) this.renames.set(declared, name);
    return name;
  }

  /** The name in the target of a member that the mixin declares, if that is another. */
  renamed(declared: NameAndType): string | undefined {
    return this.renames.get(declared);
  }
}
