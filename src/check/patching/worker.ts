import { parentPort, workerData } from 'node:worker_threads';
import { Results } from '../cache/results.js';
import { Store } from '../cache/store.js';
import { openSide } from '../open-side.js';
import { Scenario } from './scenario.js';
import { takeTargets, type Assignment } from './threads.js';

// A thread that patches classes for the main one, and hands them over as the cache would.

const assignment = workerData as Assignment;
const { world } = await openSide(assignment.inputs, assignment.options, assignment.side);
const store = new Store();
const results = new Results(store, world);
const scenario = Scenario.using(world, (target, mixins) => results.patch(target, mixins));
for (const target of takeTargets(assignment)) scenario.result(target);
parentPort!.postMessage(store.used);
