package io.flowpack.io.internal.options;

/** One value of an option, with the text that it was read from. */
public record Setting(Option<?> option, String text, Object value) {}
