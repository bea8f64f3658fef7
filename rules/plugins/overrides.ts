/** Static methods of a library that mods carry, which are not evaluated as written. */
interface Override {
  /** The end of the class's internal name, so that relocated copies match too. */
  classSuffix: string;
  methods: string[];
  effect: 'none' | 'registers-canceller' | 'loads-config';
  why: string;
}

export const OVERRIDES: readonly Override[] = [
  {
    classSuffix: '/MixinExtrasBootstrap',
    methods: ['init'],
    effect: 'none',
    why: "It adds MixinExtras' injectors to Mixin by reflection. mixcheck has them built in.",
  },
  {
    classSuffix: '/MixinSquaredBootstrap',
    methods: ['init', 'reOrderExtensions'],
    effect: 'none',
    why: "It adds MixinSquared's selector and extensions to Mixin by reflection. mixcheck has them built in.",
  },
  {
    classSuffix: '/MixinConstraintsBootstrap',
    methods: ['init'],
    effect: 'none',
    why: "It adds an extension to Mixin by reflection, which has no part in the plugin's answers.",
  },
  {
    classSuffix: '/MixinCancellerRegistrar',
    methods: ['register'],
    effect: 'registers-canceller',
    why: 'mixcheck asks the cancellers itself, in place of the extension that MixinSquared adds to Mixin.',
  },
  {
    classSuffix: '/ConfigAnytime',
    methods: ['register'],
    effect: 'loads-config',
    why: 'It reaches into Forge by reflection to have a class with @Config filled early. That is modelled as a whole.',
  },
];
