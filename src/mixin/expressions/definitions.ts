import { annotationsOf, stringOf, stringsOf } from '../../classfile/annotations.js';
import { PRIMITIVES } from '../../classfile/descriptor.js';
import { isStore } from '../../classfile/insn.js';
import type { Annotation } from '../../classfile/model.js';
import * as Op from '../../classfile/opcodes.js';
import { invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import type { TargetMethod } from '../injection/target-method.js';
import { findLocal, readDiscriminator } from '../locals/discriminator.js';
import { visibleLocals } from '../locals/locals.js';
import { parseMember } from '../selectors/member.js';
import { WILDCARD, type TypeName } from './pattern.js';
import type { Value } from './value.js';

type MemberTest = (value: Value) => boolean;

/** A handler's `@Expression` or `@Definition` annotations, from whichever copy of MixinExtras. */
export function repeatedAnnotations({ method }: Handler, name: 'Expression' | 'Definition'): Annotation[] {
  return method.annotations.flatMap((annotation) => {
    if (annotation.desc.endsWith(`/expression/${name}s;`)) return annotationsOf(annotation, 'value');
    return annotation.desc.endsWith(`/expression/${name};`) ? [annotation] : [];
  });
}

/** What the names in a handler's expressions stand for. */
export class Definitions {
  private readonly members = new Map<string, MemberTest[]>([['length', [({ op }) => op === Op.ARRAYLENGTH]]]);
  private readonly types = new Map([...'BCDFIJS'].map((type) => [PRIMITIVES[type]!.keyword, [type]]));

  /** MixinExtras looks every local up in `target`, the first method that the handler searches. */
  constructor(handler: Handler, target: TargetMethod) {
    for (const definition of repeatedAnnotations(handler, 'Definition')) {
      const id = stringOf(definition, 'id') ?? '';
      add(this.types, id, stringsOf(definition, 'type'));
      add(this.members, id, [
        ...stringsOf(definition, 'method').map((text) => memberTest('method', text, handler)),
        ...stringsOf(definition, 'field').map((text) => memberTest('field', text, handler)),
        ...annotationsOf(definition, 'local').map((local) => localTest(local, handler, target)),
      ]);
    }
  }

  isMember(name: string, value: Value): boolean {
    return name === WILDCARD || defined(this.members, name, 'a method, field or local').some((test) => test(value));
  }

  isType({ name, dimensions }: TypeName, type: string): boolean {
    if (!type.startsWith('['.repeat(dimensions))) return false;
    return name === WILDCARD || defined(this.types, name, 'a type').includes(type.slice(dimensions));
  }
}

function add<T>(table: Map<string, T[]>, id: string, entries: T[]): void {
  if (entries.length > 0) table.set(id, [...(table.get(id) ?? []), ...entries]);
}

function defined<T>(table: ReadonlyMap<string, T[]>, name: string, what: string): T[] {
  const entries = table.get(name);
  if (entries) return entries;
  throw invalidInjector(`uses "${name}" in its expression, but no @Definition makes that ${what}`);
}

function memberTest(kind: 'method' | 'field', text: string, { mixin }: Handler): MemberTest {
  const selector = parseMember(text, mixin.remap);
  return ({ insn, reference, compound }) => {
    if (reference) return kind === 'method' && selector.matches(reference.handle);
    return !compound && insn?.kind === kind && selector.matches(insn);
  };
}

function localTest(local: Annotation, handler: Handler, target: TargetMethod): MemberTest {
  const discriminator = readDiscriminator(local);
  const type = stringOf(local, 'type') ?? 'V';
  return ({ insn, compound }) => {
    if (insn?.kind !== 'var') return false;
    const actual = compound?.insn ?? insn;
    // A variable is in scope only once it has been stored.
    const place = isStore(insn) ? actual.next! : actual;
    const locals = visibleLocals(target, place, handler.compatibility, discriminator.argsOnly);
    const found = findLocal(discriminator, type, target, locals);
    if (discriminator.print) handler.trace.hits++;
    return 'slot' in found && found.slot === insn.slot;
  };
}
