package org.longmix.knime.harness;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** A node's dialog, worked through the same calls that KNIME's user interface makes. */
public final class Dialog {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Node node;
    private final JsonNode served;
    private final ObjectNode variables;

    /** Opens the dialog, and fails if KNIME serves an error instead. */
    public Dialog(Node node) {
        this.node = node;
        this.served = result(node.dialogData());
        this.variables = (ObjectNode) served.get("flowVariableSettings");
    }

    /** The result of one of KNIME's data services. */
    public static JsonNode result(String answer) {
        JsonNode json = parse(answer);
        assertThat(json.has("result")).as(() -> "KNIME answered " + answer).isTrue();
        return json.get("result");
    }

    /** What the renderer gets: data, schema, ui_schema and updates. */
    public JsonNode served() {
        return served;
    }

    /** A setting, by a path such as {@code columns.time}. */
    public JsonNode get(String path) {
        return served.at("/data/model/" + path.replace('.', '/'));
    }

    public Dialog set(String path, Object value) {
        assertThat(get(path).isMissingNode())
                .as("%s has no setting %s", node.label(), path)
                .isFalse();
        int dot = path.lastIndexOf('.');
        JsonNode group = dot < 0 ? served.at("/data/model") : get(path.substring(0, dot));
        ((ObjectNode) group).set(path.substring(dot + 1), JSON.valueToTree(value));
        return this;
    }

    /** Ticks the named boxes of a group, and no others. */
    public Dialog tickOnly(String group, String... boxes) {
        List<String> all = new ArrayList<>();
        get(group).fieldNames().forEachRemaining(all::add);
        assertThat(all).contains(boxes);
        all.forEach(box -> set(group + "." + box, List.of(boxes).contains(box)));
        return this;
    }

    public Dialog control(String path, String flowVariable) {
        variables.putObject("model." + path).put("controllingFlowVariableName", flowVariable);
        return this;
    }

    /** Presses OK. */
    public Node apply() {
        ObjectNode settings = JSON.createObjectNode();
        settings.set("data", served.get("data"));
        settings.set("flowVariableSettings", variables);
        String answer = node.applyDialog(settings.toString());
        assertThat(parse(answer).path("isApplied").asBoolean()).as(answer).isTrue();
        return node;
    }

    /** The choices that a setting offers when the dialog opens. */
    public List<String> choices(String path) {
        return valueFor(path, served.path("initialUpdates")).findValuesAsText("id");
    }

    /** The same of a setting of a list's first element, such as {@code data.references} and {@code category}. */
    public List<String> choices(String list, String setting) {
        return choices(list + "/items." + setting);
    }

    /** The rule by which the dialog shows or hides a setting. */
    public JsonNode rule(String path) {
        return served.path("ui_schema").findParents("rule").stream()
                .filter(control -> control.path("scope").asText().equals(scope(path)))
                .findFirst()
                .orElseThrow()
                .get("rule");
    }

    /** What the dialog shows in {@code shown}, its text or its choices, once {@code changed} has been edited. */
    public JsonNode afterChanging(String changed, String shown) {
        for (JsonNode update : served.path("globalUpdates")) {
            if ((scope(changed) + "/").startsWith(update.at("/trigger/scope").asText() + "/")) {
                JsonNode value = valueFor(shown, trigger(update));
                if (!value.isMissingNode()) {
                    return value;
                }
            }
        }
        throw new AssertionError("Changing " + changed + " does not update " + shown);
    }

    /** Runs every update that editing a setting can trigger, and fails if one does. */
    public void triggerAllUpdates() {
        served.path("globalUpdates").forEach(this::trigger);
    }

    private JsonNode trigger(JsonNode update) {
        ObjectNode dependencies = JSON.createObjectNode();
        for (JsonNode dependency : update.path("dependencies")) {
            ArrayNode values = dependencies.putArray(dependency.asText());
            if (!dependency.asText().contains("/items/")) {
                ObjectNode value = values.addObject();
                value.putArray("indices");
                value.set(
                        "value",
                        served.at("/data" + dependency.asText().substring(1).replace("/properties", "")));
            }
        }
        ObjectNode request =
                JSON.createObjectNode().put("jsonrpc", "2.0").put("id", 1).put("method", "settings.update2");
        request.putArray("params").addNull().add(update.get("trigger")).add(dependencies);
        JsonNode answer = result(node.dialogCall(request.toString()));
        assertThat(answer.path("state").asText()).as(answer::toString).isEqualTo("SUCCESS");
        return answer.get("result");
    }

    private static JsonNode valueFor(String path, JsonNode updates) {
        for (JsonNode update : updates) {
            if (update.path("scope").asText(update.path("id").asText()).equals(scope(path))) {
                return update.at("/values/0/value");
            }
        }
        return JSON.missingNode();
    }

    private static String scope(String path) {
        return "#/properties/model/properties/" + path.replace(".", "/properties/");
    }

    private static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
