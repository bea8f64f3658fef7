import path from 'node:path';
import { Case, PATCHER_CASES } from '../../scripts/corpus/cases.js';
import { analyse } from '../../src/check/analyse.js';
import { tempFolder, writeFiles } from '../support/jars.js';

/** A case as a pack folder, with some files added or replaced. */
export const patcherPack = (name, files = {}) => writeFiles(new Case(name, PATCHER_CASES).unpack(tempFolder()), files);

export const check = (pack, options) => analyse([pack], { game: [path.join(pack, 'game.jar')], ...options });
