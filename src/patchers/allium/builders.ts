import { isMethodDescriptor, PRIMITIVES, slashed } from '../../classfile/descriptor.js';
import type { Annotation } from '../../classfile/model.js';
import { annotationFrom, classFrom, EXTRAS, known, tableFrom, textFrom } from './annotations.js';
import type { Interpreter } from './lua/interpreter.js';
import { Library } from './lua/library.js';
import { Computed, type Native, type Place, ScriptError, Table, type Value } from './lua/values.js';

// Allium's `mixin` library, whose builders only take note of what they are told.

export interface Injector {
  /** The builder's method: `inject`, `modifyArg` and so on. */
  kind: string;
  annotation: Annotation;
  place: Place;
  /** What the script states of the handler. The rest follows from the target method. */
  stated?: { method?: string; parameters: string[]; result: string };
}

export interface Hook {
  name: string;
  injector?: Injector;
  annotations: Annotation[];
  /** A type may be generic. Without one, the sugar takes the target method's callback info. */
  sugars: { type?: string; annotation: Annotation }[];
}

export interface Accessor {
  verb: 'get' | 'set' | 'invoke';
  annotation: Annotation;
  place: Place;
}

/** One call of `mixin.to`, with all that follows it. */
export class Draft {
  target = '';
  interfaces: string[] = [];
  side: string | undefined;
  isDuck = false;
  isBuilt = false;
  /** Where something that decides it is computed. */
  computedAt: Place | undefined;
  readonly hooks: Hook[] = [];
  readonly accessors: Accessor[] = [];

  constructor(readonly place: Place) {}
}

type Step = (args: Value[], place: Place) => void;

const REFS = `L${EXTRAS}/sugar/ref/`;
const capitalised = (word: string) => word.charAt(0).toUpperCase() + word.slice(1);

/** MixinExtras reads what a `LocalRef` holds from its type argument. */
function refTo(type: string): string {
  if (type.startsWith(REFS)) return type;
  const primitive = PRIMITIVES[type];
  return primitive ? `${REFS}Local${capitalised(primitive.keyword)}Ref;` : `${REFS}LocalRef<${type}>;`;
}

function typeFrom(value: Value | undefined, place: Place, mayBeVoid = false): string {
  // Allium's documentation writes descriptors with dots.
  const type = slashed(textFrom(value, 'a type', place));
  if (isMethodDescriptor(`()${type}`) && (mayBeVoid || type !== 'V')) return type;
  throw new ScriptError(place, `"${type}" is no type descriptor, such as "I" or "Ljava/lang/String;"`);
}

function injectorFrom(kind: string, [table, ...rest]: Value[], place: Place): Injector {
  if (kind === 'custom') {
    const [type, method, parameters, result] = rest;
    const types = tableFrom(parameters, 'the parameter types', place).list();
    const stated = {
      method: textFrom(method, 'the target method', place),
      parameters: types.map((each) => typeFrom(each, place)),
      result: typeFrom(result, place, true),
    };
    return { kind, place, stated, annotation: annotationFrom(classFrom(type, 'the annotation', place), table, place) };
  }
  const injector = { kind, place, annotation: annotationFrom(capitalised(kind), table, place) };
  if (kind !== 'modifyArg' && kind !== 'modifyExpressionValue') return injector;
  const type = typeFrom(rest[0], place);
  return { ...injector, stated: { parameters: [type], result: type } };
}

const INJECTORS = [
  'inject',
  'modifyArg',
  'modifyArgs',
  'modifyExpressionValue',
  'modifyReturnValue',
  'wrapMethod',
  'custom',
];

