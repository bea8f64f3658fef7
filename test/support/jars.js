// Builds jars and pack folders. A file's content is bytes, text, or an object that is written as JSON.
import { zipSync } from 'fflate';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

const FIXED_TIME = new Date(2000, 0, 1);

function bytesOf(content) {
  if (content instanceof Uint8Array) return content;
  return Buffer.from(typeof content === 'string' ? content : JSON.stringify(content));
}

/** The bytes of a jar with these entries. Level 0 stores them uncompressed. */
export function jar(entries, { level = 6 } = {}) {
  const files = Object.entries(entries).map(([name, content]) => [name, bytesOf(content)]);
  return zipSync(Object.fromEntries(files), { level, mtime: FIXED_TIME });
}

/** The bytes of a Fabric mod. `metadata` adds to its fabric.mod.json. */
export function fabricMod(id, metadata = {}, entries = {}) {
  return jar({ 'fabric.mod.json': { schemaVersion: 1, id, version: '1.0.0', ...metadata }, ...entries });
}

/** Writes files by relative path under `root`, and returns it. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, bytesOf(content));
  }
  return root;
}

/** A new folder with these files. Under vitest it is removed when the run ends. */
export function tempFolder(files = {}) {
  const parent = process.env.MIXCHECK_TEST_TEMP ?? os.tmpdir();
  return writeFiles(fs.realpathSync(fs.mkdtempSync(path.join(parent, 'mixcheck-'))), files);
}
