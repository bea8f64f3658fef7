package org.spectralpowered.mixin.annotations;

public @interface RawMixin {}
