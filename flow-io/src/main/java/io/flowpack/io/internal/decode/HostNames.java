package io.flowpack.io.internal.decode;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import java.util.List;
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

  public void put(String name, T host) {
    List<String> forms = forms(name);
    byName.put(forms.get(0), host);
    forms.forEach(form -> byShorterName.put(form, host));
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
