package io.flowpack.cli.internal.options;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.SetMultimap;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import io.flowpack.cli.internal.commands.Commands;
import io.flowpack.io.InputOptions;
import io.flowpack.io.internal.options.Option;
import io.flowpack.io.internal.options.ReadingOptions;
import io.flowpack.io.internal.options.RecordedOptions;
import io.flowpack.io.internal.options.Setting;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds what is derived from the declarations of the options. */
class DeclarationsTest {
  private static final Path SCHEMA = Path.of("../docs/schemas/study.schema.json");
  private static final ObjectMapper JSON = new ObjectMapper();

  /** With -Dschema=write, this writes the schema anew. */
  @Test
  void theSchemaOfStudiesIsThatOfTheOptions() throws IOException {
    if ("write".equals(System.getProperty("schema"))) {
      Files.writeString(
          SCHEMA,
          JSON.writerWithDefaultPrettyPrinter()
                  .writeValueAsString(schema())
                  .replace("\" : ", "\": ")
              + "\n");
    }
    assertThat(JSON.readTree(SCHEMA.toFile())).isEqualTo(schema());
  }

  @Test
  void theSampleStudyFitsTheSchemaAndAMistakeDoesNot() throws IOException {
    JsonSchema schema =
        JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
            .getSchema(JSON.readTree(SCHEMA.toFile()));
    String sample = Files.readString(Path.of("../samples/nordic.toml"));
    assertThat(schema.validate(JSON.readTree(org.tomlj.Toml.parse(sample).toJson()))).isEmpty();
    for (String mistake :
        List.of(
            sample + "\nmodule-size = 5",
            sample.replace("\"ecmp\"", "\"rip\""),
            "pairs = 3\n" + sample)) {
      assertThat(schema.validate(JSON.readTree(org.tomlj.Toml.parse(mistake).toJson())))
          .isNotEmpty();
    }
  }

  private static ObjectNode schema() {
    ObjectNode root =
        JSON.createObjectNode()
            .put("$schema", "http://json-schema.org/draft-07/schema#")
            .put("title", "A Flowpack study file");
    ObjectNode definitions = JSON.createObjectNode();
    SetMultimap<String, JsonNode> atTop = LinkedHashMultimap.create();
    for (Usage usage : Commands.USAGES) {
      ObjectNode keys = JSON.createObjectNode();
      for (Option<?> option : StudyFile.keysOf(usage)) {
        // Two commands may mean different things by one name.
        String id =
            definitions.has(option.name) && !definitions.get(option.name).equals(value(option))
                ? usage.name + "-" + option.name
                : option.name;
        definitions.set(id, value(option));
        atTop.put(option.name, keys.putObject(option.name).put("$ref", "#/definitions/" + id));
      }
      if (!keys.isEmpty()) {
        atTop.put(
            usage.name,
            closed(JSON.createObjectNode().put("description", usage.description), keys));
      }
    }
    ObjectNode keys = JSON.createObjectNode();
    atTop
        .asMap()
        .forEach(
            (key, kinds) ->
                keys.set(
                    key,
                    kinds.size() == 1
                        ? kinds.iterator().next()
                        : JSON.createObjectNode().set("anyOf", JSON.valueToTree(kinds))));
    return closed(root, keys).set("definitions", definitions);
  }

  private static ObjectNode closed(ObjectNode table, ObjectNode keys) {
    return table.put("type", "object").put("additionalProperties", false).set("properties", keys);
  }

  private static ObjectNode value(Option<?> option) {
    ObjectNode one = JSON.createObjectNode();
    if (option.type.choices().isEmpty()) {
      one.set(
          "type",
          JSON.valueToTree(
              switch (option.type.form()) {
                case FLAG -> "boolean";
                case WHOLE -> "integer";
                case NUMBER -> "number";
                case NUMBER_OR_TEXT -> List.of("number", "string");
                case TEXT -> List.of("string", "integer");
                case FILE_TO_READ, FILE_TO_WRITE -> "string";
              }));
    } else {
      one.set("enum", JSON.valueToTree(option.type.choices()));
    }
    ObjectNode described = JSON.createObjectNode().put("description", option.help);
    return option.repeats
        ? described.set(
            "anyOf",
            JSON.valueToTree(
                List.of(one, JSON.createObjectNode().put("type", "array").set("items", one))))
        : described.setAll(one);
  }

  /** A misspelled rule would never apply. */
  @Test
  void everyConflictNamesOptionsThatItsCommandTakes() {
    Set<String> all = new HashSet<>();
    for (Usage usage : Commands.USAGES) {
      List<String> names = Lists.transform(usage.accepted(), option -> option.name);
      assertThat(names).as(usage.name).doesNotHaveDuplicates();
      assertThat(Conflicts.mentionedFor(usage.name).filter(name -> !names.contains(name)))
          .as(usage.name)
          .isSubsetOf("protect");
      all.addAll(names);
    }
    assertThat(Conflicts.mentionedFor("")).isNotEmpty().isSubsetOf(all);
  }

  @ParameterizedTest
  @CsvSource({
    "default-capacity, 2.5G",
    "default-capacity, inf",
    "default-capacity, 0",
    "all-pairs, 0.1",
    "all-pairs, 1234.567k",
    "max-latency, 1.5e-5",
    "max-latency, 300us",
    "capacity-unit, MB/s",
    "unavailability, 0.00001%",
    "unavailability, 0",
    "encoding, latin1",
    "links, DUPLEX",
    "edit, 'remove,\"a\nb\"'",
    "period, 20:00"
  })
  void aResultRecordsAValueExactly(String name, String text) {
    InputOptions given = InputOptions.defaults().with(name, text);
    assertThat(RecordedOptions.read(RecordedOptions.write(ReadingOptions.of(given))).inOrder())
        .extracting(Setting::value)
        .containsExactly(ReadingOptions.of(given).inOrder().get(0).value());
  }
}
