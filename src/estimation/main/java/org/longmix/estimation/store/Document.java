package org.longmix.estimation.store;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Function;
import org.longmix.estimation.InputException;
import org.longmix.estimation.table.Text;

/**
 * The envelope of everything stored: its kind, the version of its format, and a checksum of its content.
 *
 * @param kind such as {@code model}
 * @param version the one that is written, and the newest that is read
 */
record Document(String kind, int version) {
    private static final ObjectMapper JSON = new ObjectMapper()
            .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
            .disable(JsonParser.Feature.AUTO_CLOSE_SOURCE)
            .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private static final String PREFIX = "longmix-";

    /** Leaves the stream open. */
    void write(Fields content, OutputStream out) throws IOException {
        JSON.writerWithDefaultPrettyPrinter().writeValue(out, wrap(content.json()));
    }

    ObjectNode wrap(JsonNode content) {
        return JSON.createObjectNode()
                .put("format", PREFIX + kind)
                .put("version", version)
                .put("checksum", Checksum.of(content))
                .set("content", content);
    }

    /**
     * Leaves the stream open.
     *
     * @param reader may throw any runtime exception at content that makes no sense
     * @throws InputException if the stream holds something else, is damaged, or is from a newer release
     */
    <T> T read(InputStream in, Function<Stored, T> reader) throws IOException {
        JsonNode root;
        try {
            root = JSON.readTree(in);
        } catch (JsonProcessingException | CharConversionException notJson) {
            throw damaged("it is cut short, or is not JSON");
        }
        checkEnvelope(root);
        try {
            return reader.apply(new Stored("content", root.path("content")));
        } catch (Stored.Damage | InputException damage) {
            throw damaged(String.valueOf(damage.getMessage()));
        } catch (RuntimeException inconsistent) {
            throw damaged("its parts do not fit together");
        }
    }

    private void checkEnvelope(JsonNode root) {
        String format = root.path("format").asText();
        if (!format.equals(PREFIX + kind)) {
            throw new InputException(
                    format.startsWith(PREFIX)
                            ? "This is a Longmix " + Text.quote(format.substring(PREFIX.length())) + ", not a " + kind
                                    + ". Choose a saved " + kind + "."
                            : "This is not a Longmix " + kind + ", or it is damaged. Choose one that Longmix saved.");
        }
        JsonNode found = root.path("version");
        if (found.isIntegralNumber() && found.asDouble() > version) {
            throw new InputException("This " + kind + " was saved by a newer version of Longmix (format "
                    + found.asText() + "; this version reads up to " + version + "). Update Longmix to open it.");
        }
        if (!found.isIntegralNumber() || found.asDouble() < 1) {
            throw damaged("it has no format version");
        }
        if (!root.path("checksum").asText().equals(Checksum.of(root.path("content")))) {
            throw damaged("its content has changed since it was saved");
        }
    }

    private InputException damaged(String reason) {
        return new InputException("The saved " + kind + " is damaged: " + reason.replaceAll("\\.$", "")
                + ". Restore it from a copy, or create it again.");
    }
}
