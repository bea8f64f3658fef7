import { describe, expect, it } from 'vitest';
import * as Acc from '../../src/classfile/access.js';
import { jdkHeader } from '../../src/jvm/jdk.js';
import { hierarchyOf } from './proofs/hotspot.js';

const method = (owner, name) => jdkHeader(owner).methods.find((member) => member.name === name);

describe('the JDK index', () => {
  it('has supertypes, those that are not public too', () => {
    const { superclasses, unknown } = hierarchyOf().ancestry('java/lang/StringBuilder');
    expect(superclasses.map(({ name }) => name)).toContain('java/lang/AbstractStringBuilder');
    expect(unknown).toEqual([]);
  });

  it('has members with their access', () => {
    expect(Acc.has(method('java/lang/Object', 'clone'), Acc.PROTECTED)).toBe(true);
    expect(method('sun/misc/Unsafe', 'allocateInstance')).toBeDefined();
  });

  it('joins JDK 17 and 25', () => {
    expect(jdkHeader('java/lang/Compiler')).toBeDefined();
    expect(method('java/util/List', 'getFirst')).toBeDefined();
  });

  it.each(['java/lang/Nothing', 'net/example/Thing', 'constructor/Thing'])('does not know %s', (name) => {
    expect(jdkHeader(name)).toBeUndefined();
  });
});
