import fs from 'node:fs';
import path from 'node:path';
import { analyse } from '../../src/check/analyse.js';
import { casePack } from '../support/cases.js';

export async function checkCase(name, options = {}) {
  return (await analyse([casePack(name)], options)).report;
}

export async function checkWithoutGame(name, options = {}) {
  const pack = casePack(name);
  fs.rmSync(path.join(pack, 'game.jar'));
  return (await analyse([pack], options)).report;
}

/** A finding in one line: `error redirect-collision beta alpha`, with `?` after a conditional one. */
export const brief = ({ severity, rule, parties, condition }) =>
  `${severity} ${rule} ${parties.map(({ mod }) => mod).join(' ')}${condition ? '?' : ''}`;
