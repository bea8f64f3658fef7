import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { inTemporaryFolder } from '../folders.js';

/** The classes of a JDK whose `module/internal/Name` matches a regular expression, by internal name. */
export function jdkClasses(home, pattern) {
  return inTemporaryFolder((folder) => {
    const only = ['--include', `regex:/(${pattern})\\.class`];
    execFileSync(path.join(home, 'bin/jimage'), ['extract', '--dir', folder, ...only, path.join(home, 'lib/modules')]);
    const classes = new Map();
    for (const file of fs.readdirSync(folder, { recursive: true }).sort()) {
      if (!file.endsWith('.class') || file.endsWith('module-info.class')) continue;
      const name = file.slice(0, -'.class'.length).split(path.sep).slice(1).join('/');
      classes.set(name, fs.readFileSync(path.join(folder, file)));
    }
    return classes;
  });
}
