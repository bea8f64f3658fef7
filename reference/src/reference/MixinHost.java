package reference;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;
import org.spongepowered.asm.launch.platform.container.ContainerHandleVirtual;
import org.spongepowered.asm.launch.platform.container.IContainerHandle;
import org.spongepowered.asm.logging.ILogger;
import org.spongepowered.asm.logging.Level;
import org.spongepowered.asm.logging.LoggerAdapterAbstract;
import org.spongepowered.asm.mixin.MixinEnvironment.CompatibilityLevel;
import org.spongepowered.asm.mixin.MixinEnvironment.Phase;
import org.spongepowered.asm.mixin.transformer.IMixinTransformer;
import org.spongepowered.asm.mixin.transformer.IMixinTransformerFactory;
import org.spongepowered.asm.service.*;
import org.spongepowered.asm.util.ReEntranceLock;

/** What Mixin needs from its host: classes, resources, a log and a property store. */
public final class MixinHost extends VersionedService implements IClassProvider, IClassBytecodeProvider, IClassTracker {
    static GameLoader loader;
    /** Null until Mixin has been started. */
    static IMixinTransformer transformer;
    /** Everything Mixin logged at WARN or above. */
    static final List<String> log = new ArrayList<>();

    private final ReEntranceLock lock = new ReEntranceLock(1);

    @Override public String getName() { return "mixcheck reference"; }
    @Override public boolean isValid() { return true; }
    @Override public void prepare() {}
    @Override public void init() {}
    @Override public void beginPhase() {}
    @Override public void checkEnv(Object bootSource) {}
    @Override public Phase getInitialPhase() { return Phase.PREINIT; }
    @Override public ReEntranceLock getReEntranceLock() { return lock; }
    @Override public String getSideName() { return Pack.current.side().name(); }
    @Override public CompatibilityLevel getMinCompatibilityLevel() { return CompatibilityLevel.JAVA_8; }
    @Override public CompatibilityLevel getMaxCompatibilityLevel() { return CompatibilityLevel.JAVA_25; }
    @Override public ILogger getLogger(String name) { return new Recorder(name); }

    @Override public IClassProvider getClassProvider() { return this; }
    @Override public IClassBytecodeProvider getBytecodeProvider() { return this; }
    @Override public IClassTracker getClassTracker() { return this; }
    @Override public ITransformerProvider getTransformerProvider() { return null; }
    @Override public IMixinAuditTrail getAuditTrail() { return null; }
    @Override public Collection<String> getPlatformAgents() { return List.of(); }
    @Override public IContainerHandle getPrimaryContainer() { return new ContainerHandleVirtual(getName()); }
    @Override public Collection<IContainerHandle> getMixinContainers() { return List.of(); }

    @Override public InputStream getResourceAsStream(String name) { return loader.getResourceAsStream(name); }
    @Override @Deprecated public URL[] getClassPath() { return new URL[0]; }
    @Override public void registerInvalidClass(String name) {}
    @Override public boolean isClassLoaded(String name) { return loader.hasLoaded(name); }
    @Override public String getClassRestrictions(String name) { return ""; }

    @Override
    public void offer(IMixinInternal internal) {
        if (internal instanceof IMixinTransformerFactory factory) transformer = factory.createTransformer();
    }

    @Override
    public Class<?> findClass(String name) throws ClassNotFoundException {
        return loader.loadClass(name);
    }

    @Override
    public Class<?> findClass(String name, boolean initialize) throws ClassNotFoundException {
        return Class.forName(name, initialize, loader);
    }

    @Override
    public Class<?> findAgentClass(String name, boolean initialize) throws ClassNotFoundException {
        return Class.forName(name, initialize, MixinHost.class.getClassLoader());
    }

    @Override
    public ClassNode getClassNode(String name) throws ClassNotFoundException, IOException {
        return getClassNode(name, true, 0);
    }

    @Override
    public ClassNode getClassNode(String name, boolean runTransformers) throws ClassNotFoundException, IOException {
        return getClassNode(name, runTransformers, 0);
    }

    @Override
    public ClassNode getClassNode(String name, boolean runTransformers, int flags)
        throws ClassNotFoundException, IOException {
        byte[] bytes = loader.originalBytes(name);
        if (bytes == null) throw new ClassNotFoundException(name);
        ClassNode node = new ClassNode();
        new ClassReader(bytes).accept(node, flags);
        return node;
    }

    private static final class Recorder extends LoggerAdapterAbstract {
        Recorder(String name) { super(name); }

        @Override public String getType() { return "recorder"; }
        @Override public void catching(Level level, Throwable error) { log(level, error.toString()); }
        @Override public <T extends Throwable> T throwing(T error) { return error; }
        @Override public void log(Level level, String message, Throwable error) { log(level, message); }

        @Override
        public void log(Level level, String message, Object... params) {
            if (level == Level.WARN || level == Level.ERROR || level == Level.FATAL) {
                log.add(level + " " + Launch.firstLine(new FormattedMessage(message, params).getMessage()));
            }
        }
    }

    public static final class Bootstrap implements IMixinServiceBootstrap {
        @Override public String getName() { return "mixcheck reference"; }
        @Override public String getServiceClassName() { return MixinHost.class.getName(); }
        @Override public void bootstrap() {}
    }

    @SuppressWarnings("unchecked")
    public static final class Blackboard implements IGlobalPropertyService {
        private record Key(String name) implements IPropertyKey {}

        private final Map<IPropertyKey, Object> values = new HashMap<>();

        @Override public IPropertyKey resolveKey(String name) { return new Key(name); }
        @Override public void setProperty(IPropertyKey key, Object value) { values.put(key, value); }
        @Override public <T> T getProperty(IPropertyKey key) { return (T) values.get(key); }

        @Override
        public <T> T getProperty(IPropertyKey key, T fallback) {
            return (T) values.getOrDefault(key, fallback);
        }

        @Override
        public String getPropertyString(IPropertyKey key, String fallback) {
            return getProperty(key, fallback);
        }
    }
}
