package io.flowpack.io.internal.options;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Ascii;
import com.google.common.base.Joiner;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * How an option's value is written. The parser also reads the {@code toString} of any value that it
 * returns, which is what a result records.
 *
 * @param choices all the values, if there are only a few
 * @param parser throws an {@link IllegalArgumentException} that says what is wrong with the text
 */
public record ValueType<T>(Form form, List<String> choices, Function<String, T> parser) {
  /** What a study file or a request may give for it. */
  public enum Form {
    FLAG,
    WHOLE,
    NUMBER,
    NUMBER_OR_TEXT,
    TEXT,
    FILE_TO_READ,
    FILE_TO_WRITE
  }

  public static final ValueType<Boolean> FLAG =
      new ValueType<>(Form.FLAG, List.of(), text -> choose(List.of(true, false), text));
  public static final ValueType<Integer> WHOLE =
      of(Form.WHOLE, "a whole number", text -> Optional.ofNullable(Ints.tryParse(text)));
  public static final ValueType<Long> LONG =
      of(Form.WHOLE, "a whole number", text -> Optional.ofNullable(Longs.tryParse(text)));
  public static final ValueType<Double> NUMBER =
      of(
          Form.NUMBER,
          "a number such as 2.5",
          text -> Optional.ofNullable(Doubles.tryParse(text.strip())));
  public static final ValueType<Double> POSITIVE =
      NUMBER.mustBe("positive and finite", number -> number > 0 && Double.isFinite(number));
  public static final ValueType<Integer> COUNT = WHOLE.mustBe("positive", count -> count > 0);

  public static final ValueType<String> NAME = new ValueType<>(Form.TEXT, List.of(), text -> text);

  public static final ValueType<Path> FILE_TO_READ =
      new ValueType<>(Form.FILE_TO_READ, List.of(), Path::of);
  public static final ValueType<Path> FILE_TO_WRITE =
      new ValueType<>(Form.FILE_TO_WRITE, List.of(), Path::of);

  /** Takes a parser that returns nothing for a text that is not what is expected. */
  public static <T> ValueType<T> of(
      Form form, String expected, Function<String, Optional<T>> parser) {
    return new ValueType<>(
        form,
        List.of(),
        text ->
            parser
                .apply(text)
                .orElseThrow(
                    () -> new IllegalArgumentException("'" + text + "' is not " + expected)));
  }

  /** Java's own spelling, as in MAX_FLOW, is accepted too. */
  public static <T extends Enum<T>> ValueType<T> oneOf(T[] constants) {
    List<T> all = List.of(constants);
    return new ValueType<>(
        Form.TEXT, Lists.transform(all, String::valueOf), text -> choose(all, text));
  }

  private static <T> T choose(List<T> choices, String text) {
    for (T choice : choices) {
      if (Ascii.equalsIgnoreCase(choice.toString(), text.replace('_', '-'))) {
        return choice;
      }
    }
    throw new IllegalArgumentException(
        "'" + text + "' is none of " + Joiner.on(", ").join(choices));
  }

  /** Returns this type with only the values that pass a test, which {@code what} describes. */
  public ValueType<T> mustBe(String what, Predicate<T> test) {
    return new ValueType<>(
        form,
        choices,
        text -> {
          T value = parser.apply(text);
          checkArgument(test.test(value), "it must be %s, but is %s", what, text);
          return value;
        });
  }

  public boolean isFile() {
    return form == Form.FILE_TO_READ || form == Form.FILE_TO_WRITE;
  }
}
