import { asBuffer } from '../../classfile/bytes.js';
import { InputError } from '../../errors.js';
import type { Archive } from '../../pack/types.js';

/** Since 1.18 the server's jar only carries the game and its libraries, as jars that two lists name. */
export function bundled(bundle: Archive, kind: 'versions' | 'libraries'): Archive[] {
  const list = bundle.read(`META-INF/${kind}.list`);
  const lines = list ? asBuffer(list).toString('utf8').split(/\r?\n/).filter(Boolean) : [];
  return lines.map((line) => {
    const entry = `META-INF/${kind}/${line.split('\t').at(-1)}`;
    const jar = bundle.open(entry);
    if (!jar) throw new InputError(`${bundle.label} lists ${entry}, but does not hold it.`);
    return jar;
  });
}
