import type { Jar } from '../loading.js';
import { MANIFEST, type Manifest } from '../manifest.js';
import type { Mod } from '../types.js';

/** Stands for a jar that declares no mod, so that its mixins and classes have someone to answer for them. */
export function libraryMod({ file, archive }: Jar, manifest: Manifest): Mod {
  const name = archive.label.slice(archive.label.lastIndexOf('/') + 1).replace(/\.\w+$/, '');
  const id = /[a-z]\w*(?:-[a-z]\w*)*/.exec(name.toLowerCase())?.[0] ?? name;
  const version = manifest.get('Implementation-Version') ?? /-(\d[\d.]*)$/.exec(name)?.[1] ?? '';
  return {
    id,
    name,
    version,
    file,
    archive,
    parent: undefined,
    provides: [],
    requires: [],
    metadata: { file: MANIFEST, root: {} },
  };
}
