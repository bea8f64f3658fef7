import { methodDescriptor, slotsOf, typeOfClass } from '../../classfile/descriptor.js';
import * as make from '../../classfile/make.js';
import * as Op from '../../classfile/opcodes.js';
import { loadAll, storeAll } from '../../classfile/snippets.js';
import { unique } from '../../collections.js';
import { invalidInjector } from '../injection/fault.js';
import type { Match } from '../injection/match.js';
import { checkStatic, javaList } from '../injection/signature.js';
import { ARGS, argsClassFor } from './args-class.js';
import { builtIn } from './built-in.js';
import { callArguments } from './call-arguments.js';

export const modifyArgs = builtIn({
  name: 'ModifyArgs',
  prefix: 'args',
  create: (handler) => ({ checkTarget: (target) => checkStatic(handler, target), inject }),
});

function inject(match: Match): void {
  const { handler, target } = match;
  const { own, trailing } = callArguments(match);
  const captured = capturedArguments(match);
  const bundle = argsClassFor(own, handler.application.generated);
  const slot = target.scratch([...trailing, typeOfClass(bundle)]);
  const bundleSlot = slot + slotsOf(trailing);
  match.insertBefore([
    ...storeAll(trailing, slot),
    make.call(Op.INVOKESTATIC, bundle, 'of', methodDescriptor(own, typeOfClass(bundle))),
    make.variable(Op.ASTORE, bundleSlot),
    ...handler.loadReceiver(),
    make.variable(Op.ALOAD, bundleSlot),
    ...target.loadArguments(captured),
    handler.call(),
    ...own.flatMap((type, index) => [
      make.variable(Op.ALOAD, bundleSlot),
      make.call(Op.INVOKEVIRTUAL, bundle, `$${index}`, `()${type}`),
    ]),
    ...loadAll(trailing, slot),
  ]);
  match.touch('modifies-input');
}

/** The handler takes all of the target's arguments or none. */
function capturedArguments({ handler, target }: Match): number {
  const forms = [[typeOfClass(ARGS)], [typeOfClass(ARGS), ...target.parameters]];
  const form = forms.find((parameters) => methodDescriptor(parameters, 'V') === handler.desc);
  if (form) return form.length - 1;
  if (handler.result !== 'V') throw invalidInjector('must return void');
  const expected = unique(forms.map(javaList)).join(' or ');
  throw invalidInjector(`takes ${javaList(handler.parameters)}, but must take ${expected}`);
}
