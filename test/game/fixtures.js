import * as Acc from '../../src/classfile/access.js';
import { emptyClass, newCode } from '../../src/classfile/create.js';
import { MethodNode } from '../../src/classfile/model.js';
import { writeClass } from '../../src/classfile/write.js';
import { openArchive } from '../../src/pack/zip.js';
import { jar, tempFolder } from '../support/jars.js';

export const annotation = (desc, values = {}) => ({ desc, visible: true, values: new Map(Object.entries(values)) });

/** `private final heat:I` or `public static fuel(I)I`. */
function parseMember(text) {
  const words = text.split(' ');
  const [, name, desc] = /^([^:(]+):?(.*)$/.exec(words.pop());
  return { access: words.reduce((flags, word) => flags | Acc[word.toUpperCase()], 0), name, desc };
}

/** A class file. `members` gives each member its `annotations` and `code`; `more` sets anything else of the class. */
export function classFile(name, members = {}, more = {}) {
  const node = Object.assign(emptyClass(name), more);
  for (const [text, { annotations = [], code }] of Object.entries(members)) {
    const member = parseMember(text);
    if (member.desc[0] !== '(') node.fields.push({ ...member, annotations });
    else {
      const method = new MethodNode(member.access, member.name, member.desc, code && newCode(code));
      node.methods.push(Object.assign(method, { annotations }));
    }
  }
  return { [`${name}.class`]: writeClass(node) };
}

export function mixinFile(name, target, members = {}) {
  const value = { tag: '[', value: [{ tag: 'c', value: `L${target};` }] };
  return classFile(name, members, { annotations: [annotation('Lorg/spongepowered/asm/mixin/Mixin;', { value })] });
}

export const jarOf = (...entries) => jar(Object.assign({}, ...entries));

/** A loaded pack, with `files` in its folder and a mod for each entry of `mods`. */
export function packOf({ files = {}, mods = {}, ...more } = {}) {
  const loaded = Object.entries(mods).map(([id, entries]) => {
    const file = `mods/${id}.jar`;
    return { id, name: id, file, requires: [], archive: openArchive(jar(entries), file) };
  });
  const accessFiles = loaded.flatMap((mod) =>
    [...mod.archive.names()]
      .filter((path) => /\.(accesswidener|cfg)$/.test(path))
      .map((path) => ({ kind: path.endsWith('.cfg') ? 'transformer' : 'widener', path, mod })),
  );
  return {
    root: tempFolder(files),
    loader: 'fabric',
    side: 'client',
    mods: loaded,
    archives: loaded.map((mod) => ({ archive: mod.archive, mod })),
    accessFiles,
    launcherRoots: [],
    ...more,
  };
}

const FLAGS = ['public', 'protected', 'private', 'static', 'final'];
export const flagsOf = ({ access }) => FLAGS.filter((flag) => access & Acc[flag.toUpperCase()]).join(' ');

/** A class's members, written as `classFile` takes them. */
export function membersOf({ fields, methods }) {
  const describe = (member, separator) => `${flagsOf(member)} ${member.name}${separator}${member.desc}`.trim();
  return [...fields.map((field) => describe(field, ':')), ...methods.map((method) => describe(method, ''))];
}
