import { describe, expect, it } from 'vitest';
import { caseClasses } from '../support/cases.js';
import { planCase } from './support.js';

const HOME = 'com/llamalad7/mixinextras';
/** As long as the original, so that the class files stay valid. */
const MOVED = 'beta/shadowed/mixinextras';

/** Applies a case in which the mod beta carries its own copy of MixinExtras. */
function applyRelocated(name) {
  const classes = caseClasses(name);
  const relocate = (bytes) => Buffer.from(bytes.toString('latin1').replaceAll(HOME, MOVED), 'latin1');
  const classBytes = (type) => (type.startsWith('beta/') ? relocate(classes[type]) : classes[type]);
  return planCase(name, { classBytes }).apply('game/Mill');
}

describe('a relocated copy of MixinExtras', () => {
  it('chains with the original, and each wrapper gets its own type of operation', () => {
    const { target, outcome } = applyRelocated('sugar/in-interface-default-method');
    expect([outcome.failures, outcome.unapplied]).toEqual([[], []]);
    const operations = target.methods.flatMap(({ code }) => [...code.insns].filter(({ kind }) => kind === 'indy'));
    expect(operations.map(({ desc }) => desc.split(')L')[1])).toEqual(
      [HOME, MOVED].map((home) => `${home}/injector/wrapoperation/Operation;`),
    );
  });

  it('shares refs with the original, which implement the types of both', () => {
    const { generated } = applyRelocated('sugar/on-redirected-new-under-wrapper');
    expect([...generated.values()].map(({ interfaces }) => interfaces)).toEqual([
      [MOVED, HOME].map((home) => `${home}/sugar/ref/LocalIntRef`),
    ]);
  });
});
