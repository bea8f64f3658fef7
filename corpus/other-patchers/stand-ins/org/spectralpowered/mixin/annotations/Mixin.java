package org.spectralpowered.mixin.annotations;

public @interface Mixin { Class<?> value(); }
