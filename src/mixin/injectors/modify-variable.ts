import { load, store } from '../../classfile/snippets.js';
import { InjectionFault, invalidInjector } from '../injection/fault.js';
import type { Handler } from '../injection/handler.js';
import type { Injector } from '../injection/kind.js';
import type { Match } from '../injection/match.js';
import { checkReceiver, checkSignature } from '../injection/signature.js';
import { findLocal, readDiscriminator } from '../locals/discriminator.js';
import { visibleLocals, type Locals } from '../locals/locals.js';
import { builtIn } from './built-in.js';

export const modifyVariable = builtIn({ name: 'ModifyVariable', prefix: 'localvar', create });

function create(handler: Handler): Injector {
  const discriminator = readDiscriminator(handler.annotation);
  const type = handler.result;
  const localsAt = new Map<Match, Locals>();
  return {
    checkTarget(target) {
      if (discriminator.ordinal < -1) throw invalidInjector(`has the negative ordinal ${discriminator.ordinal}`);
      if (discriminator.index === 0 && !target.isStatic) throw invalidInjector('modifies index 0, which is "this"');
    },

    preInject(match) {
      localsAt.set(
        match,
        visibleLocals(match.target, match.node.current, handler.compatibility, discriminator.argsOnly),
      );
    },

    inject(match) {
      const { target, node } = match;
      if (node.replaced) throw invalidInjector('matched an instruction that another injector has replaced');
      checkReceiver(match);
      if (type === 'V') throw invalidInjector('must return the new value');
      const fit = checkSignature(match, type, [type], { allowCoercion: false });
      const found = findLocal(discriminator, type, target, localsAt.get(match)!);
      if ('slot' in found) {
        const operands = [...handler.loadReceiver(), load(type, found.slot), ...target.loadArguments(fit.captured)];
        match.insertBefore([...operands, handler.call(), store(type, found.slot)]);
        match.touchBetween('modifies-result', 'modifies-input');
      } else if (!found.ambiguous) match.skip('locals-mismatch', found.problem);
      else if (discriminator.print) handler.trace.hits++;
      else throw new InjectionFault('locals-mismatch', found.problem);
    },
  };
}
