// `npm start` checks the demo pack; `npm start -- <arguments>` is mixcheck itself.
import { spawnSync } from 'node:child_process';
import { CLI, ROOT } from './folders.js';

function mixcheck(args, cwd) {
  return spawnSync(process.execPath, [CLI, ...args], { cwd, stdio: 'inherit' }).status ?? 2;
}

const args = process.argv.slice(2);
if (args.length > 0) {
  // npm runs scripts in the project's folder, and names the user's in INIT_CWD.
  process.exitCode = mixcheck(args, process.env.INIT_CWD);
} else {
  process.exitCode = mixcheck(['corpus/demo', '--fail-on', 'never'], ROOT);
  console.error('\nThat was the demo pack, which is broken on purpose. Check your own with: npm start -- path/to/pack');
}
