import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Gives the run one temporary folder, so that nothing that a test wrote outlives it. */
export default function setup() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'mixcheck-tests-'));
  process.env.MIXCHECK_TEST_TEMP = folder;
  process.env.MIXCHECK_CACHE_DIR = path.join(folder, 'cache');
  // No test may reach the real servers; these are no addresses at all.
  process.env.MIXCHECK_VERSION_MANIFEST_URL = process.env.MIXCHECK_FABRIC_MAVEN_URL = 'offline';
  return () => fs.rmSync(folder, { recursive: true, force: true });
}
