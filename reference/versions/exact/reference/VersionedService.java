package reference;

import org.spongepowered.asm.service.IAdviceProvider;
import org.spongepowered.asm.service.IFeatureValidator;
import org.spongepowered.asm.service.IMixinService;

/** The services that Mixin asks of its host since 0.17.1. */
abstract class VersionedService implements IMixinService {
    @Override public IFeatureValidator getFeatureValidator() { return IFeatureValidator.ALLOW_ALL; }
    @Override public IAdviceProvider getAdviceProvider() { return IAdviceProvider.GENERIC; }
}
