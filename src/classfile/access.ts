/** Access flags of classes and members. Import as `import * as Acc`. */
export const PUBLIC = 0x0001;
export const PRIVATE = 0x0002;
export const PROTECTED = 0x0004;
export const STATIC = 0x0008;
export const FINAL = 0x0010;
export const SUPER = 0x0020;
export const SYNCHRONIZED = 0x0020;
export const VOLATILE = 0x0040;
export const BRIDGE = 0x0040;
export const TRANSIENT = 0x0080;
export const NATIVE = 0x0100;
export const INTERFACE = 0x0200;
export const ABSTRACT = 0x0400;
export const STRICT = 0x0800;
export const SYNTHETIC = 0x1000;
export const ANNOTATION = 0x2000;
export const ENUM = 0x4000;
export const VISIBILITY = PUBLIC | PRIVATE | PROTECTED;

export const has = (owner: { access: number }, flags: number): boolean => (owner.access & flags) !== 0;
export const isStatic = (member: { access: number }): boolean => has(member, STATIC);
export const isInterface = (type: { access: number }): boolean => has(type, INTERFACE);

/** Private 0, package 1, protected 2, public 3. */
export function visibilityRank(access: number): number {
  if (access & PUBLIC) return 3;
  if (access & PROTECTED) return 2;
  return access & PRIVATE ? 0 : 1;
}
