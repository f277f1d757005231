package io.flowpack.io.internal.values;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Finds a router where only one side has its domain, or the routing engine that Junos adds to a
 * name.
 */
public final class HostNames<T> {
  private static final Pattern WITH_DOMAIN =
      Pattern.compile("[\\w-]+\\.(?:[\\w.-]+\\.[a-z]{2,}|[a-z]{2,3}|local|internal)");

  private final SetMultimap<String, T> byName = LinkedHashMultimap.create();
  private final SetMultimap<String, T> byShorterName = LinkedHashMultimap.create();

  private HostNames() {}

  public static <T> HostNames<T> of(Collection<Map.Entry<String, T>> hosts) {
    HostNames<T> index = new HostNames<>();
    for (Map.Entry<String, T> host : hosts) {
      List<String> forms = forms(host.getKey());
      index.byName.put(forms.get(0), host.getValue());
      forms.forEach(form -> index.byShorterName.put(form, host.getValue()));
    }
    return index;
  }

  /** One name must start the other, as cr1.ams.net and cr1.fra.net are two routers. */
  public List<T> find(String name) {
    List<String> forms = forms(name);
    return List.copyOf(
        forms.stream()
            .filter(byName::containsKey)
            .findFirst()
            .map(byName::get)
            .orElse(byShorterName.get(forms.get(0))));
  }

  /** Returns cr1.ams.net, cr1.ams and cr1 for cr1-re0.ams.net. */
  private static List<String> forms(String name) {
    String whole = Names.loose(name).replaceFirst("-re[01](?=\\.|$)", "");
    List<String> forms = Lists.newArrayList(whole);
    for (int dot = WITH_DOMAIN.matcher(whole).matches() ? whole.lastIndexOf('.') : 0;
        dot > 0;
        dot = whole.lastIndexOf('.', dot - 1)) {
      forms.add(whole.substring(0, dot));
    }
    return forms;
  }
}
