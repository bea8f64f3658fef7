package reference;

import org.spongepowered.asm.service.IMixinService;

/** Mixin 0.17.0 asks its host for no further services. */
abstract class VersionedService implements IMixinService {}
