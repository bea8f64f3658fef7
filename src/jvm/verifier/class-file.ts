import type { ByteReader } from '../../classfile/bytes.js';
import { readDeclaration } from '../../classfile/header.js';
import type { ClassHeader, MemberHeader } from '../../classfile/model.js';
import { ConstantPool } from '../../classfile/pool.js';

export interface RawAttribute {
  name: string;
  content: ByteReader;
}

export interface Member extends MemberHeader {
  attributes: RawAttribute[];
}

/** A class file split into its parts, with every attribute still in bytes. */
export interface ClassFile extends ClassHeader {
  pool: ConstantPool;
  fields: Member[];
  methods: Member[];
  attributes: RawAttribute[];
  hasTrailingBytes: boolean;
}

export function splitClassFile(bytes: Uint8Array): ClassFile {
  const pool = new ConstantPool(bytes);
  const input = pool.rest();
  const readMember = (): Member => ({
    access: input.u2(),
    name: pool.utf8(input.u2()),
    desc: pool.utf8(input.u2()),
    attributes: readAttributes(input, pool),
  });
  return {
    pool,
    major: pool.major,
    ...readDeclaration(input, pool),
    fields: input.list(readMember),
    methods: input.list(readMember),
    attributes: readAttributes(input, pool),
    hasTrailingBytes: input.at < input.end,
  };
}

export function readAttributes(input: ByteReader, pool: ConstantPool): RawAttribute[] {
  return input.list(() => ({ name: pool.utf8(input.u2()), content: input.slice(input.u4()) }));
}

export function findAttribute(attributes: readonly RawAttribute[], name: string): ByteReader | undefined {
  const content = attributes.find((attribute) => attribute.name === name)?.content;
  return content?.fork();
}
