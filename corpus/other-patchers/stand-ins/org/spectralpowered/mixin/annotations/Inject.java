package org.spectralpowered.mixin.annotations;

public @interface Inject {}
