import { join, posix } from 'node:path';
import { InputError } from '../../errors.js';
import { parseToml, requiredText, tableOf, tablesOf, textOf, textsOf, type Table } from '../documents.js';
import { ALGORITHMS } from '../download/checksum.js';
import type { RemoteFile } from '../download/download.js';
import type { Side } from '../types.js';
import { folderTree, readDocument, type Place } from './file-tree.js';
import { versionsIn } from './launchers.js';
import { pathInPack, type Listing } from './listed.js';

export const PACKWIZ_FILE = 'pack.toml';

/** Nothing for a file that this side does not get, or that is optional and off by default. */
function remoteFile(meta: Table, metaPath: string, side: Side): RemoteFile[] {
  const option = tableOf(meta.option);
  const wantedOn = textOf(meta.side)?.trim().toLowerCase() || 'both';
  if (!['both', 'client', 'server'].includes(wantedOn)) {
    throw new InputError(`"${wantedOn}" is no side; "client", "server" or "both" is expected`);
  }
  if ((wantedOn !== 'both' && wantedOn !== side) || (option.optional === true && option.default !== true)) return [];
  const download = tableOf(meta.download);
  const format = requiredText(download, 'hash-format');
  const algorithm = ALGORITHMS.find((each) => each === format.toLowerCase());
  if (!algorithm) throw new InputError(`"${format}" is no known hash-format`);
  const name = pathInPack(posix.join(posix.dirname(metaPath), requiredText(meta, 'filename')));
  return [
    {
      name,
      urls: textsOf(download.url).filter(Boolean),
      checksum: { algorithm, value: requiredText(download, 'hash') },
    },
  ];
}

/** The index's own hashes are not checked: they go stale with every edit until `packwiz refresh`. */
export function packwizListing(root: string, side: Side): Listing {
  const tree = folderTree(root);
  const read = <T>(path: string, use: (table: Table) => T): T => {
    const result = readDocument(tree, path, (text) => use(parseToml(text)));
    if (result === undefined) {
      throw new InputError(`${join(root, path)} is missing; \`packwiz refresh\` renews the index.`);
    }
    return result;
  };
  const { indexFile, stated } = read(PACKWIZ_FILE, (pack) => ({
    indexFile: pathInPack(textOf(tableOf(pack.index).file) ?? 'index.toml'),
    stated: versionsIn(tableOf(pack.versions)),
  }));
  const entries = read(indexFile, (index) =>
    tablesOf(index.files).map((entry) => {
      const file = pathInPack(requiredText(entry, 'file'));
      const stored = posix.join(posix.dirname(indexFile), file);
      return { stored, path: pathInPack(textOf(entry.alias) || file), isMeta: entry.metafile === true };
    }),
  );
  const included = new Map<string, Place>();
  const remote: RemoteFile[] = [];
  for (const { stored, path, isMeta } of entries) {
    if (isMeta) remote.push(...read(stored, (meta) => remoteFile(meta, path, side)));
    else included.set(path, join(root, stored));
  }
  return { stated, included, remote };
}
