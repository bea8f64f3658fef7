import type { ByteReader } from '../bytes.js';
import { checkAnnotationDepth } from './annotations.js';

// Type annotations are not kept, but ASM makes labels for those on local variables, and Mixin counts labels.

const LOCAL_VARIABLE = 0x40;
const RESOURCE_VARIABLE = 0x41;
const FIRST_TYPE_ARGUMENT = 0x47;

/** Calls `visit` with the offsets where each annotated variable of a method starts and ends. */
export function visitAnnotatedRanges(input: ByteReader, visit: (offset: number) => unknown): void {
  for (let count = input.u2(); count > 0; count--) {
    const target = input.u1();
    if (target === LOCAL_VARIABLE || target === RESOURCE_VARIABLE) {
      for (let ranges = input.u2(); ranges > 0; ranges--) {
        const start = input.u2();
        visit(start);
        visit(start + input.u2());
        input.skip(2); // The slot
      }
    } else input.skip(target < FIRST_TYPE_ARGUMENT ? 2 : 3); // An offset or handler, and perhaps an argument's index
    input.skip(2 * input.u1()); // The path into the type
    skipAnnotation(input, 0);
  }
}

function skipAnnotation(input: ByteReader, depth: number): void {
  input.skip(2);
  for (let pairs = input.u2(); pairs > 0; pairs--) {
    input.skip(2);
    skipElement(input, depth);
  }
}

function skipElement(input: ByteReader, depth: number): void {
  checkAnnotationDepth(depth);
  const tag = String.fromCharCode(input.u1());
  if (tag === '@') skipAnnotation(input, depth + 1);
  else if (tag === '[') input.list(() => skipElement(input, depth + 1));
  else input.skip(tag === 'e' ? 4 : 2);
}
