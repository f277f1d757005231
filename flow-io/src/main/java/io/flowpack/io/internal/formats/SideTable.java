package io.flowpack.io.internal.formats;

import static io.flowpack.io.internal.options.ReadingOptions.EARLIER_RULES;

import com.google.common.collect.ImmutableList;
import io.flowpack.io.InputException;
import io.flowpack.io.internal.decode.Document;
import io.flowpack.io.internal.decode.Row;
import io.flowpack.io.internal.decode.Table;
import io.flowpack.io.internal.draft.HeadingSearch;
import io.flowpack.io.internal.draft.Headings;
import io.flowpack.io.internal.draft.Role;
import io.flowpack.io.internal.draft.Roles;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.Settings;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The tables that go with a network: in files of their own, or as further sheets of its workbook.
 */
enum SideTable {
  NODES(
      "nodes",
      "a table of nodes needs a heading row such as node,throughput,transit,x,y",
      Role.NODE),
  ENDPOINTS(
      "endpoints", "endpoints need a heading row such as endpoint,node", Role.ENDPOINT, Role.NODE),
  CLASS_LINKS(
      "terms of classes",
      "the terms of classes need a heading row such as class,link,cost,capacity or"
          + " class,source,target,cost,capacity",
      Role.CLASS);

  private final String use;
  private final String need;
  private final ImmutableList<Role> needed;

  SideTable(String use, String need, Role... needed) {
    this.use = use;
    this.need = need;
    this.needed = ImmutableList.copyOf(needed);
  }

  /**
   * Returns the table that the option gives, or else any sheet of the network's workbook that is
   * one.
   */
  Optional<Headings> find(Option<Path> option, Document network, Settings options)
      throws InputException {
    Roles roles = Roles.of(options);
    Predicate<Table> suits = sheet -> isIn(sheet, roles);
    if (!options.has(option) && (options.has(EARLIER_RULES) || !network.hasVisibleSheet(suits))) {
      return Optional.empty();
    }
    boolean isOwnFile = options.find(option).filter(file -> !file.equals(network.path)).isPresent();
    Document document =
        isOwnFile ? Document.open(options.get(option), options, network.place.remarks()) : network;
    Table table =
        document.table(Optional.empty(), suits, use, option + " and a file that holds it alone");
    return Optional.of(
        HeadingSearch.required(
            table, roles, row -> isHeading(row, roles), need, needed.toArray(Role[]::new)));
  }

  private boolean isHeading(Row row, Roles roles) {
    return needed.stream().allMatch(role -> roles.hasAny(row, role))
        && (this != CLASS_LINKS || roles.hasAny(row, Role.LINK_NAME) || hasEnds(row, roles));
  }

  private static boolean hasEnds(Row row, Roles roles) {
    return roles.hasAny(row, Role.SOURCE) && roles.hasAny(row, Role.TARGET);
  }

  /**
   * Links and demands may have a column class too, so with a source and a target the name of the
   * sheet decides.
   */
  boolean isIn(Table sheet, Roles roles) {
    return HeadingSearch.find(sheet, roles, row -> isHeading(row, roles))
        .map(Headings::row)
        .filter(
            row ->
                switch (this) {
                  case NODES ->
                      !hasEnds(row, roles)
                          && !ENDPOINTS.isIn(sheet, roles)
                          && !roles.hasAny(row, Role.CLASS)
                          && (roles.hasAny(row, Role.THROUGHPUT, Role.HANDLING_COST, Role.TRANSIT)
                              || (roles.hasAny(row, Role.X) && roles.hasAny(row, Role.Y))
                              || (sheet.caption().matches("(?is).*(node|site|hub|router).*")
                                  && roles.hasAny(
                                      row,
                                      Role.CAPACITY,
                                      Role.AVAILABILITY,
                                      Role.UNAVAILABILITY,
                                      Role.MTBF)));
                  case ENDPOINTS ->
                      !hasEnds(row, roles)
                          && !roles.hasAny(
                              row, Role.THROUGHPUT, Role.HANDLING_COST, Role.TRANSIT, Role.X);
                  case CLASS_LINKS ->
                      roles.hasAny(row, Role.COST, Role.CAPACITY)
                          && (!hasEnds(row, roles) || sheet.caption().matches("(?is).*class.*"));
                })
        .isPresent();
  }
}
