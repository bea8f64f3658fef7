import * as Acc from '../../../classfile/access.js';
import { findAnnotation } from '../../../classfile/annotations.js';
import { dotted, javaMember, memberKey, simpleName } from '../../../classfile/descriptor.js';
import type { MethodNode } from '../../../classfile/model.js';
import { FINAL } from '../../annotations.js';
import { describeSelector, wantedBy, type Selector } from '../../selectors/selector.js';
import { InjectionFault, invalidInjector } from '../fault.js';
import type { Handler } from '../handler.js';
import { mergedBy } from '../target-method.js';

/** The target's methods that a handler's selectors pick. One that several selectors pick is listed for each. */
export function selectMethods(handler: Handler, selectors: readonly Selector[]): MethodNode[] {
  if (selectors.length === 0) throw invalidInjector('names no method to inject into');
  const { name } = handler.application.target;
  const foreign = selectors.find(({ form, owner }) => form === 'named' && owner !== undefined && owner !== name);
  if (foreign) {
    throw invalidInjector(`names a method of ${dotted(foreign.owner!)}, but can only inject into ${dotted(name)}`);
  }
  return selectors.flatMap((selector) => select(handler, selector));
}

function select(handler: Handler, selector: Selector): MethodNode[] {
  const { name: owner, methods } = handler.application.target;
  const { name, min, max = 1 } = selector;
  const matching: MethodNode[] = [];
  for (const method of methods) {
    if (name !== undefined && name !== method.name) continue;
    if (!selector.matches({ owner, name: method.name, desc: method.desc }, method)) continue;
    matching.push(method);
    if (matching.length >= max) break;
  }
  // A wildcard passes over merged methods, and over those that the handler could not serve.
  const selected = matching.filter(
    (method) => max <= 1 || (!mergedBy(method) && (handler.isStatic || !Acc.isStatic(method))),
  );
  for (const method of selected) checkNotFinal(owner, method);
  if (matching.length >= min) return selected;
  const detail = `needs ${min} methods that match ${describeSelector(selector)}, and finds ${matching.length}`;
  throw new InjectionFault('target-method-missing', detail, { wanted: wantedBy(selector, 'method') });
}

function checkNotFinal(owner: string, method: MethodNode): void {
  const author = mergedBy(method);
  if (!author || !findAnnotation(method, FINAL)) return;
  throw new InjectionFault(
    'injection-blocked',
    `cannot inject into ${javaMember(owner, method.name, method.desc)}, which another mixin made @Final`,
    { causes: [author], method: memberKey(method) },
  );
}

export function missingMethod(owner: string, selectors: readonly Selector[]): InjectionFault {
  const detail = `finds no method ${selectors.map(describeSelector).join(' or ')} in ${simpleName(owner)}`;
  return new InjectionFault('target-method-missing', detail, { wanted: wantedBy(selectors[0]!, 'method') });
}
