import { unzipSync, zipSync } from 'fflate';
import fs from 'node:fs';
import * as make from '../../src/classfile/make.js';
import * as Op from '../../src/classfile/opcodes.js';
import { readClass } from '../../src/classfile/read.js';
import { writeClass } from '../../src/classfile/write.js';

const isHandler = (method) => method.annotations.length > 0 && method.encoded !== undefined;

/** Rebuilds a mod of the stress pack as its author might: one handler of one mixin gets one more instruction. */
export function changeMod(jar) {
  const entries = unzipSync(fs.readFileSync(jar));
  const name = Object.keys(entries).find(
    (entry) => entry.endsWith('.class') && readClass(entries[entry]).methods.some(isHandler),
  );
  const mixin = readClass(entries[name]);
  mixin.methods.find(isHandler).code.insns.prepend([make.simple(Op.NOP)]);
  fs.writeFileSync(jar, zipSync({ ...entries, [name]: writeClass(mixin) }));
}
