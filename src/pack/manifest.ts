import type { Archive } from './types.js';

export const MANIFEST = 'META-INF/MANIFEST.MF';

/** The main section of a jar's manifest. Names are matched whatever their case, as in Java. */
export interface Manifest {
  get(name: string): string | undefined;
}

/** Empty for a jar without one. Throws `InputError` for a damaged entry. */
export function readManifest(archive: Archive): Manifest {
  // Lines are joined before decoding, as a wrap may fall inside a character.
  const raw = Buffer.from(archive.read(MANIFEST) ?? []).toString('latin1');
  const [main = ''] = raw.split(/\r\n\r\n|\n\n|\r\r/, 1);
  const text = new TextDecoder().decode(Buffer.from(main.replace(/(?:\r\n|\n|\r) /g, ''), 'latin1'));
  const attributes = new Map<string, string>();
  for (const line of text.split(/[\r\n]+/)) {
    const colon = line.indexOf(':');
    if (colon > 0) attributes.set(line.slice(0, colon).toLowerCase(), line.slice(colon + 1).trim());
  }
  return { get: (name) => attributes.get(name.toLowerCase()) };
}

export const manifestConfigs = (manifest: Manifest): string[] =>
  (manifest.get('MixinConfigs') ?? '')
    .split(',')
    .map((name) => name.trim())
    .filter(Boolean);
