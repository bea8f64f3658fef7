import { InvalidArgumentError, Option, type Command } from 'commander';
import { CHOICES } from '../gate/choices.js';

/** A flag that may be given several times. */
export const repeatable = (flags: string, description: string): Option =>
  new Option(flags, description).argParser((value, earlier: string[] = []) => [...earlier, value]);

export const choice = (flags: string, description: string, choices: readonly string[]): Option =>
  new Option(flags, description).choices(choices);

export const wholeNumber = (flags: string, description: string, least: number): Option =>
  new Option(flags, description).argParser((value) => {
    const count = /^\d+$/.test(value) ? Number(value) : NaN;
    if (Number.isSafeInteger(count) && count >= least) return count;
    throw new InvalidArgumentError(`It must be a whole number of ${least} or more.`);
  });

/** The flags of every command that reads a pack. */
export const addPackFlags = (command: Command): Command =>
  command
    .optionsGroup('The pack and the game:')
    .addOption(repeatable('--game <jar>', 'a jar of the game, where mixcheck does not find it; repeatable'))
    .addOption(choice('--side <side>', 'the side to check; detected', CHOICES.side))
    .addOption(choice('--loader <name>', "the pack's loader; detected", CHOICES.loader))
    .option('--minecraft <version>', "the game's version; detected")
    .addOption(repeatable('--mappings <file>', "mappings from the game jar's names to run-time names; repeatable"))
    .addOption(repeatable('--names <file>', 'mappings from run-time names to readable ones; repeatable'))
    .option('--against <pack>', 'put the given jars into this pack, and report only what involves them')
    .option('--download', 'fetch what the pack only lists; nothing else uses the network')
    .option('--require-game', 'exit with 2 rather than check without the game')
    .addOption(repeatable('--assume-on <what>', 'take undecided mixins as on: a mod id, a config, or a class with *'))
    .addOption(repeatable('--assume-off <what>', 'take undecided mixins as off'))
    .optionsGroup('Running:')
    .option('--settings <file>', 'the settings file; otherwise mixcheck.json in the pack or the current folder')
    .option('--no-settings', 'use no settings file')
    .option('--no-cache', 'neither read nor write cached results')
    .addOption(wholeNumber('--jobs <count>', 'the most threads to use', 1));

/** The flags that the user typed, without defaults, which must not hide those of a settings file. */
export function typedFlags<Flags>(command: Command): Flags {
  const typed = Object.entries(command.opts()).filter(([name]) => command.getOptionValueSource(name) === 'cli');
  return Object.fromEntries(typed) as Flags;
}
