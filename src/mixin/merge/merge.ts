import type { ClassNode, FieldNode, MethodNode } from '../../classfile/model.js';
import type { Accessor } from '../accessor/accessor.js';
import type { Application, Environment } from '../application.js';
import { emptyOutcome } from '../outcome.js';
import { Constructors } from './initialisers/constructors.js';
import { Members } from './members.js';
import { Offers } from './offers/offers.js';

/** What all the mixins of one target share while they are merged into it. */
export class Merge {
  readonly application: Application;
  readonly fields: Members<FieldNode>;
  readonly methods: Members<MethodNode>;
  readonly offers: Offers;
  readonly constructors: Constructors;
  /** The target's private methods for which some mixin declares a wider visibility. */
  readonly widened: MethodNode[] = [];
  /** The accessor behind each method that was generated for one. */
  readonly accessors = new Map<MethodNode, Accessor>();

  constructor(
    readonly target: ClassNode,
    readonly environment: Environment,
  ) {
    this.application = { target, environment, outcome: emptyOutcome(), generated: new Map() };
    this.fields = new Members(target.fields);
    this.methods = new Members(target.methods);
    this.offers = new Offers(this);
    this.constructors = new Constructors(target);
  }
}
