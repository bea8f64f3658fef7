package org.spongepowered.asm.mixin;

/** Lets cases compile that call the class of this name in Mixin 0.17.1 and later. */
public abstract class MixinIntrinsics {
    public static native int currentEnumOrdinal();
}
