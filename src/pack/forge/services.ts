import type { Archive } from '../types.js';

/** Services that hand the loader further jars. */
const LOCATORS = [
  'cpw.mods.modlauncher.api.ITransformationService',
  'net.minecraftforge.forgespi.locating.IModLocator',
  'net.minecraftforge.forgespi.locating.IDependencyLocator',
  'net.neoforged.neoforgespi.locating.IModFileCandidateLocator',
  'net.neoforged.neoforgespi.locating.IDependencyLocator',
];
const OTHER_SERVICES = [
  'net.minecraftforge.forgespi.language.IModLanguageProvider',
  'net.neoforged.neoforgespi.earlywindow.GraphicsBootstrapper',
  'net.neoforged.neoforgespi.earlywindow.ImmediateWindowProvider',
];

const provides = (archive: Archive, services: string[]): boolean =>
  services.some((name) => archive.has(`META-INF/services/${name}`));

export const isLoaderService = (archive: Archive): boolean => provides(archive, [...LOCATORS, ...OTHER_SERVICES]);

/** The jars inside this one that its own code may hand to the loader. */
export const jarsToLocate = (archive: Archive): string[] =>
  provides(archive, LOCATORS) ? [...archive.names()].filter((name) => name.endsWith('.jar')) : [];
