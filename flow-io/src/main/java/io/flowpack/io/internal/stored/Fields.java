package io.flowpack.io.internal.stored;

import com.google.common.collect.ImmutableList;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.ImmutableDoubleArray;
import com.google.common.primitives.ImmutableIntArray;
import com.google.common.primitives.Ints;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Place;
import io.flowpack.io.internal.decode.Tree;
import io.flowpack.model.PathFlow;
import java.util.Arrays;
import java.util.List;

/** The fields of a JSON object, read with errors that name the line. */
public record Fields(Place place, Tree object) {
  public Tree get(String name) throws InputException {
    for (Tree child : object.children) {
      if (child.name.equals(name)) {
        return child;
      }
    }
    throw place.error(object.line, "the field \"" + name + "\" is missing");
  }

  public boolean has(String name) {
    return object.find(name).isPresent();
  }

  public String text(String name) throws InputException {
    return get(name).rawText();
  }

  /** Reads a number, where null stands for {@code ifNull}. */
  public double number(String name, double ifNull) throws InputException {
    Tree field = get(name);
    try {
      return field.text().isEmpty() && field.children.isEmpty()
          ? ifNull
          : Double.parseDouble(field.text());
    } catch (NumberFormatException notANumber) {
      throw place.error(field.line, "the field \"" + name + "\" is not a number");
    }
  }

  public double number(String name) throws InputException {
    return number(name, Double.NaN);
  }

  public ImmutableIntArray indices(String name) throws InputException {
    List<Tree> items = get(name).children;
    ImmutableIntArray.Builder indices = ImmutableIntArray.builder(items.size());
    for (Tree item : items) {
      Integer index = Ints.tryParse(item.text());
      if (index == null) {
        throw place.error(item.line, "the field \"" + name + "\" must hold whole numbers");
      }
      indices.add(index);
    }
    return indices.build();
  }

  public List<Fields> objects(String name) throws InputException {
    return get(name).children.stream().map(child -> new Fields(place, child)).toList();
  }

  public <T> T choice(String name, T[] choices) throws InputException {
    Tree field = get(name);
    return Arrays.stream(choices)
        .filter(choice -> choice.toString().equals(field.text()))
        .findFirst()
        .orElseThrow(
            () ->
                place.error(
                    field.line,
                    "the "
                        + name
                        + " "
                        + Place.quote(field.text())
                        + " is none of "
                        + Arrays.toString(choices)));
  }

  public ImmutableDoubleArray numbers(String name) throws InputException {
    ImmutableDoubleArray.Builder numbers = ImmutableDoubleArray.builder();
    for (Tree item : get(name).children) {
      Double number = Doubles.tryParse(item.text());
      if (number == null) {
        throw place.error(item.line, "the field \"" + name + "\" must hold numbers");
      }
      numbers.add(number);
    }
    return numbers.build();
  }

  public ImmutableList<PathFlow> paths(String name) throws InputException {
    return list(name, path -> new PathFlow(path.number("flow"), path.indices("links")));
  }

  /** Makes something of an object's fields. */
  @FunctionalInterface
  public interface Reader<T> {
    T read(Fields fields) throws InputException;
  }

  public <T> ImmutableList<T> list(String name, Reader<T> reader) throws InputException {
    ImmutableList.Builder<T> items = ImmutableList.builder();
    for (Fields item : objects(name)) {
      items.add(reader.read(item));
    }
    return items.build();
  }

  /** Returns a field that is itself an object. */
  public Fields inner(String name) throws InputException {
    return new Fields(place, get(name));
  }

  /** Reads a number that may be left out. */
  public double numberOr(String name, double ifMissing) throws InputException {
    return has(name) ? number(name) : ifMissing;
  }

  /** Whether a field is there, and true. */
  public boolean flag(String name) {
    return object.textAt(name).equals("true");
  }

  public int whole(String name) throws InputException {
    Integer whole = Ints.tryParse(get(name).text().replaceFirst("\\.0$", ""));
    if (whole == null) {
      throw place.error(get(name).line, "the field \"" + name + "\" is not a whole number");
    }
    return whole;
  }

  /** Returns the objects of a list that may be left out. */
  public List<Fields> objectsIfAny(String name) throws InputException {
    return has(name) ? objects(name) : List.of();
  }

  /** Whether a stored figure is the one that was found, to a relative 1e-9. */
  public static boolean isClose(double stated, double found) {
    return stated == found
        || Math.abs(stated - found) <= 1e-9 * Math.min(Math.abs(stated), Math.abs(found));
  }
}
