import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Gives the run one temporary folder, so that nothing that a test wrote outlives it. */
export default function setup() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mixcheck-tests-'));
  process.env.MIXCHECK_TEST_TEMP = folder;
  return () => fs.rmSync(folder, { recursive: true, force: true });
}