function hookSteps(hook: Hook): Record<string, Step> {
  const inject =
    (kind: string): Step =>
    (args, place) => {
      if (hook.injector) throw new ScriptError(place, `the hook "${hook.name}" has two injectors`);
      hook.injector = injectorFrom(kind, args, place);
    };
  return {
    ...Object.fromEntries(INJECTORS.map((kind) => [kind, inject(kind)])),
    expression: ([table], place) => hook.annotations.push(annotationFrom('Expression', table, place)),
    definition: ([table], place) => hook.annotations.push(annotationFrom('Definition', table, place)),
    cancellable: (_, place) => hook.sugars.push({ annotation: annotationFrom('Cancellable', new Table(), place) }),
    share([type, table], place) {
      hook.sugars.push({ type: refTo(typeFrom(type, place)), annotation: annotationFrom('Share', table, place) });
    },
    localref([given, table, mutable], place) {
      const type = typeFrom(given, place);
      const annotation = annotationFrom('Local', table ?? new Table(), place);
      hook.sugars.push({ type: known(mutable, place) ? refTo(type) : type, annotation });
    },
  };
}

function accessorSteps({ accessors }: Draft): Record<string, Step> {
  const add =
    (...verbs: Accessor['verb'][]): Step =>
    ([table], place) => {
      const annotation = annotationFrom(verbs[0] === 'invoke' ? 'Invoker' : 'Accessor', table, place);
      accessors.push(...verbs.map((verb) => ({ verb, annotation, place })));
    };
  return { accessor: add('set', 'get'), getAccessor: add('get'), setAccessor: add('set'), invoker: add('invoke') };
}

class Builders {
  constructor(
    private readonly lua: Interpreter,
    private readonly draft: Draft,
  ) {}

  /** Takes a step, unless the draft is computed or becomes so. */
  take(step: Step, args: Value[], place: Place): void {
    this.draft.computedAt ??= this.lua.doubt;
    try {
      if (!this.draft.computedAt) step(args, place);
    } catch (error) {
      if (!(error instanceof Computed)) throw error;
      this.draft.computedAt = error.place;
    }
  }

  ofClass(): Table {
    const { draft } = this;
    const builder = this.builder(draft.isDuck ? accessorSteps(draft) : {});
    builder.entries.set('build', (args, place) => {
      this.take(() => (draft.isBuilt = true), args, place);
      return [];
    });
    if (!draft.isDuck) builder.entries.set('method', ([, name = null], place) => [this.ofHook(builder, name, place)]);
    return builder;
  }

  private ofHook(outer: Table, name: Value, start: Place): Table {
    const { hooks } = this.draft;
    const hook: Hook = { name: '', annotations: [], sugars: [] };
    this.take(() => (hook.name = textFrom(name, "a hook's name", start)), [], start);
    const close: Step = (_, place) => {
      if (!hook.injector) throw new ScriptError(place, `the hook "${hook.name}" has no injector`);
      if (hooks.some(({ name }) => name === hook.name)) {
        throw new ScriptError(place, `two hooks are named "${hook.name}"`);
      }
      hooks.push(hook);
    };
    const builder = this.builder(hookSteps(hook));
    builder.entries.set('build', this.returning(outer, close));
    return builder;
  }

  private builder(steps: Record<string, Step>): Table {
    const builder = new Table({}, (place) => (this.draft.computedAt ??= place));
    for (const [name, step] of Object.entries(steps)) builder.entries.set(name, this.returning(builder, step));
    return builder;
  }

  private returning(result: Table, step: Step): Native {
    return ([, ...args], place) => {
      this.take(step, args, place);
      return [result];
    };
  }
}

function begin(draft: Draft, [target, interfaces, side, duck]: Value[], place: Place): void {
  draft.isDuck = duck === true;
  draft.target = classFrom(target, 'the target class', place);
  const names = interfaces == null ? [] : tableFrom(interfaces, 'the interfaces', place).list();
  draft.interfaces = names.map((name) => classFrom(name, 'an interface', place));
  draft.side = side == null ? undefined : textFrom(side, 'the side', place);
  if (![undefined, 'client', 'server'].includes(draft.side)) {
    throw new ScriptError(place, 'the side must be nil, "client" or "server"');
  }
  known(duck, place);
}

/** The global `mixin`, which adds to `drafts`. */
export function mixinLibrary(lua: Interpreter, drafts: Draft[]): Table {
  const to: Native = (args, place) => {
    const draft = new Draft(place);
    drafts.push(draft);
    const builders = new Builders(lua, draft);
    builders.take(() => begin(draft, args, place), args, place);
    return [builders.ofClass()];
  };
  return new Library({ to });
}
